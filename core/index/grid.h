// One grid for all curves: square cells of every power of two, numbered along a Z curve.
//
// A cell's number lies in the middle of those of the cells inside it, so these form one range.
// Planar and XYZ curves are gridded by X and Y. The earth has six charts, the faces of a cube,
// which drop the axis in which a point is farthest out; so poles and the 180th meridian are nothing
// special. Dropping an axis, and clamping to the grid, lengthen no distance. All is O(1).
#pragma once

#include <cstdint>

#include "core/base/point.h"
#include "core/base/space.h"

namespace frechet::grid {

using Number = unsigned __int128;

// Cells of level 0 are 2^kFinestExponent wide, and one of kTopLevel is the whole grid.
inline constexpr int kFinestExponent = -26;
inline constexpr int kTopLevel = 59;

inline double width(int level) { return std::ldexp(1.0, level + kFinestExponent); }

// The lowest level whose cells are at least that wide, if there is one.
inline int level_for(double length) {
  if (!(length < width(kTopLevel))) return kTopLevel;
  return length <= width(0) ? 0 : std::ilogb(length) + 1 - kFinestExponent;
}

// Moves bit k to place 2k.
inline std::uint64_t spread(std::uint32_t half) {
  std::uint64_t bits = half;
  bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
  bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
  bits = (bits | bits << 2) & 0x3333333333333333;
  return (bits | bits << 1) & 0x5555555555555555;
}

// The top byte of a number is its chart, counted from 1.
inline constexpr int kChartShift = 120;
inline constexpr Number kEvenBits = Number{0x55555555555555} << 64 | 0x5555555555555555;

// The cell of a level that holds another.
inline Number ancestor(Number cell, int level) {
  const Number marker = Number{1} << (2 * level);
  return (cell & ~(2 * marker - 1)) | marker;
}

// The least and the greatest number of a cell inside this one.
inline Number first_inside(Number cell) { return (cell & (cell - 1)) + 1; }
inline Number last_inside(Number cell) { return cell | (cell - 1); }

// Cells of level 0 on one chart, from corner to corner.
struct Patch {
  // The number of cell (x, y) of a level.
  [[nodiscard]] Number cell(int level, std::uint64_t x, std::uint64_t y) const {
    const auto spread_all = [level](std::uint64_t index) {
      const std::uint64_t bits = index << level;
      return Number{spread(bits >> 32)} << 64 | spread(static_cast<std::uint32_t>(bits));
    };
    return Number{chart} << kChartShift | spread_all(x) << 2 | spread_all(y) << 1 |
           Number{1} << (2 * level);
  }

  [[nodiscard]] Patch coarsened(int level) const {
    return {chart, {low[0] >> level, low[1] >> level}, {high[0] >> level, high[1] >> level}};
  }

  // The lowest level at which at most `most` >= 4 cells cover the patch.
  [[nodiscard]] int level_of_cover(std::uint64_t most) const {
    for (int level = 0;; ++level) {
      const Patch cells = coarsened(level);
      const std::uint64_t columns = cells.high[0] - cells.low[0] + 1;
      if (cells.high[1] - cells.low[1] + 1 <= most / columns) return level;
    }
  }

  template <class Visit>
  void each_cell(int level, Visit visit) const {
    const Patch cells = coarsened(level);
    for (std::uint64_t x = cells.low[0]; x <= cells.high[0]; ++x) {
      for (std::uint64_t y = cells.low[1]; y <= cells.high[1]; ++y) visit(cell(level, x, y));
    }
  }

  friend bool operator==(const Patch&, const Patch&) = default;

  unsigned chart;
  std::array<std::uint64_t, 2> low;
  std::array<std::uint64_t, 2> high;
};

// Whether a cell meets the patch whose corners are these two cells of level 0.
inline bool meets(Number cell, Number low_corner, Number high_corner) {
  const auto overlaps = [&](Number axis) {
    return (last_inside(cell) & axis) >= (low_corner & axis) &&
           (first_inside(cell) & axis) <= (high_corner & axis);
  };
  return overlaps(kEvenBits << 1) && overlaps((kEvenBits >> 2) << 2);
}

inline std::uint64_t index_of(double coordinate) {
  constexpr std::int64_t kHalf = std::int64_t{1} << (kTopLevel - 1);
  constexpr double kPerUnit = std::int64_t{1} << -kFinestExponent;
  constexpr auto kEdge = static_cast<double>(kHalf);
  const auto index =
      static_cast<std::int64_t>(std::floor(std::clamp(coordinate * kPerUnit, -kEdge, kEdge)));
  return std::min(index, kHalf - 1) + kHalf;
}

// Calls `visit` with the box's patch on each chart that a point of it may belong to.
template <int D, class Visit>
void each_patch(Space space, const Box<D>& box, Visit visit) {
  const auto patch = [&](unsigned chart, int x, int y) {
    visit(Patch{chart,
                {index_of(box.low[x]), index_of(box.low[y])},
                {index_of(box.high[x]), index_of(box.high[y])}});
  };
  if (space != Space::kEarth) return patch(1 + static_cast<unsigned>(space), 0, 1);
  double least = 0;  // how far out every point is in its farthest axis
  for (int k = 0; k < D; ++k) least = std::max({least, box.low[k], -box.high[k]});
  for (int k = 0; k < D; ++k) {
    if (box.high[k] >= least) patch(3 + 2 * k, (k + 1) % D, (k + 2) % D);
    if (-box.low[k] >= least) patch(4 + 2 * k, (k + 1) % D, (k + 2) % D);
  }
}

}  // namespace frechet::grid
