#include "core/morphing/ve_on_arcs.h"

#include "core/morphing/retractable_graphs.h"

namespace frechet {
namespace {

template <int D>
Subdivision<D> nearly_straight(Work& work, const Curve<D>& curve, std::span<const Index> given) {
  constexpr Index kEdgesInPiece = 128;  // 64 km
  Vector<Index> kept(&work);
  for (const Index vertex : given) {
    work.poll();
    while (!kept.empty() && vertex - kept.back() > kEdgesInPiece)
      kept.push_back(kept.back() + kEdgesInPiece);
    kept.push_back(vertex);
  }
  return {work, curve, kept};
}

template <int D, class Search>
auto on_pieces(Work& work, const ScaledPair<D>& pair, const GivenVertices& given, Search search) {
  const Subdivision<D> a = nearly_straight(work, pair.a(), given[0]);
  const Subdivision<D> b = nearly_straight(work, pair.b(), given[1]);
  return search(PortalGraph<D>(a, b, given));
}

}  // namespace

template <int D>
Morphing ve_morphing(Work& work, const ScaledPair<D>& pair, const GivenVertices& given) {
  return on_pieces(work, pair, given, [&](const PortalGraph<D>& graph) {
    return steps_along(work, graph, retractable_path(work, graph));
  });
}

template <int D>
double ve_distance(Work& work, const ScaledPair<D>& pair, const GivenVertices& given,
                   double known) {
  // A floor a little high keeps rounding from hiding that the bound is the answer.
  const double floor = square(known) * (1 + 1e-12);
  const double height = on_pieces(work, pair, given, [&](const PortalGraph<D>& graph) {
    return retractable_path(work, graph, floor).height;
  });
  return height == floor ? known : std::sqrt(height);
}

#define FRECHET_INSTANTIATE(D)                                                      \
  template Morphing ve_morphing(Work&, const ScaledPair<D>&, const GivenVertices&); \
  template double ve_distance(Work&, const ScaledPair<D>&, const GivenVertices&, double);
FRECHET_INSTANTIATE(2)
FRECHET_INSTANTIATE(3)

}  // namespace frechet
