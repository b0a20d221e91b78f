#include "core/morphing/retractable_morphing.h"

#include "core/morphing/retractable_graphs.h"

namespace frechet {

template <int D>
Morphing discrete_morphing(Work& work, const Curve<D>& a, const Curve<D>& b) {
  const VertexGraph<D> graph(a, b);
  return steps_along(work, graph, retractable_path(work, graph));
}

template <int D>
Morphing ve_morphing(Work& work, const Curve<D>& a, const Curve<D>& b) {
  const Subdivision<D> p(work, a);
  const Subdivision<D> q(work, b);
  const PortalGraph<D> graph(p, q);
  return steps_along(work, graph, retractable_path(work, graph));
}

template Morphing discrete_morphing(Work&, const Curve<2>&, const Curve<2>&);
template Morphing discrete_morphing(Work&, const Curve<3>&, const Curve<3>&);
template Morphing ve_morphing(Work&, const Curve<2>&, const Curve<2>&);
template Morphing ve_morphing(Work&, const Curve<3>&, const Curve<3>&);

}  // namespace frechet
