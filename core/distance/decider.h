// The whole decider for one direction of travel: filters, then the exact run, and the critical
// values that their certificates point to.
//
// DistanceSearch asks a Decider whether a leash suffices, and which closed forms are worth asking
// about next. bound() is never above the answer; the other closed forms are guesses. Costs and
// errors are those of ExactDecider and LowerBound. Once a leash has sufficed, no longer one may be
// asked about.
#pragma once

#include <optional>

#include "core/distance/greedy_path.h"
#include "core/distance/lower_bound.h"

namespace frechet {

template <int D>
class Decider {
 public:
  Decider(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
          const std::optional<OpenEnds>& open);

  // Whether the leash suffices, by a whole run. A success narrows the corridor.
  bool explore(double leash);

  // The same where the ends are not open, in less time, and without the corridor.
  bool decide(double leash) { return try_greedy(leash) || settle(leash); }

  // The two halves of decide(): only a success of the first is final.
  bool try_greedy(double leash);
  bool settle(double leash);

  // `opposite` walks the reversed curves, and has other dead ends. Both have explored with success.
  void narrow_by(const Decider& opposite);

  // The greatest of `known` and the corridor's lower bounds.
  double bound(double known);

  // After the greedy path has failed for that leash: the top of the next hill that it cannot pass,
  // or a negative number; and what stopped it.
  double next_hill(double leash);
  [[nodiscard]] const std::optional<Conflict>& conflict() const { return greedy_.conflict(); }

  // After a failure: the first column that no path passed.
  [[nodiscard]] std::size_t blocked_column() const { return blocked_column_; }

  // After a failure at `low`: a leash in (low, high) that would undo an event of that run...
  [[nodiscard]] std::optional<double> monotonicity_event_between(double low, double high) const;

  // ...or that would let a vertex at which it stopped reach another edge.
  [[nodiscard]] std::optional<double> vertex_edge_event_between(double low, double high) const;

  [[nodiscard]] const LowerBound<D>& lower_bound() const { return lower_bound_; }

  // Measures of time: the last success and the last failure together, and whether the failure was
  // by far the quicker.
  [[nodiscard]] std::size_t effort() const { return success_effort_ + failure_effort_; }
  [[nodiscard]] bool fails_early() const { return 16 * failure_effort_ < success_effort_; }

 private:
  bool note_failure();

  const Curve<D>& columns_;
  const Curve<D>& rows_;
  ExactDecider<D> exact_;
  GreedyPath<D> greedy_;
  LowerBound<D> lower_bound_;
  std::size_t blocked_column_ = 0;
  std::size_t blocked_row_ = 0;
  std::size_t success_effort_ = 0;
  std::size_t failure_effort_ = 0;
};

}  // namespace frechet
