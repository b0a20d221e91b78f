#include "core/distance/hausdorff.h"

#include "core/distance/lower_bound.h"

namespace frechet {
namespace {

// Raises a bound until every point of `curve` is within it of `other`.
//
// What is within the bound of one edge of `other` is convex. So a stretch of an edge is covered if
// one such edge serves both its ends, and otherwise the worst point for the two edges that serve
// its ends is where they are equally far.
template <int D>
class Cover {
 public:
  Cover(Work& work, const Curve<D>& curve, const Curve<D>& other, double bound)
      : work_(work),
        kernel_(kernels<D>()),
        curve_(curve),
        other_(other),
        rounding_(3e-16 * std::max(magnitude(curve.box()), magnitude(other.box()))) {
    set_bound(bound);
  }

  double run() && {
    std::size_t server = serve(curve_.front(), 0);
    for (std::size_t vertex = 0; vertex + 1 < curve_.size();) {
      const Segment<D> edge = other_.edge(server);
      const std::size_t beyond = kernel_.first_beyond(
          curve_, vertex + 1, curve_.size(), edge.at(edge.nearest(curve_[vertex])), reach2_);
      if (beyond == curve_.size()) break;
      const std::size_t next = serve(curve_[beyond], server);
      cover(curve_.edge(beyond - 1), {0, server}, {1, next});
      std::tie(vertex, server) = std::pair(beyond, next);
    }
    return bound_;
  }

 private:
  // A point of an edge of the curve, and an edge of the other that is within the bound of it.
  struct Served {
    double t;
    std::size_t server;
  };

  void set_bound(double bound) {
    bound_ = bound;
    reach2_ = square(bound * (1 + 1e-13) + rounding_);
  }

  // An edge within the bound of `point`, after the bound is raised if need be.
  std::size_t serve(const Point<D>& point, std::size_t near) {
    work_.poll();
    const auto nearest = [&](std::size_t from, std::size_t to) {
      return kernel_.nearest[kEdges](other_, from, std::min(to, other_.edges()), point, reach2_);
    };
    Hit hit = nearest(near, near + 3 * kFan);
    if (hit.distance2 > reach2_) hit = nearest(0, other_.edges());
    if (hit.distance2 > reach2_)
      set_bound(
          std::max(bound_, precise_distance(point, other_[hit.index], other_[hit.index + 1])));
    return hit.index;
  }

  // Each level of the recursion leaves at most 3/4 of the stretch, or follows one that does.
  void cover(const Segment<D>& edge, Served from, Served to, bool halve = false) {
    if (from.server == to.server) return;
    const auto gaps2 = [&](double t) {
      const Point<D> point = edge.at(t).rounded();
      return std::pair(other_.edge(from.server).distance2(point),
                       other_.edge(to.server).distance2(point));
    };
    const auto [from_own, from_other] = gaps2(from.t);
    if (from_other <= reach2_) return;
    const auto [to_other, to_own] = gaps2(to.t);
    if (to_other <= reach2_) return;
    const double lead = std::sqrt(from_other) - std::sqrt(from_own);
    const double lag = std::sqrt(to_other) - std::sqrt(to_own);
    const double share = halve || lead <= 0 || lag <= 0 ? 0.5 : lead / (lead + lag);
    const double span = to.t - from.t;
    if (span < 3e-16 || span * norm(edge.along) <= rounding_) return;
    const double t = from.t + share * span;
    const auto [from_gap2, to_gap2] = gaps2(t);
    Served middle{t, from_gap2 <= to_gap2 ? from.server : to.server};
    if (std::min(from_gap2, to_gap2) > reach2_)
      middle.server = serve(edge.at(t).rounded(), std::min(from.server, to.server));
    cover(edge, from, middle, share > 0.75);
    cover(edge, middle, to, share < 0.25);
  }

  Work& work_;
  const Kernels<D>& kernel_;
  const Curve<D>& curve_;
  const Curve<D>& other_;
  double rounding_;
  double bound_ = 0;
  double reach2_ = 0;  // the bound with room for rounding, squared
};

}  // namespace

template <int D>
double farthest_vertex(Work& work, const Curve<D>& a, const Curve<D>& b, double known) {
  const bool a_is_shorter = a.size() <= b.size();
  return LowerBound<D>(work, a_is_shorter ? a : b, a_is_shorter ? b : a, Motion::kContinuous)
      .raise(known);
}

template <int D>
double hausdorff_distance(Work& work, const ScaledPair<D>& pair) {
  double bound = farthest_vertex(work, pair.a(), pair.b());
  bound = Cover<D>(work, pair.a(), pair.b(), bound).run();
  return Cover<D>(work, pair.b(), pair.a(), bound).run();
}

template double farthest_vertex(Work&, const Curve<2>&, const Curve<2>&, double);
template double farthest_vertex(Work&, const Curve<3>&, const Curve<3>&, double);
template double hausdorff_distance(Work&, const ScaledPair<2>&);
template double hausdorff_distance(Work&, const ScaledPair<3>&);

}  // namespace frechet
