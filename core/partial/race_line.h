// Chooses, among the places where a stretch may start or end, the one that is timed.
//
// The line goes through an end of the pattern, square to its first or last `distance` of length; in
// three dimensions it is a plane. Time is linear in the edges of the visits.
#pragma once

#include <functional>

#include "core/partial/visit.h"

namespace frechet {

enum class PatternEnd { kStart, kFinish };

struct RaceRules {
  double distance;
  double on_line;                                // a vertex this near to the line is on it
  std::function<double(const Position&)> clock;  // empty for a track without times
};

// Of equally near places the last for a start and the first for a finish, which leaves out a wait.
template <int D>
Position nearest_place(const Work& work, const Curve<D>& track, const Visits& visits,
                       const Point<D>& point, PatternEnd end);

template <int D>
class RaceLine {
 public:
  // The track and the rules outlive the line.
  RaceLine(Work& work, const Curve<D>& track, const Curve<D>& pattern, PatternEnd end,
           const RaceRules& rules);

  // The last crossing of a start line, the first of a finish line, or else the nearest place.
  //
  // A noisy track that never stops crosses several times, and those two would shorten every pass;
  // so if all crossings are within `blur` of time, it is the middle one. A recorder that pauses at
  // a stop leaves one short, slow edge over the line, and all of that is a wait on it.
  [[nodiscard]] Position place(const Visits& visits, double blur = 0) const;

 private:
  [[nodiscard]] double side(std::size_t vertex) const;
  void add_crossings(const Visit& visit, Vector<Position>& crossings) const;
  [[nodiscard]] bool is_noise(const Vector<Position>& crossings, double blur) const;
  [[nodiscard]] bool is_pause(std::size_t edge) const;

  Work& work_;
  const Curve<D>& track_;
  PatternEnd end_;
  const RaceRules& rules_;
  Point<D> through_;
  Point<D> normal_{};  // of length 1, or 0 if the pattern has no direction there
};

}  // namespace frechet
