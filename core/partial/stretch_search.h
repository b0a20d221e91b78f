// Where the stretches of a track that fit a pattern start and end.
//
// Each question is one run of ExactDecider, or with slack one sweep_with_slack(), and has its cost
// and accuracy. Both curves are safe to square, and outlive the search.
#pragma once

#include "core/distance/exact_decider.h"
#include "core/partial/visit.h"

namespace frechet {

template <int D>
class StretchSearch {
 public:
  // The ends of stretches that start between two positions; the first is the earliest possible.
  struct Earliest {
    Position first_start;
    Position untried;
    Visits ends;

    [[nodiscard]] Position end() const { return ends.front().low; }
  };

  StretchSearch(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                const FitTolerance& tolerance)
      : work_(work), track_(track), pattern_(pattern), tolerance_(tolerance) {}

  // In order, for the stretches that start and end inside the window.
  [[nodiscard]] Visits ends(const OpenEnds& window) const {
    return run(track_, pattern_, window, tolerance_);
  }

  // Tries the track's visits to the pattern's start in turn, and after some failures ever more at
  // once. Without slack, a stretch from a later visit that ended sooner would cross the path of an
  // earlier one, which could then end there too.
  [[nodiscard]] std::optional<Earliest> earliest(Position from) const;

  // These are for stretches known to exist, and give way to rounding until they find them.
  [[nodiscard]] Visits known_ends(const OpenEnds& window) const {
    return insist(track_, pattern_, window);
  }
  [[nodiscard]] Visits known_starts(const Position& from, const Position& end);

  // A short cut round known_starts(), without slack: these hold all its positions, and others.
  [[nodiscard]] Visits possible_starts(const Position& from, const Position& end);

  // A quick test that mostly succeeds where a stretch is within the leash, and nowhere else.
  [[nodiscard]] bool surely_fits(const Position& start, const Position& end) const;

 private:
  Visits visits(const Point<D>& point, Position from, const Position& to) const;
  Visits run(const Curve<D>& track, const Curve<D>& pattern, const OpenEnds& window,
             const FitTolerance& tolerance) const;
  Visits insist(const Curve<D>& track, const Curve<D>& pattern, const OpenEnds& window) const;

  Work& work_;
  const Curve<D>& track_;
  const Curve<D>& pattern_;
  FitTolerance tolerance_;
  std::optional<Curve<D>> backwards_;
  std::optional<Point<D>> far_vertex_;
};

}  // namespace frechet
