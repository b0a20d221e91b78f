#include "core/search.h"

namespace frechet {

template <int D>
Search<D>::Search(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                  double noise, const std::optional<OpenEnds>& open)
    : columns_(columns),
      rows_(rows),
      precision_(motion == Motion::kDiscrete ? 3e-16 : kPrecision),
      noise_(motion == Motion::kDiscrete ? 0 : noise),
      reach_(work, columns, rows, motion, Trail::kOutline, open),
      corridor_(work, columns, rows, motion, open.has_value()),
      lower_(open ? 0 : end_distance(columns, rows)),
      upper_(just_above(farthest_distance(columns.box(), rows.box()))) {}

template <int D>
bool Search<D>::probe(double leash) {
  if (reach_.run(leash)) {
    upper_ = leash;
    succeeded_ = true;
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

// The leash that would undo the latest turn of the last run, if that lies between the bounds.
template <int D>
std::optional<double> Search<D>::latest_turn() const {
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
  return {};
}

template <int D>
Bounds Search<D>::narrow(double factor) {
  // Keeps inexact bounds clear of where the exact result may fall.
  constexpr double kMargin = 1 + 10 * kPrecision;
  const bool approximate = factor > 1 + 100 * kPrecision;
  constexpr int kMaxJumps = 16;

  double bound = lower_;  // a closed form known to be no more than the answer
  double growth = 0.1;
  for (int jumps = 0;;) {
    if (bound >= lower_ && jumps++ < kMaxJumps) {
      const double enough = (bound * factor - 4 * noise_) / kMargin;
      if (approximate && enough > just_above(bound)) {
        if (enough >= upper_ || probe(enough)) return {bound, bound * factor};
      } else if (just_above(bound) >= upper_ || probe(just_above(bound))) {
        return {bound, bound};
      }
    } else if (turn_ && succeeded_ && jumps++ < kMaxJumps) {
      const double event = *std::exchange(turn_, {});
      if (just_above(event) < upper_ && probe(just_above(event))) {
        if (just_below(event) <= lower_ || !probe(just_below(event))) return {event, event};
      }
    } else {
      const double middle = (lower_ + upper_) / 2;
      probe(succeeded_ || lower_ <= 2 * noise_ ? middle : std::min(middle, lower_ * (1 + growth)));
      growth *= 4;
    }
    if (closed()) {
      const double result = corridor_.event_between(lower_ * (1 - 3e-16) - noise_, upper_ * (1 + 3e-16)).value_or(upper_);
      return {result, result};
    }
    const Bounds safe{lower_ / kMargin - 2 * noise_, upper_ * kMargin + 2 * noise_};
    if (approximate && safe.upper <= factor * safe.lower) return safe;
    bound = jumps < kMaxJumps ? corridor_.raise(lower_, blocked_column_, blocked_row_) : 0;
    if (bound <= lower_) bound = -1;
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
