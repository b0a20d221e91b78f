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
      coarse_(columns, rows),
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

// The same, from what is in the way of the greedy path. It may set saddle_ instead.
template <int D>
double DistanceSearch<D>::bound_ahead(double leash) {
  // Samples tell little where they are many leashes apart.
  constexpr double kWidestGap = 5;
  constexpr double kLoosestFactor = 1.05;  // for which they pay
  if (samples_ == Samples::kNone && factor_ < kLoosestFactor &&
      coarse_.sample(kWidestGap * std::max(lower_, least_by_corners(columns_, rows_)))) {
    if (const double bound = bound_from_samples(); bound > leash || saddle_) return bound;
  }
  // Where each hill is a little higher than the one before, it is better to look for the highest.
  if (hills_left_ > 0) {
    --hills_left_;
    if (const double bound = forward_.next_bound(leash); bound > leash) return bound;
  }
  // A lone spike must not be missed: with too short a leash, a stop's jitter is slow to cross.
  hills_left_ = 0;
  return raised_bound();
}

// The same again. More samples are taken unless the first ones give a saddle that is a sure bound.
template <int D>
double DistanceSearch<D>::bound_from_samples() {
  samples_ = samples_ == Samples::kNone ? Samples::kRough : Samples::kRefined;
  if (samples_ == Samples::kRefined) {
    coarse_.refine();
    estimate_ = coarse_.bottleneck().leash;
    growth_ = 0.005;
  }
  const Saddle saddle =
      saddle_near(work_, columns_, rows_, target_of(motion_), coarse_.bottleneck());
  const double bound = saddle.height > lower_ ? forward_.lower_bound().of_vertex(saddle) : -1;
  const bool sure = bound > lower_ && bound >= saddle.height;
  if (!sure && samples_ == Samples::kRough) return bound_from_samples();
  if (saddle.height <= lower_) return -1;
  hills_left_ = 0;
  forward_.aim_at(saddle);
  if (!sure) saddle_ = saddle;
  return bound;
}

// After a failure: the least leash that gets the columns around the block from anywhere to
// anywhere, or a negative number where that is hardly less work than the whole.
template <int D>
double DistanceSearch<D>::bound_from_window() {
  constexpr double kLeashesBack = 6;
  constexpr double kLeashesAhead = 4;
  if (windows_left_ == 0) return -1;
  --windows_left_;
  const std::size_t last = columns_.size() - 1;
  const std::size_t block = std::min(forward_.blocked_column(), last);
  const std::size_t to = kernels<D>().first_beyond(columns_, block, last, {columns_[block]},
                                                   square(kLeashesAhead * lower_));
  std::size_t from = block;
  for (; from > 0 && norm2(columns_[from] - columns_[block]) < square(kLeashesBack * lower_);
       --from)
    work_.poll();
  const Curve<D> window =
      Curve<D>::generate(work_, to - from + 1, [&](std::size_t i) { return columns_[from + i]; });
  if (1.5 * window.box().diagonal() >= columns_.box().diagonal()) return -1;
  // A stop's jitter can be hard to solve, and in vain if a far longer leash is needed elsewhere.
  if (!GreedyPath<D>(work_, columns_, rows_, motion_).run(2 * lower_)) return -1;
  const std::size_t rows = rows_.size();
  DistanceSearch search(work_, window, rows_, motion_, noise_,
                        OpenEnds{{}, from == 0 ? 0 : rows, {rows, 0}, to == last});
  search.lower_ = lower_;
  return search.narrow(factor_).lower;
}

// Whether `leash` suffices. If not, `bound` may be raised above it. A saddle that is found on the
// way goes first, and then the answer is no without a proof.
template <int D>
bool DistanceSearch<D>::suffices(double leash, double& bound) {
  if (leash >= upper_) return true;
  if (open_ends_) return explore(leash);
  if (succeeded_) return decider_->decide(leash) || fail(leash);
  if (forward_.try_greedy(leash)) return true;
  const auto raise_to = [&](double raised) {
    if (raised > leash) bound = lower_ = raised;
    return raised > leash;
  };
  if (raise_to(bound_ahead(leash)) || saddle_) return false;
  if (forward_.settle(leash)) return true;
  fail(leash);
  raise_to(samples_ == Samples::kRough ? bound_from_samples() : bound_from_window());
  return false;
}

// The corridor of a success mostly shows that no path gets around the saddle.
template <int D>
bool DistanceSearch<D>::is_answer(const Saddle& saddle) {
  return explore(just_above(saddle.height)) &&
         (decider_->lower_bound().of_vertex(saddle) >= saddle.height ||
          !explore(just_below(saddle.height)));
}

// Goes out from the estimate, or from below, in growing steps until the answer is passed, and
// bisects from then on.
template <int D>
void DistanceSearch<D>::guess() {
  double middle = (lower_ + upper_) / 2;
  if (!succeeded_ && lower_ > 2 * noise_) {
    if (!explore(std::min(middle, std::max(lower_, estimate_) * (1 + growth_)))) growth_ *= 4;
    return;
  }
  if (estimate_ > 0 && upper_ * (1 - growth_) > middle) {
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
Bounds DistanceSearch<D>::narrow(double factor) {
  constexpr int kMaxJumps = 24;
  factor_ = factor;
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
    if (const std::optional<Saddle> saddle = std::exchange(saddle_, {})) {
      if (is_answer(*saddle)) return found(saddle->height);
    } else if (bound >= lower_ && jumps++ < kMaxJumps) {
      const double tried = std::exchange(bound, -1);
      const double enough = (tried * factor - 4 * noise_) / kMargin;
      const bool loose = approximate && enough > just_above(tried);
      if (suffices(loose ? enough : just_above(tried), bound))
        return {tried, loose ? tried * factor : tried};
      if (saddle_) bound = std::max(bound, tried);
      if (bound >= lower_ || saddle_) continue;
    } else if (event_ > lower_ && just_above(*event_) < upper_ && succeeded_ && guessed) {
      // Events can come in small steps, so they alternate with bisection.
      guessed = false;
      const double event = *std::exchange(event_, {});
      if (decide(just_above(event)) && (just_below(event) <= lower_ || !decide(just_below(event))))
        return found(event);
    } else {
      guess();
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
