// Finds the shortest leash with which Reach succeeds, in a handful of runs.
//
// A lower bound and one success at that bound are a proof, so the search jumps between closed
// forms: distances of end points, bounds from the corridor, and the monotonicity events at which
// the last run ended. Bisection fills in when no closed form is in sight, and so bounds the number
// of runs by about a hundred.
//
// The result is within 2 * kPrecision relative and 2 * noise absolute of the answer. Where a
// distance from a vertex to an edge or a vertex is the answer, the result is that value.
#pragma once

#include <optional>

#include "core/corridor.h"
#include "core/dash.h"
#include "core/reach.h"

namespace frechet {

inline constexpr double kPrecision = 1e-10;

// A leash with which Reach surely succeeds, if `distance` came from the search.
constexpr double sufficient(double distance, double noise) {
  return distance * (1 + 5 * kPrecision) + noise;
}

struct Bounds {
  double lower;
  double upper;
};

// The least leash that any path needs at its two ends.
template <int D>
double end_distance(const Curve<D>& a, const Curve<D>& b) {
  return std::sqrt(std::max(norm2(a.front() - b.front()), norm2(a.back() - b.back())));
}

// The farthest that a point of one box can be from a point of the other.
template <int D>
double farthest_distance(const Box<D>& a, const Box<D>& b) {
  Point<D> gap;
  for (int k = 0; k < D; ++k) gap[k] = std::max(a.high[k] - b.low[k], b.high[k] - a.low[k]);
  return norm(gap);
}

template <int D>
class Search {
 public:
  // `noise` is that of the Pair that the curves come from.
  Search(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion, double noise,
         const std::optional<OpenEnds>& open = {});

  // Bounds with upper <= factor * lower; equal ones for factor 1. Call it, or below(), once.
  Bounds narrow(double factor);

  // The answer, unless it is above `limit`.
  std::optional<double> below(double limit);

 private:
  bool probe(double leash);
  void probe_from_behind();
  double raised_bound();
  bool suffices(double leash, double& bound);
  void guess();
  [[nodiscard]] double just_above(double leash) const { return leash * (1 + precision_) + noise_; }
  [[nodiscard]] double just_below(double leash) const { return leash * (1 - precision_) - noise_; }
  [[nodiscard]] bool closed() const { return just_below(upper_) <= just_above(lower_); }
  [[nodiscard]] double latest_turn() const;

  Work& work_;
  Motion motion_;
  bool open_ends_;
  const Curve<D>& columns_;
  const Curve<D>& rows_;
  // Distances between vertices suffer no cancellation, so a discrete search goes to the last
  // digits.
  double precision_;
  double noise_;
  Reach<D> reach_;
  Dash<D> dash_;
  Corridor<D> corridor_;
  std::optional<std::pair<Curve<D>, Curve<D>>> reversed_;

  double lower_ = 0;
  double upper_;
  double growth_ = 0.025;
  unsigned bisected_successes_ = 0;
  bool succeeded_ = false;
  bool corridor_searched_ = false;
  // Where the last failed run ended, and the event that may have ended it.
  std::size_t blocked_column_ = 0;
  std::size_t blocked_row_ = 0;
  double turn_ = -1;
};

}  // namespace frechet
