#include "core/partial/containment.h"

#include "core/distance/distance_search.h"
#include "core/partial/stretch_search.h"

namespace frechet {

namespace {

template <int D>
bool contains_at(Work& work, const Curve<D>& track, const Curve<D>& pattern, double leash) {
  const auto first_near = [&](std::size_t from, const Point<D>& point) {
    return kernels<D>().first_within[kEdges](track, from, track.edges(), point, square(leash));
  };
  // Most tracks miss an end or the middle of the pattern, or meet them out of order.
  const std::size_t first = first_near(0, pattern.front());
  return first_near(first_near(first, pattern[pattern.size() / 2]), pattern.back()) <
             track.edges() &&
         StretchSearch<D>(work, track, pattern, {leash}).earliest({first, 0});
}

}  // namespace

template <int D>
bool contains(Work& work, const Curve<D>& track, const Curve<D>& pattern, double limit) {
  const ScaledPair<D> pair(work, track, pattern);
  const double leash = sufficient(limit * pair.scale(), pair.noise());
  return farthest_distance(pair.a().box(), pair.b().box()) <= leash ||
         contains_at(work, pair.a(), pair.b(), leash);
}

template <int D>
std::optional<bool> contains_roughly(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                                     double error, double limit) {
  const ScaledPair<D> pair(work, track, pattern);
  const double doubt = 16 * pair.noise();
  const double surely = (limit - error) * pair.scale() - doubt;
  const double perhaps = sufficient((limit + error) * pair.scale(), doubt);
  if (farthest_distance(pair.a().box(), pair.b().box()) <= surely) return true;
  if (!contains_at(work, pair.a(), pair.b(), perhaps)) return false;
  if (surely > 0 && contains_at(work, pair.a(), pair.b(), surely)) return true;
  return {};
}

template bool contains(Work&, const Curve<2>&, const Curve<2>&, double);
template bool contains(Work&, const Curve<3>&, const Curve<3>&, double);
template std::optional<bool> contains_roughly(Work&, const Curve<2>&, const Curve<2>&, double,
                                              double);
template std::optional<bool> contains_roughly(Work&, const Curve<3>&, const Curve<3>&, double,
                                              double);

}  // namespace frechet
