// A greedy path where edges are too long for one point to wait for the other: from cell to cell of
// the free space, by the lower portal. O(1) for each cell.
#pragma once

#include "core/base/curve.h"

namespace frechet {

// A point of a column that a path reaches.
struct Corner {
  std::size_t column;
  Position row;
};

// Moves on by a few columns, or by one where waiting might do again. Returns whether it moved.
template <int D>
bool cross_cells(const Work& work, const Curve<D>& columns, const Curve<D>& rows, Corner& at,
                 double leash2) {
  constexpr std::size_t kColumns = 16;
  const std::size_t start = at.column;
  const std::size_t end = std::min(start + kColumns, columns.size() - 1);
  // Each edge's division is done once, on entering it.
  const auto inverse_of = [](const Segment<D>& edge) {
    return 1 / std::max(norm2(edge.along), kTiny);
  };
  Position row = at.row;
  Segment<D> across = columns.edge(at.column);
  Segment<D> up = rows.edge(row.edge);
  double across_inverse = inverse_of(across);
  double up_inverse = inverse_of(up);
  for (double s = 0; at.column < end && row.edge + 1 < rows.size();) {
    work.poll();
    const Point<D> right = columns[at.column + 1];
    const Point<D> top = rows[row.edge + 1];
    const double right_t =
        std::min(std::max(dot(right - up.from, up.along) * up_inverse, row.t), 1.0);
    const double top_s =
        std::min(std::max(dot(top - across.from, across.along) * across_inverse, s), 1.0);
    const double right2 = up.distance2(right, right_t);
    const double top2 = row.edge + 2 < rows.size() ? across.distance2(top, top_s) : kInfinity;
    if (std::min(right2, top2) > leash2) break;
    if (top2 < right2) {
      std::tie(row, s) = std::pair(Position{row.edge + 1, 0}, top_s);
      up = rows.edge(row.edge);
      up_inverse = inverse_of(up);
      continue;
    }
    std::tie(row.t, s) = std::pair(right_t, 0.0);
    at = {at.column + 1, row};
    if (4 * std::max(norm2(across.along), norm2(up.along)) + right2 < leash2) break;
    across = columns.edge(at.column);
    across_inverse = inverse_of(across);
  }
  return at.column > start;
}

}  // namespace frechet
