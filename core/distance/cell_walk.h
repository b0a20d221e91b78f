// A greedy path where edges are too long for one point to wait for the other: from cell to cell of
// the free space, by the lower portal. O(1), for it crosses only a few.
#pragma once

#include "core/base/curve.h"

namespace frechet {

// A point of the diagram: a position among the columns, and one among the rows. A last vertex is
// spelled like any other, with t = 0.
using Spot = std::array<Position, 2>;

// A point of a column that a path reaches.
struct Corner {
  std::size_t column;
  Position row;

  [[nodiscard]] Spot spot() const { return {Position{column, 0}, row}; }
};

// Moves `at` towards `limit`: to the edge of that, or to where waiting might do again. It calls
// `on_column(corner)` for each column that it gets to, and returns whether it moved. If not, the
// cell has no way out.
template <int D, class OnColumn>
bool cross_cells(const Curve<D>& columns, const Curve<D>& rows, Spot& at, const Spot& limit,
                 double leash2, OnColumn on_column) {
  constexpr int kMostCells = 32;
  // Each edge's division is done once, on entering it.
  struct Edge : Segment<D> {
    double inverse = 1 / std::max(norm2(this->along), kTiny);
  };
  auto [column, row] = at;
  Edge across{columns.edge(column.edge)};
  Edge up{rows.edge(row.edge)};
  // The best that is left of an edge for a vertex of the other curve.
  const auto portal = [](const Point<D>& vertex, const Edge& edge, const Position& from,
                         const Position& to) {
    const double foot = dot(vertex - edge.from, edge.along) * edge.inverse;
    const double t = std::min(std::max(foot, from.t), from.edge == to.edge ? to.t : 1.0);
    return std::pair(t, edge.distance2(vertex, t));
  };
  int cells = 0;
  while (cells < kMostCells) {
    auto [right_t, right2] = portal(columns[column.edge + 1], up, row, limit[1]);
    auto [top_t, top2] = portal(rows[row.edge + 1], across, column, limit[0]);
    if (column.edge == limit[0].edge) right2 = kInfinity;
    if (row.edge == limit[1].edge) top2 = kInfinity;
    if (std::min(right2, top2) > leash2) break;
    ++cells;
    if (top2 < right2) {
      column.t = top_t;
      row = {row.edge + 1, 0};
      if (row == limit[1]) break;
      up = Edge{rows.edge(row.edge)};
      continue;
    }
    row.t = right_t;
    column = {column.edge + 1, 0};
    on_column(Corner{column.edge, row});
    if (column == limit[0] || 4 * std::max(norm2(across.along), norm2(up.along)) + right2 < leash2)
      break;
    across = Edge{columns.edge(column.edge)};
  }
  at = {column, row};
  return cells > 0;
}

}  // namespace frechet
