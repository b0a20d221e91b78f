// Garmin's Training Center XML: each activity, with all its laps, and each course is a track.
#include "loader/formats/xml.h"
#include "loader/text/numbers.h"

namespace loader {
namespace {

bool is_track(std::string_view name) { return name == "Activity" || name == "Course"; }

bool is_name(const XmlPath& path) {
  return is_track(path[1]) && (path[0] == "Id" || path[0] == "Name");
}

class Tcx : public XmlFormat {
 public:
  using XmlFormat::XmlFormat;

  bool open(const XmlPath& path, const char**) override {
    if (path[0] == "Trackpoint") fix_ = {};
    return path[1] == "Trackpoint" || path[2] == "Trackpoint" || is_name(path);
  }

  void close(const XmlPath& path, std::string_view text) override {
    const std::string_view name = path[0];
    if (path[1] == "Trackpoint") {
      if (name == "Time") fix_.m = clock_.read(text);
      if (name == "AltitudeMeters") fix_.z = parse_number(text);
    } else if (path[2] == "Trackpoint") {
      if (name == "LongitudeDegrees") fix_.x = parse_number(text);
      if (name == "LatitudeDegrees") fix_.y = parse_number(text);
    } else if (name == "Trackpoint") {
      track_.add(fix_);
    } else if (is_name(path)) {
      track_.name = file_.name(text);
    } else if (is_track(name) || (path[1].empty() && !track_.fixes.empty())) {
      end_track();
    }
  }
};

}  // namespace

std::unique_ptr<XmlFormat> make_tcx(TrackFile& file) { return std::make_unique<Tcx>(file); }

}  // namespace loader
