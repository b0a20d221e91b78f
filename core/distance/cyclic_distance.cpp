#include "core/distance/cyclic_distance.h"

#include "core/distance/distance.h"
#include "core/distance/hausdorff.h"
#include "core/distance/lower_bound.h"

namespace frechet {
namespace {

// Decides which starts on `ring` let it follow `other` within a leash.
template <int D>
class CyclicDecider {
 public:
  CyclicDecider(Work& work, const Curve<D>& ring, const Curve<D>& other)
      : work_(work),
        other_(other),
        lap_(ring.edges()),
        laps_(Curve<D>::generate(work, 2 * lap_ + 1,
                                 [&](std::size_t i) { return ring[i < lap_ ? i : i - lap_]; })) {}

  // The first start from `start` on that fits.
  [[nodiscard]] std::optional<Position> first_fit(double leash, Position start = {}) const {
    for (bool all_at_once = false; move_within(leash, start);) {
      const std::optional<Position> end =
          lowest_end(leash, start, all_at_once ? lap_ - 1 : start.edge);
      if (end && *end > start) {
        start = *end;
      } else if (end && !all_at_once) {
        return start;
      } else if (!end) {
        if (all_at_once) break;
        // No start does better that this one can run ahead to. The rest may share its dead end.
        start = {
            kernels<D>().first_beyond(laps_, start.edge + 1, lap_, {other_.front()}, square(leash)),
            0};
      }
      all_at_once = !end;
    }
    return {};
  }

  // Of the paths from `start`, or from later starts up to `last_edge`: the low end of the first
  // interval that they reach and that is not wholly less than a lap after `start`. It is counted
  // from the second lap; one that begins in the first gives the start of the ring.
  [[nodiscard]] std::optional<Position> lowest_end(double leash, const Position& start,
                                                   std::size_t last_edge) const {
    ExactDecider<D> exact(work_, other_, laps_, Motion::kContinuous, Certificate::kNone,
                          OpenEnds{start, last_edge, laps_.end()});
    if (!exact.run(leash)) return {};
    for (const ReachableInterval& interval : exact.frontier()) {
      if (interval.last < start.edge + lap_) continue;
      if (interval.low.edge < lap_) return Position{};
      return Position{interval.low.edge - lap_, interval.low.t};
    }
    return {};
  }

  // The ring, begun and ended at `start`.
  [[nodiscard]] Curve<D> rotated(const Position& start) const {
    const Point<D> point = laps_.at(start).rounded();
    return Curve<D>::generate(work_, lap_ + 2, [&](std::size_t i) {
      return i == 0 || i > lap_ ? point : laps_[start.edge + i];
    });
  }

 private:
  // Moves `start` on to where the leash first reaches the other's start, if the first lap has such
  // a place.
  bool move_within(double leash, Position& start) const {
    for (;; start = {start.edge + 1, 0}) {
      work_.poll();
      const std::size_t edge =
          kernels<D>().first_within[kEdges](laps_, start.edge, lap_, other_.front(), square(leash));
      if (edge >= lap_) return false;
      if (edge > start.edge) start = {edge, 0};
      Interval free = laps_.edge(edge).within(other_.front(), square(leash));
      // As in ExactDecider, the scan has the last word.
      if (free.empty()) free.low = free.high = laps_.edge(edge).nearest(other_.front());
      if (free.high < start.t) continue;
      start.t = std::max(start.t, free.low);
      return true;
    }
  }

  Work& work_;
  const Curve<D>& other_;
  std::size_t lap_;  // in edges
  Curve<D> laps_;
};

// The point nearest to `target` between two positions that are in order.
template <int D>
Position nearest_between(const Curve<D>& curve, const Position& from, const Position& to,
                         const Point<D>& target) {
  const auto on = [&](std::size_t edge) {
    return std::clamp(Position{edge, curve.edge(edge).nearest(target)}, from, to);
  };
  const auto gap2 = [&](const Position& at) { return norm2(curve.at(at) - Anchor<D>{target}); };
  Position best = on(from.edge);
  if (to.edge > from.edge + 1) {
    best = std::ranges::min(
        best, on(kernels<D>().nearest[kEdges](curve, from.edge + 1, to.edge, target, 0).index), {},
        gap2);
  }
  return std::ranges::min(best, on(to.edge), {}, gap2);
}

// Finds the starts that fit as ranges, and in them the one nearest to the other's start.
template <int D>
class NearestStart {
 public:
  NearestStart(Work& work, const Curve<D>& ring, const Curve<D>& other,
               const CyclicDecider<D>& forward)
      : work_(work), ring_(ring), other_(other), forward_(forward) {}

  // The start that is nearest of all, whether it fits or not.
  [[nodiscard]] Position unconstrained() const {
    return nearest_between(ring_, {}, ring_.end(), other_.front());
  }

  std::optional<Position> find(double leash) {
    const Position nearest = unconstrained();
    if (const auto end = forward_.lowest_end(leash, nearest, nearest.edge); end && *end <= nearest)
      return nearest;
    const auto gap2 = [&](const Position& at) {
      return norm2(ring_.at(at) - Anchor<D>{other_.front()});
    };
    std::optional<Position> best;
    double nudge = kLeastNudge;
    for (std::optional<Position> first = forward_.first_fit(leash); first;) {
      const Position last = last_fit(leash, *first);
      const Position found = nearest_between(ring_, *first, last, other_.front());
      if (!best || gap2(found) < gap2(*best)) best = found;
      // Rounding may make the two directions disagree, and must not hold the search up.
      nudge = last == *first ? 2 * nudge : kLeastNudge;
      first = forward_.first_fit(leash, last.t + nudge < 1 ? Position{last.edge, last.t + nudge}
                                                           : Position{last.edge + 1});
    }
    return best;
  }

 private:
  static constexpr double kLeastNudge = 1e-7;

  [[nodiscard]] Position mirrored(const Position& at) const {
    return {ring_.edges() - 1 - at.edge, 1 - at.t};
  }

  // The end of a range of starts that fit, from one that does: all that can run ahead to a path
  // that ends a lap after `first`.
  Position last_fit(double leash, const Position& first) {
    if (!backward_)
      backward_.emplace(work_, ring_.reversed(work_), reversed_.emplace(other_.reversed(work_)));
    const Position end = mirrored(first);
    // `first` may be at the very end of the leash.
    const auto last = backward_->lowest_end(leash * (1 + kPrecision / 100), end, end.edge);
    return last ? std::max(mirrored(*last), first) : first;
  }

  Work& work_;
  const Curve<D>& ring_;
  const Curve<D>& other_;
  const CyclicDecider<D>& forward_;
  std::optional<Curve<D>> reversed_;
  std::optional<CyclicDecider<D>> backward_;
};

// Each start that fits a leash gives an upper bound, its own distance; that is the answer unless
// the start itself is what needs the leash. So the search tries a few, and then bisects.
template <int D>
double least_leash(Work& work, const Curve<D>& ring, const Curve<D>& other, double noise) {
  constexpr int kMaxJumps = 6;
  const auto just_above = [&](double leash) { return leash * (1 + kPrecision) + noise; };
  const auto just_below = [&](double leash) { return leash * (1 - kPrecision) - noise; };
  const CyclicDecider<D> decider(work, ring, other);
  double lower = farthest_vertex(work, ring, other);
  if (decider.first_fit(just_above(lower))) return lower;

  NearestStart<D> starts(work, ring, other, decider);
  double upper = distance(work, decider.rotated(starts.unconstrained()), other);
  int jumps = 0;
  for (bool jumped = true; just_below(upper) > just_above(lower);) {
    if (jumped && !decider.first_fit(just_below(upper))) break;
    // Just below the bound, the starts that fit would be barely better.
    const double middle = (lower + upper) / 2;
    const std::optional<Position> start =
        jumps < kMaxJumps ? starts.find(middle) : decider.first_fit(middle);
    (start ? upper : lower) = middle;
    jumped = start && jumps++ < kMaxJumps;
    if (jumped) upper = std::min(upper, distance(work, decider.rotated(*start), other));
  }
  const double blur = 2 * kPrecision * upper + noise;
  return LowerBound<D>(work, other, ring, Motion::kContinuous)
      .event_between(upper - blur, upper + blur)
      .value_or(upper);
}

}  // namespace

template <int D>
double cyclic_distance(Work& work, const ScaledPair<D>& loops) {
  // Columns cost more than rows.
  const bool a_is_longer = loops.a().size() >= loops.b().size();
  return least_leash(work, a_is_longer ? loops.a() : loops.b(), a_is_longer ? loops.b() : loops.a(),
                     loops.noise());
}

template <int D>
Position aligned_start(Work& work, const ScaledPair<D>& loops) {
  const double least = cyclic_distance(work, loops);
  const CyclicDecider<D> decider(work, loops.a(), loops.b());
  NearestStart<D> starts(work, loops.a(), loops.b(), decider);
  // The distance may be rounded down.
  for (double room = kPrecision / 100 * least + loops.noise() + sufficient(0, 0);; room *= 4) {
    if (const std::optional<Position> start = starts.find(least + room)) return *start;
  }
}

template double cyclic_distance(Work&, const ScaledPair<2>&);
template double cyclic_distance(Work&, const ScaledPair<3>&);
template Position aligned_start(Work&, const ScaledPair<2>&);
template Position aligned_start(Work&, const ScaledPair<3>&);

}  // namespace frechet
