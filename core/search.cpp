#include "core/search.h"

#include <bit>

namespace frechet {

// Keeps inexact bounds clear of where the exact result may fall.
constexpr double kMargin = 1 + 10 * kPrecision;

template <int D>
Search<D>::Search(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                  double noise, const std::optional<OpenEnds>& open)
    : work_(work),
      motion_(motion),
      open_ends_(open.has_value()),
      columns_(columns),
      rows_(rows),
      precision_(motion == Motion::kDiscrete ? 3e-16 : kPrecision),
      noise_(motion == Motion::kDiscrete ? 0 : noise),
      reach_(work, columns, rows, motion, Trail::kOutline, open),
      dash_(work, columns, rows, motion),
      corridor_(work, columns, rows, motion, open.has_value()),
      lower_(open ? 0 : end_distance(columns, rows)),
      upper_(just_above(farthest_distance(columns.box(), rows.box()))) {}

template <int D>
bool Search<D>::probe(double leash) {
  if (reach_.run(leash)) {
    upper_ = leash;
    succeeded_ = true;
    corridor_searched_ = false;
    blocked_column_ = blocked_row_ = 0;
    corridor_.narrow(reach_);
    return true;
  }
  lower_ = leash;
  if (!succeeded_) {
    blocked_column_ = reach_.frontier().empty() ? 0 : reach_.column() + 1;
    blocked_row_ = reach_.top_row() + 1;
  }
  turn_ = latest_turn();
  return false;
}

template <int D>
void Search<D>::probe_from_behind() {
  if (open_ends_) return;
  if (!reversed_) reversed_.emplace(columns_.reversed(work_), rows_.reversed(work_));
  Reach<D> reach(work_, reversed_->first, reversed_->second, motion_, Trail::kOutline);
  if (reach.run(upper_)) corridor_.narrow_from_behind(reach);
}

// A closed form above lower_ and no more than the answer, or else a negative number.
template <int D>
double Search<D>::raised_bound() {
  // A corridor has nothing more to give until it is narrowed.
  if (std::exchange(corridor_searched_, true)) return -1;
  const double bound = corridor_.raise(lower_, blocked_column_, blocked_row_);
  return bound > lower_ ? bound : -1;
}

// The leash that would undo the latest turn of the last run, if that lies between the bounds, or
// else a negative number.
template <int D>
double Search<D>::latest_turn() const {
  for (auto turn = reach_.turns().rbegin(); turn != reach_.turns().rend(); ++turn) {
    const Curve<D>& vertices = turn->on_row ? columns_ : rows_;
    const Segment<D> edge = (turn->on_row ? rows_ : columns_).edge(turn->edge);
    std::size_t pusher = turn->first;
    double farthest = 0;
    for (std::size_t vertex = turn->first; vertex <= turn->last; ++vertex) {
      const double t = edge.within(vertices[vertex], square(lower_)).low;
      if (t > farthest) std::tie(farthest, pusher) = std::pair(t, vertex);
    }
    const double t = edge.bisector(vertices[pusher], vertices[turn->vertex]);
    const double leash = std::sqrt(edge.distance2(vertices[pusher], t));
    if (t >= 0 && t <= 1 && leash > lower_ && just_above(leash) < upper_) return leash;
  }
  return -1;
}

// Whether `leash` suffices. If not, `bound` may be raised above it.
template <int D>
bool Search<D>::suffices(double leash, double& bound) {
  if (leash >= upper_ || (!open_ends_ && dash_.run(leash))) return true;
  if (!open_ends_ && !succeeded_) {
    std::tie(blocked_column_, blocked_row_) =
        std::pair(dash_.blocked_column(), dash_.blocked_row());
    // The Hausdorff distance is the answer more often than not, and saves the exact run.
    if (const double raised = raised_bound(); raised > leash) {
      bound = lower_ = raised;
      return false;
    }
  }
  return probe(leash);
}

// Grows the leash from below until a run succeeds, and bisects from then on.
template <int D>
void Search<D>::guess() {
  constexpr unsigned kPatience = 3;
  const double middle = (lower_ + upper_) / 2;
  const bool grows = !succeeded_ && lower_ > 2 * noise_;
  const bool success = probe(grows ? std::min(middle, lower_ * (1 + growth_)) : middle);
  growth_ *= 4;
  if (!success || grows) return;
  // The longer the corridor gives no bound, the likelier a turn is the answer.
  if (++bisected_successes_ == kPatience) {
    reach_.watch_turns();
    probe_from_behind();
  } else if (bisected_successes_ > kPatience) {
    corridor_searched_ = !std::has_single_bit(bisected_successes_ - 1);
    if (!corridor_searched_) probe_from_behind();
  }
  if (bisected_successes_ == 2 * kPatience && !(turn_ > lower_ && turn_ < upper_)) {
    turn_ = corridor_.event_between(lower_, upper_).value_or(-1);
  }
}

template <int D>
Bounds Search<D>::narrow(double factor) {
  constexpr int kMaxJumps = 16;
  const bool approximate = factor > 1 + 100 * kPrecision;

  const auto widened = [&](double lower, double upper) -> std::optional<Bounds> {
    const Bounds safe{lower / kMargin - 2 * noise_, upper * kMargin + 2 * noise_};
    return approximate && safe.upper <= factor * safe.lower ? std::optional(safe) : std::nullopt;
  };
  const auto found = [&](double answer) {
    return widened(answer, answer).value_or(Bounds{answer, answer});
  };

  double bound = lower_;  // a closed form that is no more than the answer; spent once below lower_
  bool guessed = false;
  for (int jumps = 0;;) {
    if (bound >= lower_ && jumps++ < kMaxJumps) {
      const double tried = std::exchange(bound, -1);
      const double enough = (tried * factor - 4 * noise_) / kMargin;
      const bool loose = approximate && enough > just_above(tried);
      if (suffices(loose ? enough : just_above(tried), bound))
        return {tried, loose ? tried * factor : tried};
      if (bound >= lower_) continue;
    } else if (turn_ > lower_ && just_above(turn_) < upper_ && succeeded_ && guessed) {
      // Turns can come in small steps, so they alternate with bisection.
      guessed = false;
      const double event = std::exchange(turn_, -1);
      if (probe(just_above(event)) && (just_below(event) <= lower_ || !probe(just_below(event))))
        return found(event);
    } else {
      guess();
      guessed = true;
    }
    if (closed()) {
      return found(corridor_.event_between(lower_ * (1 - 3e-16) - noise_, upper_ * (1 + 3e-16))
                       .value_or(upper_));
    }
    if (const std::optional<Bounds> safe = widened(lower_, upper_)) return *safe;
    bound = jumps < kMaxJumps ? raised_bound() : -1;
  }
}

template <int D>
std::optional<double> Search<D>::below(double limit) {
  if (limit < lower_ || !probe(std::min(limit, upper_))) return {};
  return narrow(1).upper;
}

template class Search<2>;
template class Search<3>;

}  // namespace frechet
