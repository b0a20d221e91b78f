// A track as a file has it.
#pragma once

#include <cmath>
#include <deque>
#include <limits>
#include <string>
#include <vector>

#include "loader/base/errors.h"
#include "loader/base/limits.h"

namespace loader {

constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();
constexpr int kWgs84 = 4326;

struct Fix {
  double x = kMissing;
  double y = kMissing;
  double z = kMissing;
  double m = kMissing;

  [[nodiscard]] bool has_position() const { return std::isfinite(x) && std::isfinite(y); }
};

// Whether a bare number is best taken as seconds since 1970: from 1973 to 2286.
inline bool is_epoch(double seconds) { return seconds >= 1e8 && seconds < 1e10; }

struct CoordinateSystem {
  int srid = 0;
  std::string wkt = {};  // where the file defines it

  [[nodiscard]] bool stated() const { return srid != 0 || !wkt.empty(); }
};

struct Track {
  std::string name;
  std::deque<Fix> fixes;                 // grows without a second copy
  std::vector<std::size_t> part_starts;  // of the parts after the first
  CoordinateSystem system;
  bool dated = false;  // M is known to count from 1970

  void add(const Fix& fix) {
    if (fixes.size() == kMaxFixes) throw Unreadable("a track has more than 10 million fixes");
    fixes.push_back(fix);
  }

  void start_part() {
    if (fixes.size() == (part_starts.empty() ? 0 : part_starts.back())) return;
    if (part_starts.size() == kMaxParts) throw Unreadable("a track has more than 1 million parts");
    part_starts.push_back(fixes.size());
  }
};

// The lines of a geometry as one track, and what else it holds.
struct Geometry {
  Track lines;
  std::size_t points = 0;
  Fix point;          // the last one
  std::string other;  // the type of a member that is neither, such as "polygon"
};

}  // namespace loader
