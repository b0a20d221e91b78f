#include "core/distance/decider.h"

namespace frechet {

template <int D>
Course<D>::Course(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                  const std::optional<OpenEnds>& open)
    : columns_(columns),
      rows_(rows),
      reach_(work, columns, rows, motion, Trail::kOutline, open),
      dash_(work, columns, rows, motion),
      corridor_(work, columns, rows, motion, open.has_value()) {}

template <int D>
bool Course<D>::note_failure() {
  blocked_column_ = reach_.frontier().empty() ? 0 : reach_.column() + 1;
  blocked_row_ = reach_.top_row() + 1;
  failure_effort_ = reach_.history().size();
  return false;
}

template <int D>
bool Course<D>::explore(double leash) {
  if (!reach_.run(leash)) return note_failure();
  success_effort_ = reach_.history().size();
  corridor_.narrow(reach_);
  reach_.confine(corridor_.stops());
  return true;
}

template <int D>
void Course<D>::narrow_by(const Course& opposite) {
  corridor_.narrow_from_behind(opposite.corridor_);
  reach_.confine(corridor_.stops());
}

template <int D>
bool Course<D>::dash(double leash) {
  if (dash_.run(leash)) return true;
  blocked_column_ = dash_.blocked_column();
  blocked_row_ = dash_.blocked_row();
  return false;
}

template <int D>
bool Course<D>::settle(double leash) {
  return dash_.settle(reach_, leash) || note_failure();
}

template <int D>
double Course<D>::bound(double known) const {
  if (corridor_.narrowed()) return corridor_.raise(known);
  // A vertex that a run has passed is within its leash of the other curve.
  return corridor_.raise(known, blocked_column_, blocked_row_);
}

template <int D>
std::optional<double> Course<D>::turn_between(double low, double high) const {
  for (auto turn = reach_.turns().rbegin(); turn != reach_.turns().rend(); ++turn) {
    const Curve<D>& vertices = turn->on_row ? columns_ : rows_;
    const Segment<D> edge = (turn->on_row ? rows_ : columns_).edge(turn->edge);
    std::size_t pusher = turn->first;
    double farthest = 0;
    for (std::size_t vertex = turn->first; vertex <= turn->last; ++vertex) {
      const double t = edge.within(vertices[vertex], square(low)).low;
      if (t > farthest) std::tie(farthest, pusher) = std::pair(t, vertex);
    }
    const double t = edge.bisector(vertices[pusher], vertices[turn->vertex]);
    const double leash = std::sqrt(edge.distance2(vertices[pusher], t));
    if (t >= 0 && t <= 1 && leash > low && leash < high) return leash;
  }
  return {};
}

template <int D>
std::optional<double> Course<D>::stop_between(double low, double high) const {
  constexpr std::size_t kLatest = 48;
  const Vector<Span>& history = reach_.history();
  std::size_t column = reach_.failed_column();
  std::optional<double> event = corridor_.event_at_column(column, low, high);
  if (!event) event = corridor_.event_at_row(reach_.top_row() + 1, low, high);
  for (std::size_t k = history.size(); !event && k > 0 && k + kLatest > history.size(); --k) {
    const Span& span = history[k - 1];
    if (std::exchange(column, span.pusher) != span.pusher)
      event = corridor_.event_at_column(column, low, high);
    if (!event) event = corridor_.event_at_row(span.last + 1, low, high);
  }
  return event;
}

template class Course<2>;
template class Course<3>;

}  // namespace frechet
