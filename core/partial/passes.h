// The passes of a track along a pattern: stretches that fit it, without overlap, and as many as
// there can be.
//
// Taking the earliest end each time gives the most passes. They are then timed from the last to the
// first, each between the earliest end of the one before and the start of the one after, so none is
// lost. Where a single point fits there would be no end of passes; the track then has to leave the
// pattern before the next. Time: one or two runs of StretchSearch for each pass, and one
// for each attempt that fails. Memory: O(n + m).
#pragma once

#include "core/partial/race_line.h"
#include "core/partial/stretch_search.h"

namespace frechet {

struct Pass {
  Position start;
  Position end;
  double unmatched;
};

// Where one of the most passes lies: it may start at `from`, and has to end by `until`.
template <int D>
struct PassSlot {
  Position from;
  Position until;
  typename StretchSearch<D>::Earliest earliest;
};

template <int D>
Vector<PassSlot<D>> pass_slots(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                               const FitTolerance& tolerance);

// Times passes along one pattern. What it is given outlives it.
template <int D>
class Timekeeper {
 public:
  Timekeeper(Work& work, const Curve<D>& track, const Curve<D>& pattern,
             const FitTolerance& tolerance, const RaceRules& rules);

  StretchSearch<D>& search() { return search_; }

  // `ends` are those of stretches that start between the two positions, or at the one.
  Pass time(const Position& from, const Position& last_start, const Visits& ends);
  [[nodiscard]] Pass time_from(const Position& start, const Visits& ends) const;

 private:
  template <class Starts>
  std::optional<Pass> choose(const Position& last_start, const Visits& ends,
                             Starts starts_of) const;
  [[nodiscard]] double blur(const Position& start, const Position& end) const;
  [[nodiscard]] double unmatched_at(const Visits& visits, const Position& place) const;

  StretchSearch<D> search_;
  const RaceRules& rules_;
  double slack_;
  double length_;
  RaceLine<D> start_line_;
  RaceLine<D> finish_line_;
};

// Both curves are safe to square.
template <int D>
Vector<Pass> passes(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                    const FitTolerance& tolerance, const RaceRules& rules);

}  // namespace frechet
