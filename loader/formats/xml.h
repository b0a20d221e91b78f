// What GPX, TCX and KML share: a stream of elements, known by their names without a prefix.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "loader/tracks/load.h"

namespace loader {

// The names of the open elements.
class XmlPath {
 public:
  // 0 is the current element, 1 its parent. Empty above the root.
  std::string_view operator[](std::size_t up) const {
    return up < names.size() ? names[names.size() - 1 - up] : std::string_view();
  }

  std::vector<std::string> names;
};

class XmlFormat {
 public:
  explicit XmlFormat(TrackFile& file) : file_(file), clock_(file.make_clock()) {}
  virtual ~XmlFormat() = default;

  // `attributes` has names and values in turn. Returns whether close() needs the element's text.
  virtual bool open(const XmlPath& path, const char** attributes) = 0;
  virtual void close(const XmlPath& path, std::string_view text) = 0;

 protected:
  // Passes `track_` on, and starts the next.
  void end_track();

  TrackFile& file_;
  Clock clock_;
  Track track_;
  Fix fix_;
};

std::unique_ptr<XmlFormat> make_gpx(TrackFile& file);
std::unique_ptr<XmlFormat> make_tcx(TrackFile& file);
std::unique_ptr<XmlFormat> make_kml(TrackFile& file);

}  // namespace loader
