#include "core/distance/scout.h"

#include "core/distance/distance_search.h"

namespace frechet {

template <int D>
Scout<D>::Scout(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                double noise, double factor, Decider<D>& decider)
    : work_(work),
      columns_(columns),
      rows_(rows),
      motion_(motion),
      noise_(noise),
      factor_(factor),
      decider_(decider),
      least_by_corners_(least_by_corners(columns, rows)),
      coarse_(columns, rows) {}

template <int D>
Finding Scout<D>::look_ahead(double leash) {
  if (const std::optional<Conflict>& conflict = decider_.conflict()) {
    const double bound = least_leash(work_, columns_, rows_, motion_, *conflict);
    if (bound > leash) return {bound};
  }
  // Samples tell little where they are many leashes apart.
  constexpr double kWidestGap = 5;
  constexpr double kLoosestFactor = 1.05;  // for which they pay
  if (samples_ == Samples::kNone && factor_ < kLoosestFactor &&
      coarse_.sample(kWidestGap * std::max(leash, least_by_corners_))) {
    samples_ = Samples::kRough;
    Finding finding = from_samples(leash);
    if (finding.bound <= leash || finding.hunch > leash) finding = from_more_samples(leash);
    if (finding.is_above(leash)) {
      hills_left_ = 0;
      return finding;
    }
  }
  // Where each hill is a little higher than the one before, it is better to look for the highest.
  if (hills_left_ == 0) return {};
  const double bound = decider_.next_hill(leash);
  hills_left_ = bound > leash ? hills_left_ - 1 : 0;
  return {bound};
}

template <int D>
Finding Scout<D>::look_closer(double leash) {
  return samples_ == Samples::kRough ? from_more_samples(leash) : Finding{from_window(leash)};
}

// The saddle's vertex gives a bound, and the saddle a hunch if it is higher than that.
template <int D>
Finding Scout<D>::from_samples(double leash) const {
  const Saddle saddle =
      saddle_near(work_, columns_, rows_, target_of(motion_), coarse_.bottleneck());
  if (saddle.height <= leash) return {};
  const double bound = decider_.lower_bound().of_vertex(saddle);
  return {bound, bound < saddle.height ? saddle.height : -1};
}

template <int D>
Finding Scout<D>::from_more_samples(double leash) {
  samples_ = Samples::kRefined;
  coarse_.refine();
  return from_samples(leash);
}

// The least leash that gets the columns around the block from anywhere to anywhere, or a negative
// number where that is hardly less work than the whole.
template <int D>
double Scout<D>::from_window(double leash) {
  constexpr double kLeashesBack = 6;
  constexpr double kLeashesAhead = 4;
  if (windows_left_ == 0) return -1;
  --windows_left_;
  const std::size_t last = columns_.size() - 1;
  const std::size_t block = std::min(decider_.blocked_column(), last);
  const std::size_t to = kernels<D>().first_beyond(columns_, block, last, {columns_[block]},
                                                   square(kLeashesAhead * leash));
  std::size_t from = block;
  for (; from > 0 && norm2(columns_[from] - columns_[block]) < square(kLeashesBack * leash); --from)
    work_.poll();
  if (3 * (to - from) >= 2 * last) return -1;
  // A stop's jitter can be hard to solve, and in vain if a far longer leash is needed elsewhere.
  if (!GreedyPath<D>(work_, columns_, rows_, motion_).run(2 * leash)) return -1;
  const Curve<D> window =
      Curve<D>::generate(work_, to - from + 1, [&](std::size_t i) { return columns_[from + i]; });
  const OpenEnds ends{{}, from == 0 ? 0 : rows_.size(), {rows_.size(), 0}};
  return DistanceSearch<D>(work_, window, rows_, motion_, noise_, ends)
      .narrow(factor_, leash)
      .lower;
}

template class Scout<2>;
template class Scout<3>;

}  // namespace frechet
