#include "core/morphing/simplified_lower_bound.h"

#include "core/morphing/retractable_graphs.h"

namespace frechet {

template <int D>
double lowered_bottleneck(Work& work, const Subdivision<D>& a, std::span<const double> a_widths,
                          const Subdivision<D>& b, std::span<const double> b_widths,
                          const Band& band, double known) {
  PortalGraph<D> graph(a, b, band);
  graph.lower_by(a_widths, b_widths);
  const double height = retractable_path(work, graph, square(known)).height;
  return height == square(known) ? known : std::sqrt(height);
}

template double lowered_bottleneck(Work&, const Subdivision<2>&, std::span<const double>,
                                   const Subdivision<2>&, std::span<const double>, const Band&,
                                   double);
template double lowered_bottleneck(Work&, const Subdivision<3>&, std::span<const double>,
                                   const Subdivision<3>&, std::span<const double>, const Band&,
                                   double);

}  // namespace frechet
