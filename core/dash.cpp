#include "core/dash.h"

namespace frechet {

template <int D>
Dash<D>::Dash(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion)
    : work_(work), kernel_(kernels<D>()), columns_(columns), rows_(rows), reach_(work, columns, rows, motion, Trail::kNone) {}

// Returns whether the stairs lead to the end.
template <int D>
bool Dash<D>::climb(double leash2) {
  // Stopping short of the leash leaves the other point room to move.
  const auto advance = [&](const Curve<D>& curve, std::size_t from, const Point<D>& waiting) {
    const std::size_t last = kernel_.first_beyond(curve, from + 1, curve.size(), {waiting}, leash2) - 1;
    return last + 1 == curve.size() ? last : last - (last - from) / 4;
  };
  for (Corner at = corner(); at.column + 1 < columns_.size() || at.row + 1 < rows_.size();) {
    work_.poll();
    const std::size_t progress = at.column + at.row;
    at.row = advance(rows_, at.row, columns_[at.column]);
    at.column = advance(columns_, at.column, rows_[at.row]);
    if (at.column + at.row == progress) {
      at = {std::min(at.column + 1, columns_.size() - 1), std::min(at.row + 1, rows_.size() - 1)};
      if (norm2(columns_[at.column] - rows_[at.row]) > leash2) return false;
    }
    add(at);
  }
  return true;
}

template <int D>
bool Dash<D>::run(double leash) {
  if (leash < std::exchange(leash_, leash)) {
    stairs_ = oldest_ = 0;
    corners_[0] = {};
  }
  // The margin grows, so a curve that is all narrows is not entered and left at every vertex.
  for (std::size_t margin = 2; !climb(square(leash)); ++margin) {
    const std::size_t until = corner().column + margin;
    stairs_ -= std::min(stairs_ - oldest_, kStairsBack);
    if (!reach_.run_from(leash, corner().column, corner().row, until)) return false;
    if (reach_.column() + 1 == columns_.size()) return true;
    const Span& span = reach_.frontier().back();
    add({reach_.column(), (span.low.edge + span.last + 1) / 2});
  }
  return true;
}

template <int D>
bool Dash<D>::hopeless(double leash) const {
  const auto out_of_reach = [&](const Curve<D>& curve, std::size_t vertex, const Curve<D>& other) {
    return vertex < curve.size() &&
           kernel_.first_within[kEdges](other, 0, other.edges(), curve[vertex], square(leash)) == other.edges();
  };
  return out_of_reach(columns_, reach_.failed_column(), rows_) || out_of_reach(rows_, blocked_row(), columns_) || out_of_reach(rows_, blocked_row() + 4, columns_);
}

template class Dash<2>;
template class Dash<3>;

}  // namespace frechet
