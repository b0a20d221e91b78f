#include "core/distance/decider.h"

namespace frechet {

template <int D>
Decider<D>::Decider(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                    const std::optional<OpenEnds>& open)
    : columns_(columns),
      rows_(rows),
      exact_(work, columns, rows, motion, Certificate::kOutline, open),
      greedy_(work, columns, rows, motion),
      lower_bound_(work, columns, rows, motion, open.has_value()) {}

template <int D>
bool Decider<D>::note_failure() {
  blocked_column_ = exact_.frontier().empty() ? 0 : exact_.column() + 1;
  blocked_row_ = exact_.top_row() + 1;
  failure_effort_ = exact_.history().size();
  return false;
}

template <int D>
bool Decider<D>::explore(double leash) {
  if (!exact_.run(leash)) return note_failure();
  success_effort_ = exact_.history().size();
  lower_bound_.narrow(exact_);
  exact_.confine(lower_bound_.ranges());
  return true;
}

template <int D>
void Decider<D>::narrow_by(const Decider& opposite) {
  lower_bound_.narrow_from_behind(opposite.lower_bound_);
  exact_.confine(lower_bound_.ranges());
}

template <int D>
bool Decider<D>::try_greedy(double leash) {
  if (greedy_.run(leash)) return true;
  blocked_column_ = greedy_.blocked_column();
  blocked_row_ = greedy_.blocked_row();
  return false;
}

template <int D>
bool Decider<D>::settle(double leash) {
  // A search that has a corridor wants the events of an exact run.
  if (greedy_.refuted() && !exact_.confined()) return false;
  if (greedy_.settle(exact_, leash)) return true;
  note_failure();
  blocked_column_ = std::max(blocked_column_, greedy_.blocked_column());
  blocked_row_ = std::max(blocked_row_, greedy_.blocked_row());
  return false;
}

template <int D>
double Decider<D>::bound(double known) {
  // A vertex that a run has passed is within its leash of the other curve.
  return lower_bound_.narrowed() ? lower_bound_.raise(known)
                                 : lower_bound_.raise(known, blocked_column_, blocked_row_);
}

template <int D>
double Decider<D>::next_hill(double leash) {
  const std::optional<Saddle> stray = greedy_.stray(leash);
  return stray ? lower_bound_.of_hill(*stray) : -1;
}

template <int D>
std::optional<double> Decider<D>::monotonicity_event_between(double low, double high) const {
  for (auto event = exact_.events().rbegin(); event != exact_.events().rend(); ++event) {
    const Curve<D>& vertices = event->on_row ? columns_ : rows_;
    const Segment<D> edge = (event->on_row ? rows_ : columns_).edge(event->edge);
    std::size_t pusher = event->first;
    double farthest = 0;
    for (std::size_t vertex = event->first; vertex <= event->last; ++vertex) {
      const double t = edge.within(vertices[vertex], square(low)).low;
      if (t > farthest) std::tie(farthest, pusher) = std::pair(t, vertex);
    }
    const double t = edge.bisector(vertices[pusher], vertices[event->vertex]);
    const double leash = std::sqrt(edge.distance2(vertices[pusher], t));
    if (t >= 0 && t <= 1 && leash > low && leash < high) return leash;
  }
  return {};
}

template <int D>
std::optional<double> Decider<D>::vertex_edge_event_between(double low, double high) const {
  constexpr std::size_t kLatest = 48;
  const Vector<ReachableInterval>& history = exact_.history();
  std::size_t column = exact_.failed_column();
  std::optional<double> event = lower_bound_.event_at_column(column, low, high);
  if (!event) event = lower_bound_.event_at_row(exact_.top_row() + 1, low, high);
  for (std::size_t k = history.size(); !event && k > 0 && k + kLatest > history.size(); --k) {
    const ReachableInterval& interval = history[k - 1];
    if (std::exchange(column, interval.pusher) != interval.pusher)
      event = lower_bound_.event_at_column(column, low, high);
    if (!event) event = lower_bound_.event_at_row(interval.last + 1, low, high);
  }
  return event;
}

template class Decider<2>;
template class Decider<3>;

}  // namespace frechet
