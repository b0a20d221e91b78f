#include "core/distance/distance_search.h"

namespace frechet {

// Keeps inexact bounds clear of where the exact result may fall.
constexpr double kMargin = 1 + 10 * kPrecision;

template <int D>
DistanceSearch<D>::DistanceSearch(Work& work, const Curve<D>& columns, const Curve<D>& rows,
                                  Motion motion, double noise, const std::optional<OpenEnds>& open)
    : work_(work),
      motion_(motion),
      open_ends_(open.has_value()),
      columns_(columns),
      rows_(rows),
      precision_(motion == Motion::kDiscrete ? 3e-16 : kPrecision),
      noise_(motion == Motion::kDiscrete ? 0 : noise),
      forward_(work, columns, rows, motion, open),
      lower_(open ? 0 : end_distance(columns, rows)),
      upper_(just_above(farthest_distance(columns.box(), rows.box()))) {}

template <int D>
bool DistanceSearch<D>::explore(double leash) {
  if (!decider_->explore(leash)) return fail(leash);
  upper_ = leash;
  succeeded_ = true;
  corridor_searched_ = false;
  return true;
}

template <int D>
bool DistanceSearch<D>::decide(double leash) {
  if (open_ends_) return explore(leash);
  if (!decider_->decide(leash)) return fail(leash);
  upper_ = leash;
  return true;
}

// Always false.
template <int D>
bool DistanceSearch<D>::fail(double leash) {
  lower_ = leash;
  event_ = decider_->monotonicity_event_between(lower_, just_below(upper_));
  if (!event_ && (bisections_ > kPatience || (succeeded_ && decider_->fails_early())))
    event_ = decider_->vertex_edge_event_between(lower_, just_below(upper_));
  if (backward_) choose_decider();
  return false;
}

// Call after a success.
template <int D>
void DistanceSearch<D>::look_from_behind() {
  if (open_ends_) return;
  if (!reversed_) {
    reversed_.emplace(columns_.reversed(work_), rows_.reversed(work_));
    backward_.emplace(work_, reversed_->first, reversed_->second, motion_, std::nullopt);
  }
  if (!other_decider().explore(upper_)) return;
  decider_->narrow_by(other_decider());
  choose_decider();
}

template <int D>
void DistanceSearch<D>::choose_decider() {
  if (4 * other_decider().effort() >= 3 * decider_->effort() ||
      !other_decider().lower_bound().narrowed())
    return;
  other_decider().narrow_by(*decider_);
  decider_ = &other_decider();
}

// A closed form above lower_ and no more than the answer, or else a negative number.
template <int D>
double DistanceSearch<D>::raised_bound() {
  // A corridor has nothing more to give until it is narrowed.
  if (std::exchange(corridor_searched_, true)) return -1;
  const double bound = decider_->bound(lower_);
  return bound > lower_ ? bound : -1;
}

// Whether `leash` suffices. If not, lower_ rises to it or further, and `finding` says what to try.
template <int D>
bool DistanceSearch<D>::suffices(double leash, Scout<D>& scout, Finding& finding) {
  if (leash >= upper_) return true;
  if (open_ends_) return explore(leash);
  if (succeeded_) return decider_->decide(leash) || fail(leash);
  if (forward_.try_greedy(leash)) return true;
  finding = scout.look_ahead(leash);
  // A lone spike must not be missed: with too short a leash, a stop's jitter is slow to cross.
  if (!finding.is_above(leash)) finding.bound = raised_bound();
  if (finding.bound <= leash) {
    if (forward_.settle(leash)) return true;
    fail(leash);
    if (!finding.is_above(leash)) finding = scout.look_closer(leash);
  }
  if (finding.bound <= leash) finding.bound = -1;
  lower_ = std::max(lower_, finding.bound);
  return false;
}

template <int D>
bool DistanceSearch<D>::is_answer(double leash) {
  return decide(just_above(leash)) && (just_below(leash) <= lower_ || !decide(just_below(leash)));
}

// Goes out from the estimate, or from below, in growing steps until the answer is passed, and
// bisects from then on.
template <int D>
void DistanceSearch<D>::guess(double estimate) {
  double middle = (lower_ + upper_) / 2;
  if (!succeeded_ && lower_ > 2 * noise_) {
    if (!explore(std::min(middle, std::max(lower_, estimate) * (1 + growth_)))) growth_ *= 4;
    return;
  }
  if (estimate > 0 && upper_ * (1 - growth_) > middle) {
    middle = upper_ * (1 - growth_);
    growth_ *= 4;
  }
  // The longer the corridor gives no bound, the likelier an event is the answer, and the less it
  // pays to narrow and search the corridor again.
  if (++bisections_ >= next_review_) {
    if (!explore(middle)) return;
    next_review_ = 2 * bisections_;
    look_from_behind();
  } else if (bisections_ < kPatience && !decider_->fails_early()) {
    explore(middle);
  } else {
    decide(middle);
  }
}

template <int D>
Bounds DistanceSearch<D>::narrow(double factor, double least) {
  constexpr int kMaxJumps = 24;
  const bool approximate = factor > 1 + 100 * kPrecision;

  const auto widened = [&](double lower, double upper) -> std::optional<Bounds> {
    const Bounds safe{lower / kMargin - 2 * noise_, upper * kMargin + 2 * noise_};
    return approximate && safe.upper <= factor * safe.lower ? std::optional(safe) : std::nullopt;
  };
  const auto found = [&](double answer) {
    return widened(answer, answer).value_or(Bounds{answer, answer});
  };

  lower_ = std::max(lower_, least);
  Scout<D> scout(work_, columns_, rows_, motion_, noise_, factor, forward_);
  Finding finding{lower_};
  auto& [bound, hunch] = finding;  // the bound is spent once it is below lower_
  bool guessed = false;
  for (int jumps = 0;;) {
    if (is_inside(hunch)) {
      if (is_answer(hunch)) return found(hunch);
      hunch = -1;
    } else if (bound >= lower_ && jumps++ < kMaxJumps) {
      const double tried = std::exchange(bound, -1);
      const double enough = (tried * factor - 4 * noise_) / kMargin;
      const bool loose = approximate && enough > just_above(tried);
      if (suffices(loose ? enough : just_above(tried), scout, finding))
        return {tried, loose ? tried * factor : tried};
      if (bound >= lower_ || is_inside(hunch)) continue;
    } else if (event_ && is_inside(*event_) && succeeded_ && guessed) {
      // Events can come in small steps, so they alternate with bisection.
      guessed = false;
      const double event = *std::exchange(event_, {});
      if (is_answer(event)) return found(event);
    } else {
      guess(scout.estimate());
      guessed = true;
    }
    if (closed()) {
      return found(decider_->lower_bound()
                       .event_between(lower_ * (1 - 3e-16) - noise_, upper_ * (1 + 3e-16))
                       .value_or(upper_));
    }
    if (const std::optional<Bounds> safe = widened(lower_, upper_)) return *safe;
    if (jumps < kMaxJumps) bound = std::max(bound, raised_bound());
  }
}

template <int D>
std::optional<double> DistanceSearch<D>::below(double limit) {
  if (limit < lower_ || !explore(std::min(limit, upper_))) return {};
  return narrow(1).upper;
}

template class DistanceSearch<2>;
template class DistanceSearch<3>;

}  // namespace frechet
