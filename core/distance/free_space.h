// The free-space diagram of two curves for one leash, and the local questions that deciders ask.
//
// The vertices of one curve are the columns of the diagram, the edges of the other its rows. A
// point of the diagram is free if the two points that it pairs are within the leash. Nothing is
// stored: each question is a scan of the curves, O(log n) plus what lies near the leash's circle.
#pragma once

#include "core/base/curve.h"
#include "core/base/kernels.h"

namespace frechet {

// A free interval ends on a circle, so a repeated vertex would be found too far from there by
// rounding, without this factor on the squared leash.
inline constexpr double kOnCircle = 1 + 2e-12;

enum class Motion {
  kContinuous,  // never back: the Fréchet distance
  kVertexEdge,  // back inside an edge, but not over a vertex
  kDiscrete,    // from vertex to vertex; the rows are then vertices too
};

constexpr Target target_of(Motion motion) {
  return motion == Motion::kDiscrete ? kVertices : kEdges;
}

// Reachable on a column: from `low` up to where the free space ends, in row `last`.
struct ReachableInterval {
  Position low;
  Index last;
  Index pusher;  // the column that forced `low` this high
};

// Lets a path start in part of the first column, and end in part of the last.
struct OpenEnds {
  Position first_start;
  std::size_t last_start_row;
  Position last_end;
};

// A column at which a frontier was computed, and a range of rows there.
struct ColumnRange {
  Index column;
  Index low;
  Index last;
};

template <int D>
struct FreeSpace {
  // How far a path gets up a column of cells.
  struct Ascent {
    std::size_t row;     // the first that it cannot enter
    bool would_go_back;  // whether only going back along the column's edge would get it further
  };

  // Moves `from` up to the first free point of a column, in a row below `end_row`.
  [[nodiscard]] bool first_free(std::size_t column, Position& from, std::size_t end_row) const {
    if (from.edge >= end_row) return false;
    const Point<D> centre = columns[column];
    if (motion == Motion::kDiscrete) {
      from.edge = kernel.first_within[kVertices](rows, from.edge, end_row, centre, leash2);
      return from.edge < end_row;
    }
    for (std::size_t row = from.edge;; ++row) {
      row = kernel.first_within[kEdges](rows, row, end_row, centre, leash2);
      if (row == end_row) return false;
      const Interval free = rows.edge(row).surely_within(centre, leash2);
      const double least = row == from.edge ? from.t : 0;
      if (free.high >= least) {
        from = {row, std::max(free.low, least)};
        return true;
      }
    }
  }

  // The row in which the free interval of a column that starts in `row` ends.
  [[nodiscard]] std::size_t last_free(std::size_t column, std::size_t row,
                                      std::size_t end_row) const {
    return kernel.first_beyond(rows, row + 1, end_row, {columns[column]}, leash2) - 1;
  }

  // Whether some row vertex in [from, to) is nowhere free from `column` to `target`, so that no
  // path crosses it there. It tries only a few, so a no proves nothing.
  [[nodiscard]] bool separated(std::size_t from, std::size_t to, std::size_t column,
                               std::size_t target) const {
    const auto is_blocked = [&](std::size_t vertex) {
      return kernel.first_within[kEdges](columns, column, target, rows[vertex], leash2) == target;
    };
    return from < to && (is_blocked((from + to) / 2) || (to - from > 1 && is_blocked(from)));
  }

  // For a path that entered row from - 1 through `column`: how far up [from, to) it gets before it
  // leaves through the next column.
  [[nodiscard]] Ascent ascend(const Work& work, std::size_t column, std::size_t from,
                              std::size_t to) const {
    if (motion == Motion::kDiscrete) return {std::min(from + 1, to), false};
    const Anchor<D> next_vertex{columns[column + 1]};
    const Segment<D> edge = columns.edge(column);
    const auto next_off_edge = [&](std::size_t row) {
      return kernel.first_beyond(rows, row, to, next_vertex, leash2);
    };
    const auto near_edge = [&](std::size_t row) {
      return row < to && edge.distance2(rows[row]) <= leash2;
    };
    std::size_t row = next_off_edge(from);
    if (!near_edge(row)) return {row, false};
    if (motion == Motion::kVertexEdge) {
      while (near_edge(row)) row = next_off_edge(row + 1);
      return {row, false};
    }
    double t = 0;  // the least point of the edge that serves the rows passed
    for (row = from; row < to;) {
      work.poll();
      const std::size_t batch_end = std::min(row + 4 * kFan, to);
      row = kernel.follow(rows.axes(), row, batch_end, edge, leash2, t);
      if (row < batch_end) break;
      row = kernel.first_beyond(rows, row, to, edge.at(t), leash2);
    }
    return {row, row > from && near_edge(row)};
  }

  const Curve<D>& columns;
  const Curve<D>& rows;
  Motion motion;
  double leash2 = 0;
  const Kernels<D>& kernel = kernels<D>();
};

}  // namespace frechet
