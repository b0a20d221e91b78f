#include "core/sums/dtw.h"

#include "core/distance/distance.h"
#include "core/morphing/coarse_to_fine_morphing.h"
#include "core/morphing/warping_rule.h"

namespace frechet {

template <int D>
double dtw(Work& work, const ScaledPair<D>& pair, Space space, Morphing* morphing) {
  // Below this many pairs of vertices, a bound costs more than it saves.
  constexpr std::size_t kWorthBounding = 1 << 20;
  const Curve<D>& a = pair.a();
  const Curve<D>& b = pair.b();
  const WarpingRule<D> rule{a, b, space};
  double bound = kInfinity;
  if (a.size() * b.size() > kWorthBounding && std::min(a.size(), b.size()) > 256) {
    bound = cost_near(work, rule, Subdivision<D>(work, a), Subdivision<D>(work, b),
                      coarse_to_fine_morphing(work, pair, distance(work, a, b)));
  }
  Choices choices(work);
  const double sum =
      cheapest(work, rule, Band(work), bound, morphing != nullptr ? &choices : nullptr).sum;
  if (morphing != nullptr) *morphing = rule.trace(work, choices);
  return sum / pair.scale();
}

template double dtw(Work&, const ScaledPair<2>&, Space, Morphing*);
template double dtw(Work&, const ScaledPair<3>&, Space, Morphing*);

}  // namespace frechet
