// Finds the shortest leash with which ExactDecider succeeds, in a handful of runs.
//
// A lower bound and one success at that bound are a proof, so the search jumps between closed
// forms. It starts from the ends, and raises the leash over what stops the greedy path, as a Scout
// advises. Where that does not settle it, whole runs give bounds from their corridor, and the
// events at which they ended. Bisection fills in when no closed form is in sight, and so bounds the
// number of runs by about a hundred. It then also tries the reversed curves, and goes on in the
// quicker direction.
//
// The result is within 2 * kPrecision relative and 2 * noise absolute of the answer. Where a
// distance from a vertex to an edge or a vertex is the answer, the result is that value.
#pragma once

#include <optional>

#include "core/distance/scout.h"

namespace frechet {

inline constexpr double kPrecision = 1e-10;

// A leash with which ExactDecider surely succeeds, if `distance` came from the search.
constexpr double sufficient(double distance, double noise) {
  // Squares lose digits under 1e-154, and a ScaledPair that small is not scaled if it is far from
  // zero.
  constexpr double kUnderflow = 1e-145;
  return distance * (1 + 5 * kPrecision) + noise + kUnderflow;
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

// The ends, and the extreme vertices of each curve, must find a partner.
template <int D>
double least_by_corners(const Curve<D>& columns, const Curve<D>& rows) {
  const Box<D>& a = columns.box();
  const Box<D>& b = rows.box();
  double largest = end_distance(columns, rows);
  for (int k = 0; k < D; ++k) {
    largest = std::max({largest, std::abs(a.low[k] - b.low[k]), std::abs(a.high[k] - b.high[k])});
  }
  return largest;
}

// Either point may wait at its start while the other goes all the way, and then follow.
template <int D>
double most_by_corners(const Curve<D>& columns, const Curve<D>& rows) {
  const auto in_turn = [](const Curve<D>& first, const Curve<D>& second) {
    return std::max(first.box().farthest2(second.front()), second.box().farthest2(first.back()));
  };
  return std::sqrt(std::min(in_turn(columns, rows), in_turn(rows, columns)));
}

template <int D>
class DistanceSearch {
 public:
  // `noise` is that of the ScaledPair that the curves come from.
  DistanceSearch(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                 double noise, const std::optional<OpenEnds>& open = {});

  // Bounds with upper <= factor * lower; equal ones for factor 1. An answer under `least` counts as
  // that. Call it, or below(), once.
  Bounds narrow(double factor, double least = 0);

  // The answer, unless it is above `limit`.
  std::optional<double> below(double limit);

 private:
  // Bisections before the search spends more on finding a closed form.
  static constexpr unsigned kPatience = 3;

  bool explore(double leash);
  bool fail(double leash);
  bool decide(double leash);
  void look_from_behind();
  void choose_decider();
  Decider<D>& other_decider() { return decider_ == &forward_ ? *backward_ : forward_; }
  double raised_bound();
  bool suffices(double leash, Scout<D>& scout, Finding& finding);
  [[nodiscard]] bool is_inside(double leash) const {
    return leash > lower_ && just_above(leash) < upper_;
  }
  bool is_answer(double leash);
  void guess(double estimate);
  [[nodiscard]] double just_above(double leash) const { return leash * (1 + precision_) + noise_; }
  [[nodiscard]] double just_below(double leash) const { return leash * (1 - precision_) - noise_; }
  [[nodiscard]] bool closed() const { return just_below(upper_) <= just_above(lower_); }

  Work& work_;
  Motion motion_;
  bool open_ends_;
  const Curve<D>& columns_;
  const Curve<D>& rows_;
  // Distances between vertices suffer no cancellation, so a discrete search is exact.
  double precision_;
  double noise_;
  Decider<D> forward_;
  std::optional<std::pair<Curve<D>, Curve<D>>> reversed_;
  std::optional<Decider<D>> backward_;
  Decider<D>* decider_ = &forward_;  // the one that has been quicker

  double lower_ = 0;
  double upper_;
  double growth_ = 0.008;
  unsigned bisections_ = 0;
  unsigned next_review_ = kPatience;
  bool succeeded_ = false;
  bool corridor_searched_ = false;
  std::optional<double> event_;  // may have ended the last failed run
};

}  // namespace frechet
