// The vertices of one curve, measured to the other.
#pragma once

#include "core/base/kernels.h"

namespace frechet {

// Vertices or items [from, to).
struct IndexRange {
  std::size_t from;
  std::size_t to;
};

// Where a path crosses a ridge of the diagram at its lowest: a vertex of one curve, and its
// distance from an edge (or vertex) of the other. Most distances are the height of one, a closed
// form.
struct Saddle {
  double height = -1;
  bool is_column = false;  // whether the vertex is
  std::size_t vertex = 0;
  std::size_t item = 0;

  [[nodiscard]] std::size_t column() const { return is_column ? vertex : item; }
  [[nodiscard]] std::size_t row() const { return is_column ? item : vertex; }
};

template <int D>
struct CurveSide {
  [[nodiscard]] std::size_t items() const {
    return target == kEdges ? other.edges() : other.size();
  }

  // The nearest of some items, or any within sqrt(enough2).
  [[nodiscard]] Hit nearest(std::size_t vertex, const IndexRange& among, double enough2 = 0) const {
    return kernel.nearest[target](other, among.from, among.to, vertices[vertex], enough2);
  }

  // The height is correctly rounded.
  [[nodiscard]] Saddle saddle(std::size_t vertex, std::size_t item) const {
    return {
        precise_distance(vertices[vertex], other[item], other[target == kEdges ? item + 1 : item]),
        is_columns, vertex, item};
  }

  // The height of the lowest saddle with some items; infinite for none.
  [[nodiscard]] double distance(std::size_t vertex, const IndexRange& among) const {
    return among.from < among.to ? saddle(vertex, nearest(vertex, among).index).height : kInfinity;
  }

  const Curve<D>& vertices;
  const Curve<D>& other;
  Target target;
  bool is_columns;
  const Kernels<D>& kernel = kernels<D>();
};

// The columns' side, and then the rows'.
template <int D>
std::array<CurveSide<D>, 2> both_sides(const Curve<D>& columns, const Curve<D>& rows,
                                       Target target) {
  return {{{columns, rows, target, true}, {rows, columns, target, false}}};
}

}  // namespace frechet
