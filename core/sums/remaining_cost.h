// A lower bound on what the rest of a morphing costs, where cost is the leash integrated over the
// length walked: every edge is still to be walked, with a leash that reaches the other curve.
//
// It takes a nearest-edge search for each vertex, and then O(1) a question.
#pragma once

#include "core/base/scaled_pair.h"
#include "core/base/subdivision.h"

namespace frechet {

// For each curve and edge: the other curve comes no nearer to the edge than this.
using Clearances = std::array<Vector<double>, 2>;

template <int D>
Clearances clearances_of(Work& work, const ScaledPair<D>& pair) {
  const auto of = [&](const Curve<D>& curve, const Curve<D>& other) {
    const auto gap2 = [&, nearest = kernels<D>().nearest[kEdges]](std::size_t vertex) {
      work.poll();
      return nearest(other, 0, other.edges(), curve[vertex], 0).distance2;
    };
    Vector<double> clearances(&work);
    clearances.reserve(curve.edges());
    for (double before2 = gap2(0); clearances.size() < curve.edges();) {
      const std::size_t edge = clearances.size();
      const double after2 = gap2(edge + 1);
      // A point that is so far from both ends is nearest to the edge if it is beside the middle.
      const double least2 =
          std::min(before2, after2) * (1 - 1e-9) - norm2(curve.edge(edge).along) / 4;
      const double blur = 1e-15 * magnitude(curve.box()) + 16 * pair.noise();
      clearances.push_back(std::max(std::sqrt(std::max(least2, 0.0)) - blur, 0.0));
      before2 = after2;
    }
    return clearances;
  };
  return {of(pair.a(), pair.b()), of(pair.b(), pair.a())};
}

class RemainingCost {
 public:
  // The subdivisions keep every vertex of their curves.
  template <int D>
  RemainingCost(Work& work, const Subdivision<D>& a, const Subdivision<D>& b,
                const Clearances& clearances)
      : a_(sums(work, a, clearances[0])), b_(sums(work, b, clearances[1])) {}

  // From edge i of a and edge j of b on.
  [[nodiscard]] double from(std::size_t i, std::size_t j) const { return a_[i] + b_[j]; }

 private:
  template <int D>
  static Vector<double> sums(Work& work, const Subdivision<D>& chain,
                             const Vector<double>& clearances) {
    Vector<double> rest(chain.edges() + 1, 0, &work);
    for (std::size_t edge = chain.edges(); edge-- > 0;) {
      work.poll();
      rest[edge] =
          rest[edge + 1] + norm(chain.segment(edge).along) * clearances[chain.position(edge).edge];
    }
    return rest;
  }

  Vector<double> a_;
  Vector<double> b_;
};

}  // namespace frechet
