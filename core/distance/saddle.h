// Saddles of the diagram: where a path crosses a ridge at its lowest. Most distances are the height
// of one, which is a closed form.
#pragma once

#include "core/base/kernels.h"
#include "core/distance/coarse_diagram.h"

namespace frechet {

// A vertex of one curve, and its distance from an edge (or vertex) of the other.
struct Saddle {
  double height = -1;
  bool is_column = false;  // whether the vertex is
  std::size_t vertex = 0;
  std::size_t item = 0;

  [[nodiscard]] std::size_t column() const { return is_column ? vertex : item; }
  [[nodiscard]] std::size_t row() const { return is_column ? item : vertex; }
};

// The vertices of one curve, measured to the other.
template <int D>
struct CurveSide {
  [[nodiscard]] std::size_t items() const {
    return target == kEdges ? other.edges() : other.size();
  }

  // The height is correctly rounded.
  [[nodiscard]] Saddle saddle(std::size_t vertex, std::size_t item) const {
    return {
        precise_distance(vertices[vertex], other[item], other[target == kEdges ? item + 1 : item]),
        is_columns, vertex, item};
  }

  const Curve<D>& vertices;
  const Curve<D>& other;
  Target target;
  bool is_columns;
};

// The saddle that a bottleneck seems to stand for; its height is negative if there is none. It is
// found by going down and up from there, so other paths may be lower, and this one may lead
// nowhere.
template <int D>
Saddle saddle_near(const Work& work, const Curve<D>& columns, const Curve<D>& rows, Target target,
                   const Bottleneck& bottleneck);

}  // namespace frechet
