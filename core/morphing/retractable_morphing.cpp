#include "core/morphing/retractable_morphing.h"

#include "core/morphing/retractable_graphs.h"

namespace frechet {

template <int D>
Morphing discrete_morphing(Work& work, const Curve<D>& a, const Curve<D>& b) {
  const VertexGraph<D> graph(a, b);
  return steps_along(work, graph, retractable_path(work, graph));
}

template <int D>
Morphing ve_morphing(Work& work, const Subdivision<D>& a, const Subdivision<D>& b,
                     const Band& band) {
  const PortalGraph<D> graph(a, b, band);
  return steps_along(work, graph, retractable_path(work, graph));
}

template Morphing discrete_morphing(Work&, const Curve<2>&, const Curve<2>&);
template Morphing discrete_morphing(Work&, const Curve<3>&, const Curve<3>&);
template Morphing ve_morphing(Work&, const Subdivision<2>&, const Subdivision<2>&, const Band&);
template Morphing ve_morphing(Work&, const Subdivision<3>&, const Subdivision<3>&, const Band&);

}  // namespace frechet
