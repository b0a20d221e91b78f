// The length of a curve up to each of its positions. O(n) to build; lengths carry the rounding of a
// running sum, and never decrease along the curve.
#pragma once

#include "core/base/curve.h"

namespace frechet {

class ArcLengths {
 public:
  // The curve is safe to square.
  template <int D>
  ArcLengths(Work& work, const Curve<D>& curve) : sums_(work, curve.edges() + 1) {
    double* const sums = sums_.data();
    sums[0] = 0;
    for (std::size_t from = 0; from < edges(); from += kChunk) {
      work.poll();
      const std::size_t to = std::min(from + kChunk, edges());
      // Two loops, so that the square roots are taken in vectors.
      for (std::size_t edge = from; edge < to; ++edge)
        sums[edge + 1] = norm(curve.edge(edge).along);
      double sum = sums[from];
      for (std::size_t edge = from; edge < to; ++edge) sums[edge + 1] = sum += sums[edge + 1];
    }
  }

  [[nodiscard]] double total() const { return sums_[edges()]; }
  double operator[](std::size_t vertex) const { return sums_[vertex]; }
  [[nodiscard]] double at(const Position& position) const {
    const double from = sums_[position.edge];
    const double to = sums_[position.edge + 1];
    return position.t == 1 ? to : std::min(from + position.t * (to - from), to);
  }

  // The first position at that length, but none before `from`. Linear in the edges passed.
  [[nodiscard]] Position position(double length, const Position& from) const {
    std::size_t edge = from.edge;
    if (length <= sums_[edge]) return from;
    while (edge + 1 < edges() && sums_[edge + 1] < length) ++edge;
    const double t = (length - sums_[edge]) / (sums_[edge + 1] - sums_[edge]);
    if (t < 1) return std::max(from, {edge, t});
    return edge + 1 < edges() ? Position{edge + 1, 0} : Position{edge, 1};
  }

  // The same for any length up to the total, in O(log n).
  [[nodiscard]] Position position(double length) const {
    const double* sums = sums_.data();
    const auto edge = std::lower_bound(sums + 1, sums + edges(), length) - sums - 1;
    return position(length, {static_cast<std::size_t>(edge), 0});
  }

  // Whether no more than the rounding of the sums lies between two positions.
  [[nodiscard]] bool coincide(const Position& from, const Position& to) const {
    return at(to) - at(from) <= 1e-15 * total();
  }

 private:
  [[nodiscard]] std::size_t edges() const { return sums_.size() - 1; }

  Buffer<double> sums_;
};

template <int D>
struct MeasuredCurve {
  const Curve<D>& curve;
  const ArcLengths& lengths;
};

}  // namespace frechet
