// Where the length of a curve lies: in the boxes of equal pieces of it, and about its median.
//
// A curve that is followed for all but a share of its length is followed somewhere in any pieces
// that add up to more than that share. O(n) to build; right to the rounding of a sum of lengths.
#pragma once

#include "core/base/curve.h"

namespace frechet {

template <int D>
Box<D> box_of(const Point<D>& p) {
  return {p, p};
}

template <int D>
void extend(Box<D>& box, const Point<D>& p) {
  box = enclosing(box, {p, p});
}

template <int D>
Box<D> widened(Box<D> box, double margin) {
  for (int k = 0; k < D; ++k) {
    box.low[k] -= margin;
    box.high[k] += margin;
  }
  return box;
}

// Without overflow, however far apart the two are.
template <int D>
Point<D> interpolated(const Point<D>& from, const Point<D>& to, double t) {
  return (1 - t) * from + t * to;
}

template <int D>
class LengthProfile {
 public:
  static constexpr std::size_t kPieces = 64;

  LengthProfile(Work& work, const Curve<D>& curve);

  [[nodiscard]] double length() const { return total_ / scale_; }
  [[nodiscard]] double edge_length(std::size_t edge) const { return lengths_[edge] / scale_; }

  // The point at which a piece starts, or for kPieces the end.
  [[nodiscard]] const Point<D>& cut(std::size_t piece) const { return cuts_[piece]; }
  [[nodiscard]] Box<D> box(std::size_t first_piece, std::size_t pieces) const;

  // On each axis, `pieces` whole pieces lie at or below `low`, and as many at or above `high`. So a
  // box that meets all pieces but fewer than these reaches from this `low` to this `high`.
  [[nodiscard]] Box<D> trimmed_box(std::size_t pieces) const;

  // On each axis, half of the length lies on either side of this, to within `tolerance`.
  [[nodiscard]] Point<D> median(double tolerance) const;

 private:
  [[nodiscard]] double median_on(int axis, double tolerance) const;

  Work& work_;
  const Curve<D>& curve_;
  double scale_;
  Buffer<double> lengths_;  // of the edges, times scale_
  double total_ = 0;
  std::array<Point<D>, kPieces + 1> cuts_;
  std::array<Box<D>, kPieces> boxes_;
};

}  // namespace frechet
