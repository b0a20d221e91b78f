// KML: the lines and gx:Tracks of a placemark make a track. Links are never followed.
#include "loader/formats/xml.h"
#include "loader/text/numbers.h"
#include "loader/text/words.h"

namespace loader {
namespace {

// Takes longitude, latitude and perhaps height off `text`. Between them are commas, or else spaces.
Fix take_position(std::string_view& text, bool commas) {
  Fix fix;
  for (double* ordinate : {&fix.x, &fix.y, &fix.z}) {
    take_while(text, is_space);
    *ordinate = parse_number(take_while(text, [](char c) { return c != ',' && !is_space(c); }));
    take_while(text, is_space);
    if (!take_prefix(text, ",") && commas) break;
  }
  return fix;
}

class Kml : public XmlFormat {
 public:
  using XmlFormat::XmlFormat;

  bool open(const XmlPath& path, const char**) override {
    const std::string_view name = path[0];
    if (name == "LineString" || name == "Track") track_.start_part();
    if (name == "Track") {
      first_fix_ = track_.fixes.size();
      times_.clear();
    }
    if (name == "Point") ++points_;
    if (name == "Polygon" || name == "LinearRing") has_polygon_ = true;
    if (name == "NetworkLink") file_.leave_out("a link", 1, Unit::kItem, "links are not followed");
    return (path[1] == "Placemark" && name == "name") ||
           (path[1] == "LineString" && name == "coordinates") ||
           (path[1] == "Track" && (name == "when" || name == "coord"));
  }

  void close(const XmlPath& path, std::string_view text) override {
    const std::string_view name = path[0];
    if (path[1] == "Placemark" && name == "name") {
      track_.name = file_.name(text);
    } else if (path[1] == "LineString" && name == "coordinates") {
      for (text = trimmed(text); !text.empty();) track_.add(take_position(text, true));
    } else if (path[1] == "Track" && name == "coord") {
      track_.add(take_position(text, false));
    } else if (path[1] == "Track" && name == "when") {
      if (times_.size() <= kMaxFixes) times_.push_back(clock_.read(text));
    } else if (name == "Track") {
      set_times();
    } else if (name == "Placemark") {
      end_placemark();
    }
    if (path[1].empty()) file_.leave_out("points", points_, Unit::kItem, "a point is no track");
  }

 private:
  void set_times() {
    if (first_fix_ + times_.size() == track_.fixes.size()) {
      for (std::size_t k = 0; k < times_.size(); ++k) track_.fixes[first_fix_ + k].m = times_[k];
    } else if (!times_.empty()) {
      file_.remark(track_place(track_.name),
                   "its times are not as many as its fixes, so none is kept");
    }
  }

  void end_placemark() {
    if (has_polygon_)
      file_.leave_out("placemark " + in_quotes(track_.name), 1, Unit::kItem,
                      "a polygon is no track");
    if (!track_.fixes.empty() || (!has_polygon_ && points_ == points_before_)) end_track();
    track_ = {};
    has_polygon_ = false;
    points_before_ = points_;
  }

  std::deque<double> times_;
  std::size_t first_fix_ = 0;  // of the current gx:Track
  std::size_t points_ = 0;
  std::size_t points_before_ = 0;
  bool has_polygon_ = false;
};

}  // namespace

std::unique_ptr<XmlFormat> make_kml(TrackFile& file) { return std::make_unique<Kml>(file); }

}  // namespace loader
