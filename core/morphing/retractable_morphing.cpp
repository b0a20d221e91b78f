#include "core/morphing/retractable_morphing.h"

#include "core/morphing/retractable_graphs.h"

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

template <int D>
double lowered_bottleneck(Work& work, const Subdivision<D>& a, std::span<const double> a_widths,
                          const Subdivision<D>& b, std::span<const double> b_widths,
                          const Band& band, double known) {
  PortalGraph<D> graph(a, b, band);
  graph.lower_by(a_widths, b_widths);
  const double height = retractable_path(work, graph, square(known)).height;
  return height == square(known) ? known : std::sqrt(height);
}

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

#define FRECHET_INSTANTIATE(D)                                                                     \
  template Morphing discrete_morphing(Work&, const Curve<D>&, const Curve<D>&);                    \
  template Morphing ve_morphing(Work&, const Subdivision<D>&, const Subdivision<D>&, const Band&); \
  template double lowered_bottleneck(Work&, const Subdivision<D>&, std::span<const double>,        \
                                     const Subdivision<D>&, std::span<const double>, const Band&,  \
                                     double);                                                      \
  template bool refine(Work&, Subdivision<D>&, Subdivision<D>&, const Morphing&, double,           \
                       Refinement);
FRECHET_INSTANTIATE(2)
FRECHET_INSTANTIATE(3)

}  // namespace frechet
