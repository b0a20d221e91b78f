// The way from a format's reader to the table: each track is checked, converted and passed on, and
// all that is changed or left out is reported.
#pragma once

#include <string>

#include "loader/base/options.h"
#include "loader/base/report.h"
#include "loader/base/track.h"
#include "loader/text/clock.h"
#include "loader/tracks/gdal.h"

namespace loader {

struct Origin {
  std::string path;    // for messages
  std::string source;  // for the table
};

class TrackSink {
 public:
  virtual ~TrackSink() = default;

  // The track has at least two fixes, and Z and M on all of them or on none.
  virtual void add(const Track& track, const Origin& origin) = 0;
};

// What all files share.
struct Load {
  const Options& options;
  Report& report;
  TrackSink& sink;
  // With --planar, the one SRID of all tracks: unknown until the table, --srid or a file states it.
  std::optional<int> planar_srid = {};
  Projector projector = {};
};

class TrackFile {
 public:
  TrackFile(Load& load, Origin origin);
  TrackFile(const TrackFile&) = delete;
  TrackFile& operator=(const TrackFile&) = delete;

  void add(Track&& track);

  // `place` is a track, a line or the like; empty for the whole file.
  void remark(const std::string& place, std::string_view text);
  void leave_out(const std::string& place, std::size_t count, Unit unit, std::string_view reason);

  // Text from the file as a name, in UTF-8.
  std::string name(std::string_view text);

  [[nodiscard]] Clock make_clock();
  [[nodiscard]] const Options& options() const { return load_.options; }
  [[nodiscard]] Report& report() const { return load_.report; }
  [[nodiscard]] std::size_t tracks() const { return tracks_; }

 private:
  [[nodiscard]] std::string where(const std::string& place) const;
  bool place_in_plane(Track& track, const std::string& place);
  bool place_on_earth(Track& track, const std::string& place);
  void complete(Track& track, const std::string& place, double Fix::*ordinate, const char* word);
  void check_times(Track& track, const std::string& place);

  Load& load_;
  Origin origin_;
  std::size_t tracks_ = 0;
  std::size_t unnamed_ = 0;
  bool told_encoding_ = false;
};

// A track's place in messages.
inline std::string track_place(std::string_view name) { return "track " + in_quotes(name); }

}  // namespace loader
