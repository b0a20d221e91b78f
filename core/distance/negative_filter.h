// The negative filter: looks for a vertex that is farther than the leash from the whole other
// curve.
//
// Finding one proves that the leash is too short. It makes O(log n) nearest-edge searches, and
// misses no stretch of such vertices that holds over 1/16 of a curve's.
#pragma once

#include <optional>

#include "core/distance/curve_side.h"

namespace frechet {

template <int D>
class NegativeFilter {
 public:
  NegativeFilter(const Work& work, const Curve<D>& columns, const Curve<D>& rows)
      : work_(work), columns_(columns), rows_(rows) {}

  // Looks from this column and this row vertex on.
  std::optional<Saddle> find_stray(double leash, std::size_t column, std::size_t row) {
    if (stray_.height > leash) return stray_;
    if (leash >= no_stray_at_) return {};
    // The leaps grow, so that curves a leash apart all the way take O(log n) searches too.
    for (std::size_t leap = 1; column < columns_.size() || row < rows_.size();
         leap += (leap + 1) / 2) {
      work_.poll();
      if (strays(rows_, row, leap, columns_, leash) || strays(columns_, column, leap, rows_, leash))
        return stray_;
    }
    no_stray_at_ = leash;
    return {};
  }

 private:
  // Whether `vertex` is out of reach. If not, moves it on past all that its witness serves too.
  bool strays(const Curve<D>& curve, std::size_t& vertex, std::size_t leap, const Curve<D>& other,
              double leash) {
    if (vertex >= curve.size()) return false;
    // Half of the room that any point could leave will do: the nearest of a far curve is dear.
    const double least = std::sqrt(other.box().distance2(curve[vertex]));
    const double enough2 = square(std::min((least + leash) / 2, leash));
    const Hit hit = kernel_.nearest[kEdges](other, 0, other.edges(), curve[vertex], enough2);
    if (hit.distance2 > square(leash)) {
      stray_ = {std::sqrt(hit.distance2), &curve == &columns_, vertex, hit.index};
      return true;
    }
    const Segment<D> edge = other.edge(hit.index);
    const Anchor<D> witness = edge.at(edge.nearest(curve[vertex]));
    vertex += std::min(leap, curve.size() / 16 + 1);
    vertex = kernel_.first_beyond(curve, vertex, curve.size(), witness, square(leash));
    return false;
  }

  const Work& work_;
  const Kernels<D>& kernel_ = kernels<D>();
  const Curve<D>& columns_;
  const Curve<D>& rows_;
  Saddle stray_;                    // the last one found
  double no_stray_at_ = kInfinity;  // a leash for which it has found none
};

}  // namespace frechet
