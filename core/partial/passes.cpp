#include "core/partial/passes.h"

#include "core/base/scaled_pair.h"
#include "core/partial/arc_lengths.h"

namespace frechet {
namespace {

void drop_after(Visits& visits, const Position& last) {
  std::erase_if(visits, [&](const Visit& visit) { return visit.low > last; });
  visits.back().high = std::min(visits.back().high, last);
}

// The first vertex at which a track has left a pattern that it can fit without moving. The margin
// keeps noise at the rim of the leash from making passes.
template <int D>
std::size_t departure(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                      const Position& from, double leash) {
  const double extent = farthest_from(work, pattern, pattern.back());
  return first_outside(track, from, {pattern.back()},
                       std::clamp((leash + extent) / 2, leash, 1.5 * leash));
}

}  // namespace

template <int D>
Vector<PassSlot<D>> pass_slots(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                               const FitTolerance& tolerance) {
  const StretchSearch<D> search(work, track, pattern, tolerance);
  const double rounding = 1e-9 * tolerance.leash + 1e-15 * magnitude(track.box());
  Vector<PassSlot<D>> slots(&work);
  Position from;
  while (auto next = search.earliest(from)) {
    const Position end = next->end();
    if (slots.empty() || !stays_near(track, slots.back().earliest.end(), end, rounding)) {
      slots.push_back({std::exchange(from, end), track.end(), *std::move(next)});
      continue;
    }
    const std::size_t vertex = departure(work, track, pattern, end, tolerance.leash);
    if (vertex >= track.edges()) break;
    slots.back().until = from = track.vertex(vertex);
  }
  return slots;
}

template <int D>
Timekeeper<D>::Timekeeper(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                          const FitTolerance& tolerance, const RaceRules& rules)
    : search_(work, track, pattern, tolerance),
      rules_(rules),
      slack_(tolerance.slack),
      length_(ArcLengths(work, pattern).total()),
      start_line_(work, track, pattern, PatternEnd::kStart, rules),
      finish_line_(work, track, pattern, PatternEnd::kFinish, rules) {}

// The time in which the pass, at its mean pace, covers half the distance.
template <int D>
double Timekeeper<D>::blur(const Position& start, const Position& end) const {
  if (!rules_.clock) return 0;
  return (rules_.clock(end) - rules_.clock(start)) * rules_.distance /
         std::max({2 * length_, 2 * rules_.distance, kTiny});
}

template <int D>
double Timekeeper<D>::unmatched_at(const Visits& visits, const Position& place) const {
  double least = slack_;
  for (const Visit& visit : visits) {
    if (visit.low <= place && place <= visit.high) least = std::min(least, visit.unmatched);
  }
  return least;
}

template <int D>
template <class Starts>
std::optional<Pass> Timekeeper<D>::choose(const Position& last_start, const Visits& ends,
                                          Starts starts_of) const {
  const auto starts_for = [&](const Position& end) {
    Visits starts = starts_of(end);
    if (!starts.empty()) drop_after(starts, std::max(last_start, starts.front().low));
    return starts;
  };
  const Position first_end = finish_line_.place(ends);
  Visits starts = starts_for(first_end);
  if (starts.empty()) return {};
  const double noise = blur(start_line_.place(starts), first_end);
  const Position end = finish_line_.place(ends, noise);
  if (end != first_end) starts = starts_for(end);
  if (starts.empty()) return {};
  const Position start = start_line_.place(starts, noise);
  return Pass{start, end, unmatched_at(starts, start)};
}

// The best of all possible starts is, if it fits, the best of those that do.
template <int D>
Pass Timekeeper<D>::time(const Position& from, const Position& last_start, const Visits& ends) {
  if (slack_ == 0) {
    const std::optional<Pass> guess = choose(
        last_start, ends, [&](const Position& end) { return search_.possible_starts(from, end); });
    if (guess && guess->start <= guess->end && search_.surely_fits(guess->start, guess->end))
      return *guess;
  }
  return *choose(last_start, ends,
                 [&](const Position& end) { return search_.known_starts(from, end); });
}

template <int D>
Pass Timekeeper<D>::time_from(const Position& start, const Visits& ends) const {
  const Position end = finish_line_.place(ends, blur(start, finish_line_.place(ends)));
  return {start, end, unmatched_at(ends, end)};
}

template <int D>
Vector<Pass> passes(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                    const FitTolerance& tolerance, const RaceRules& rules) {
  Vector<PassSlot<D>> slots = pass_slots(work, track, pattern, tolerance);
  Vector<Pass> found(slots.size(), &work);
  if (slots.empty()) return found;
  Timekeeper<D> timekeeper(work, track, pattern, tolerance, rules);
  Position next_start = track.end();
  for (std::size_t k = slots.size(); k-- > 0;) {
    auto& [first_start, untried, ends] = slots[k].earliest;
    const Position last_end = std::min(slots[k].until, next_start);
    // With slack, a later start can have enough left to get to a later end.
    const std::size_t last_edge = ends.front().low.edge;
    if (tolerance.slack > 0 && untried.edge <= last_edge &&
        !timekeeper.search().ends({untried, last_edge, last_end}).empty()) {
      ends = timekeeper.search().known_ends({first_start, last_edge, last_end});
    }
    drop_after(ends, last_end);
    found[k] = timekeeper.time(first_start, last_end, ends);
    next_start = found[k].start;
  }
  return found;
}

template Vector<PassSlot<2>> pass_slots(Work&, const Curve<2>&, const Curve<2>&,
                                        const FitTolerance&);
template Vector<PassSlot<3>> pass_slots(Work&, const Curve<3>&, const Curve<3>&,
                                        const FitTolerance&);
template class Timekeeper<2>;
template class Timekeeper<3>;
template Vector<Pass> passes(Work&, const Curve<2>&, const Curve<2>&, const FitTolerance&,
                             const RaceRules&);
template Vector<Pass> passes(Work&, const Curve<3>&, const Curve<3>&, const FitTolerance&,
                             const RaceRules&);

}  // namespace frechet
