#include "core/morphing/refinement.h"

namespace frechet {
namespace {

// Where to cut `curve`, whose position is `own` in each step; `other` is the position on `partner`.
template <int D>
Vector<Position> cuts_for(Work& work, const Curve<D>& curve, const Curve<D>& partner,
                          const Morphing& morphing, Position Step::*own, Position Step::*other) {
  Vector<Position> cuts(&work);
  for (auto peak = morphing.begin(); peak != morphing.end();) {
    const Position ahead = *peak.*own;
    auto worst = peak;
    double longest = 0;
    auto step = peak + 1;
    for (; step != morphing.end() && *step.*own < ahead; ++step) {
      const double waiting = norm(curve.at(ahead) - partner.at(*step.*other));
      if (waiting > longest) std::tie(longest, worst) = std::pair(waiting, step);
    }
    if (worst != peak) cuts.push_back(between(*worst.*own, ahead, 0.5));
    work.poll();
    peak = step;
  }
  std::sort(cuts.begin(), cuts.end());
  return cuts;
}

}  // namespace

template <int D>
bool refine(Work& work, Subdivision<D>& a, Subdivision<D>& b, const Morphing& morphing) {
  const Vector<Position> a_cuts =
      cuts_for(work, a.curve(), b.curve(), morphing, &Step::a, &Step::b);
  const Vector<Position> b_cuts =
      cuts_for(work, b.curve(), a.curve(), morphing, &Step::b, &Step::a);
  if (!a_cuts.empty()) a.cut(a_cuts);
  if (!b_cuts.empty()) b.cut(b_cuts);
  return !a_cuts.empty() || !b_cuts.empty();
}

template bool refine(Work&, Subdivision<2>&, Subdivision<2>&, const Morphing&);
template bool refine(Work&, Subdivision<3>&, Subdivision<3>&, const Morphing&);

}  // namespace frechet
