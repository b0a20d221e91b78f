// A subsequence of a curve's vertices, with the morphing that projects the curve onto it.
//
// Each edge is within its width of the stretch that it replaces (projection_morphing.h). O(n) time
// and memory.
#pragma once

#include "core/base/subdivision.h"
#include "core/simplify/projection_morphing.h"

namespace frechet {

template <int D>
struct SimplifiedCurve {
  SimplifiedCurve(Work& work, const Curve<D>& original, const Vector<Index>& kept)
      : as_chain(work, original, kept),
        curve(Curve<D>::generate(work, kept.size(),
                                 [&](std::size_t i) { return original[kept[i]]; })),
        widths(curve.edges(), &work),
        from_original(&work) {
    from_original.reserve(original.size() + 1);
    for (std::size_t k = 0; k + 1 < kept.size(); ++k) {
      const auto add = [&](std::size_t vertex, double t) {
        work.poll();
        from_original.push_back({{vertex, 0}, curve.position(k, t)});
      };
      add(kept[k], 0);
      widths[k] = project_stretch(original.axes(), kept[k], kept[k + 1], add);
    }
    if (from_original.empty()) from_original.emplace_back();
    from_original.push_back({original.end(), curve.end()});
  }

  Subdivision<D> as_chain;
  Curve<D> curve;
  Vector<double> widths;
  Morphing from_original;
};

}  // namespace frechet
