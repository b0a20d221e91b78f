#include "core/distance/greedy_path.h"

namespace frechet {
namespace {

// The middle of the highest interval of a frontier.
template <int D>
Corner way_on(const ExactDecider<D>& exact) {
  const ReachableInterval& span = exact.frontier().back();
  return {exact.column(), {(span.low.edge + span.last + 1) / 2, 0}};
}

}  // namespace

template <int D>
GreedyPath<D>::GreedyPath(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion)
    : work_(work),
      columns_(columns),
      rows_(rows),
      motion_(motion),
      stairs_(work, columns, rows, motion),
      exact_(work, columns, rows, motion, Certificate::kNone),
      negative_(work, columns, rows) {}

// Whether a frontier from some stairs back gets to the column `until`.
template <int D>
bool GreedyPath<D>::detour(double leash, std::size_t back, std::size_t until) {
  const Corner start = stairs_.back_up(back);
  exact_.start_at(leash, start.column, start.row);
  if (exact_.advance(until)) return true;
  blocked_column_ = exact_.column() + 1;
  blocked_row_ = exact_.top_row() + 1;
  return false;
}

template <int D>
bool GreedyPath<D>::run(double leash) {
  stairs_.set_leash(leash);
  refuted_ = false;
  // The margin grows, so a curve that is all narrows is not entered and left at every vertex.
  for (std::size_t margin = 1;; ++margin) {
    GateSearch<D> search(columns_, rows_, motion_, leash, stairs_);
    const Passage passage = search.run();
    if (passage == Passage::kOpen) return true;
    blocked_column_ = search.blocked()[0];
    blocked_row_ = search.blocked()[1];
    conflict_ = search.conflict();
    refuted_ = passage == Passage::kClosed || stray(leash).has_value();
    if (refuted_) return false;
    if (!detour(leash, 1, blocked_column_ + margin)) return false;
    if (exact_.finished()) return true;
    stairs_.leap_to(way_on(exact_));
  }
}

template <int D>
bool GreedyPath<D>::settle(ExactDecider<D>& exact, double leash) {
  exact.start(leash);
  for (std::size_t margin = 4, until = 0;; margin *= 2) {
    until = std::max(until, blocked_column_) + margin;
    // Far from the start, a longer detour is still much cheaper than the exact run.
    bool through = false;
    for (std::size_t back = 2;
         !through && back <= stairs_.remembered() && 6 * back < stairs_.corners(); back *= 3) {
      through = detour(leash, back, until);
      // A search that has a corridor wants the certificate of a whole run.
      if (through || exact.confined()) continue;
      exact_.start_anywhere(leash, stairs_.head()[0].edge);
      if (!exact_.advance(until)) return false;
    }
    if (!through && !exact.advance(until)) return false;
    if ((through ? exact_ : exact).finished()) return true;
    if (through) {
      stairs_.leap_to(way_on(exact_));
    } else {
      stairs_.restart_at(way_on(exact));
    }
    if (run(leash)) return true;
    if (refuted_ && !exact.confined()) return false;
  }
}

template <int D>
bool GreedyPath<D>::decide(double leash) {
  if (run(leash)) return true;
  if (refuted_) return false;
  ExactDecider<D> exact(work_, columns_, rows_, motion_, Certificate::kNone);
  return settle(exact, leash);
}

template class GreedyPath<2>;
template class GreedyPath<3>;

}  // namespace frechet
