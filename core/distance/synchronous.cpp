#include "core/distance/synchronous.h"

#include "core/distance/distance.h"

namespace frechet {
namespace {

// A point that goes along a curve by the clock.
template <int D>
struct Traveller {
  Traveller(const Curve<D>& along, std::span<const double> at, double start)
      : curve(along), times(at), next(std::ranges::lower_bound(at, start) - at.begin()) {}

  [[nodiscard]] bool arrived() const { return next == times.size(); }

  // For a time inside the edge that leads to `next`.
  [[nodiscard]] double distance2(const Point<D>& point, double time) const {
    const double from = times[next - 1];
    const double to = times[next];
    const double t = std::isinf(to - from) ? (time / 2 - from / 2) / (to / 2 - from / 2)
                                           : (time - from) / (to - from);
    return curve.edge(next - 1).distance2(point, t);
  }

  // How many vertices from `next` on have its time.
  [[nodiscard]] std::size_t simultaneous(const Work& work) const {
    std::size_t end = next + 1;
    for (; end < times.size() && times[end] == times[next]; ++end) work.poll();
    return end - next;
  }

  [[nodiscard]] Curve<D> stretch(Work& work, std::size_t count) const {
    return Curve<D>::generate(work, count, [&](std::size_t k) { return curve[next + k]; });
  }

  const Curve<D>& curve;
  std::span<const double> times;
  std::size_t next;  // the first vertex that it has not passed
};

// Takes both past a time at which both have vertices. Returns the squared leash needed for that, or
// another that is at most `known2` if that one is.
template <int D>
double pass_together(Work& work, Traveller<D>& a, Traveller<D>& b, double known2) {
  const std::size_t n = a.simultaneous(work);
  const std::size_t m = b.simultaneous(work);
  double leash2 = 0;
  for (std::size_t k = 0; k < std::max(n, m); ++k) {
    work.poll();
    leash2 = std::max(
        leash2, norm2(a.curve[a.next + std::min(k, n - 1)] - b.curve[b.next + std::min(k, m - 1)]));
  }
  if (leash2 > known2 && n > 1 && m > 1)
    leash2 = square(distance(work, a.stretch(work, n), b.stretch(work, m)));
  a.next += n;
  b.next += m;
  return leash2;
}

}  // namespace

template <int D>
std::optional<double> synchronous_distance(Work& work, const ScaledPair<D>& pair,
                                           std::span<const double> a_times,
                                           std::span<const double> b_times) {
  const double start = std::max(a_times.front(), b_times.front());
  Traveller<D> a(pair.a(), a_times, start);
  Traveller<D> b(pair.b(), b_times, start);
  if (a.arrived() || b.arrived()) return {};
  double longest2 = 0;
  while (!a.arrived() && !b.arrived()) {
    work.poll();
    const double a_time = a_times[a.next];
    const double b_time = b_times[b.next];
    const double leash2 = a_time < b_time   ? b.distance2(a.curve[a.next++], a_time)
                          : b_time < a_time ? a.distance2(b.curve[b.next++], b_time)
                                            : pass_together(work, a, b, longest2);
    longest2 = std::max(longest2, leash2);
  }
  return std::sqrt(longest2);
}

template std::optional<double> synchronous_distance(Work&, const ScaledPair<2>&,
                                                    std::span<const double>,
                                                    std::span<const double>);
template std::optional<double> synchronous_distance(Work&, const ScaledPair<3>&,
                                                    std::span<const double>,
                                                    std::span<const double>);

}  // namespace frechet
