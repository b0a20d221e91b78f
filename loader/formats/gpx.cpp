// GPX 1.0 and 1.1: each track and each route is a track.
#include "loader/formats/xml.h"
#include "loader/text/numbers.h"

namespace loader {
namespace {

bool is_point(std::string_view name) { return name == "trkpt" || name == "rtept"; }
bool is_track(std::string_view name) { return name == "trk" || name == "rte"; }

class Gpx : public XmlFormat {
 public:
  using XmlFormat::XmlFormat;

  bool open(const XmlPath& path, const char** attributes) override {
    const std::string_view name = path[0];
    if (is_point(name)) read_position(attributes);
    if (name == "trkseg") track_.start_part();
    return is_point(path[1]) ? name == "time" || name == "ele"
                             : name == "name" && is_track(path[1]);
  }

  void close(const XmlPath& path, std::string_view text) override {
    const std::string_view name = path[0];
    if (is_point(path[1])) {
      if (name == "time") fix_.m = clock_.read(text);
      if (name == "ele") fix_.z = parse_number(text);
    } else if (is_point(name)) {
      track_.add(fix_);
    } else if (name == "name" && is_track(path[1])) {
      track_.name = file_.name(text);
    } else if (is_track(name)) {
      end_track();
    } else if (name == "wpt") {
      ++waypoints_;
    } else if (path[1].empty()) {
      file_.leave_out("waypoints", waypoints_, Unit::kItem, "a waypoint is no track");
    }
  }

 private:
  void read_position(const char** attributes) {
    fix_ = {};
    for (; *attributes != nullptr; attributes += 2) {
      std::string_view name = attributes[0];
      name.remove_prefix(name.find(':') + 1);
      if (name == "lon") fix_.x = parse_number(attributes[1]);
      if (name == "lat") fix_.y = parse_number(attributes[1]);
    }
  }

  std::size_t waypoints_ = 0;
};

}  // namespace

std::unique_ptr<XmlFormat> make_gpx(TrackFile& file) { return std::make_unique<Gpx>(file); }

}  // namespace loader
