#include "core/morphing/refinement.h"

namespace frechet {
namespace {

// Where to cut `curve`, whose position is `own` in each step; `other` is the position on `partner`.
template <int D>
Vector<Position> cuts_for(Work& work, const Curve<D>& curve, const Curve<D>& partner,
                          const Morphing& morphing, Position Step::*own, Position Step::*other,
                          double threshold, Refinement refinement) {
  Vector<Position> cuts(&work);
  for (auto peak = morphing.begin(); peak != morphing.end();) {
    const Position ahead = *peak.*own;
    auto worst = peak;
    double longest = threshold;
    auto step = peak + 1;
    for (; step != morphing.end() && *step.*own < ahead; ++step) {
      const double waiting = norm(curve.at(ahead) - partner.at(*step.*other));
      if (waiting > longest) std::tie(longest, worst) = std::pair(waiting, step);
    }
    if (worst != peak) {
      const Position behind = *worst.*own;
      Position cut = between(behind, ahead, 0.5);
      if (refinement == Refinement::kBisector) {
        const double t =
            curve.edge(behind.edge)
                .bisector(partner.at(*peak.*other).rounded(), partner.at(*worst.*other).rounded());
        if (t > behind.t && t < behind.t + gap(behind, ahead)) cut = curve.position(behind.edge, t);
      }
      cuts.push_back(cut);
    }
    work.poll();
    peak = step;
  }
  std::sort(cuts.begin(), cuts.end());
  return cuts;
}

}  // namespace

template <int D>
bool refine(Work& work, Subdivision<D>& a, Subdivision<D>& b, const Morphing& morphing,
            double threshold, Refinement refinement) {
  const Vector<Position> a_cuts =
      cuts_for(work, a.curve(), b.curve(), morphing, &Step::a, &Step::b, threshold, refinement);
  const Vector<Position> b_cuts =
      cuts_for(work, b.curve(), a.curve(), morphing, &Step::b, &Step::a, threshold, refinement);
  if (!a_cuts.empty()) a.cut(a_cuts);
  if (!b_cuts.empty()) b.cut(b_cuts);
  return !a_cuts.empty() || !b_cuts.empty();
}

template bool refine(Work&, Subdivision<2>&, Subdivision<2>&, const Morphing&, double, Refinement);
template bool refine(Work&, Subdivision<3>&, Subdivision<3>&, const Morphing&, double, Refinement);

}  // namespace frechet
