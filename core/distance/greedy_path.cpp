#include "core/distance/greedy_path.h"

namespace frechet {

template <int D>
GreedyPath<D>::GreedyPath(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion)
    : work_(work),
      kernel_(kernels<D>()),
      columns_(columns),
      rows_(rows),
      discrete_(motion == Motion::kDiscrete),
      exact_(work, columns, rows, motion, Certificate::kNone),
      negative_(work, columns, rows) {}

// Returns whether the stairs lead to the end. A path reaches `at` throughout.
template <int D>
bool GreedyPath<D>::climb(double leash2) {
  // Stopping short of the leash leaves the other point room to move.
  const auto advance = [&](const Curve<D>& curve, std::size_t from, std::size_t end,
                           const Anchor<D>& waiting) {
    const std::size_t last = kernel_.first_beyond(curve, from + 1, end, waiting, leash2) - 1;
    return last + 1 == end ? last : last - (last - from) / 4;
  };
  const auto short_of_aim = [&](const Corner& at) {
    return at.column < aim_column_ && at.row.edge < aim_row_;
  };
  bool aiming = short_of_aim(corner());
  for (Corner at = corner();;) {
    work_.poll();
    const Corner before = at;
    const std::size_t row =
        advance(rows_, at.row.edge, aiming ? aim_row_ + 1 : rows_.size(), {columns_[at.column]});
    if (row > at.row.edge) at.row = {row, 0};
    at.column =
        advance(columns_, at.column, aiming ? aim_column_ + 1 : columns_.size(), rows_.at(at.row));
    if (at.column + 1 == columns_.size() && at.row.edge + 1 == rows_.size()) return true;
    if (at.column == before.column && at.row == before.row) {
      const bool held_by_aim = aiming && !short_of_aim(at);
      if (!held_by_aim && !step_aside(at, leash2)) {
        blocked_column_ = at.column + 1;
        blocked_row_ = at.row.edge + 1;
        return false;
      }
      aiming = aiming && short_of_aim(at);
    }
    if (at.column > before.column) add(at);
  }
}

template <int D>
void GreedyPath<D>::aim_at(const Saddle& saddle) {
  aim_column_ = saddle.column();
  aim_row_ = saddle.row();
  while (stairs_ > oldest_ && (corner().column > aim_column_ || corner().row.edge > aim_row_))
    --stairs_;
}

// Returns whether it moved.
template <int D>
bool GreedyPath<D>::step_aside(Corner& at, double leash2) const {
  if (!discrete_) return cross_cells(work_, columns_, rows_, at, leash2);
  at = {std::min(at.column + 1, columns_.size() - 1),
        {std::min(at.row.edge + 1, rows_.size() - 1), 0}};
  return norm2(columns_[at.column] - rows_[at.row.edge]) <= leash2;
}

// Returns false if the frontier is at the end.
template <int D>
bool GreedyPath<D>::go_on_from(const ExactDecider<D>& exact) {
  if (exact.finished()) return false;
  const ReachableInterval& span = exact.frontier().back();
  add({exact.column(), {(span.low.edge + span.last + 1) / 2, 0}});
  return true;
}

// Whether a frontier from some stairs back gets to the column `until`.
template <int D>
bool GreedyPath<D>::detour(double leash, std::size_t back, std::size_t until) {
  stairs_ -= std::min(back, stairs_ - oldest_);
  exact_.start_at(leash, corner().column, corner().row);
  if (exact_.advance(until)) return true;
  blocked_column_ = exact_.column() + 1;
  blocked_row_ = exact_.top_row() + 1;
  return false;
}

template <int D>
bool GreedyPath<D>::run(double leash) {
  if (leash < std::exchange(leash_, leash)) {
    stairs_ = oldest_ = 0;
    corners_[0] = {};
  }
  // The margin grows, so a curve that is all narrows is not entered and left at every vertex.
  for (std::size_t margin = 2; !climb(square(leash)); ++margin) {
    // Going back over a tall stair costs more than looking for a proof that it is no use.
    constexpr std::size_t kTall = 256;
    const Corner& before = corners_[(stairs_ - (stairs_ > oldest_ ? 1 : 0)) % kRemembered];
    if (blocked_row_ > before.row.edge + kTall && hopeless(leash)) return false;
    if (!detour(leash, 1, corner().column + margin)) return false;
    if (!go_on_from(exact_)) break;
  }
  return true;
}

template <int D>
bool GreedyPath<D>::settle(ExactDecider<D>& exact, double leash) {
  exact.start(leash);
  for (std::size_t margin = 4, until = 0;; margin *= 2) {
    until = std::max(until, blocked_column_) + margin;
    // Far from the start, a longer detour is still much cheaper than the exact run.
    bool through = false;
    for (std::size_t back = 2; !through && back <= stairs_ - oldest_ && 6 * back < stairs_;
         back *= 3) {
      through = detour(leash, back, until);
      // A search that has a corridor wants the certificate of a whole run.
      if (through || exact.confined()) continue;
      exact_.start_anywhere(leash, corner().column);
      if (!exact_.advance(until)) return false;
    }
    if (!through) {
      if (!exact.advance(until)) return false;
      oldest_ = stairs_ + 1;
    }
    if (!go_on_from(through ? exact_ : exact) || run(leash)) return true;
  }
}

template class GreedyPath<2>;
template class GreedyPath<3>;

}  // namespace frechet
