// Lines with times, for tests. The last coordinate of each point is its M.
#pragma once

#include "core/tests/support/lines.h"

namespace frechet::test {

// The line must outlive the track.
template <int N>
Track timed_track_of(Work& work, const Line<N>& line,
                     Space space = N == 3 ? Space::kPlane : Space::kXyz) {
  Shape shape(work, {0, N == 4, true});
  shape.line = {line.front().data(), line.size(), N};
  shape.make_plain(kLineString);
  return {work, "line", space, std::move(shape)};
}

// Whole times, mostly 1 apart, with repeats and pauses.
template <int D>
Line<D + 1> with_times(const Line<D>& line, Random& random) {
  Line<D + 1> timed(line.size());
  const std::size_t repeats = random.below(4) == 0 ? 19 : 2;
  double time = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    std::ranges::copy(line[i], timed[i].begin());
    if (random.below(20) >= repeats)
      time += random.below(12) == 0 ? static_cast<double>(random.below(9)) : 1;
    timed[i][D] = time;
  }
  return timed;
}

template <int N>
bool is_subsequence(const Line<N>& part, const Line<N>& whole) {
  auto next = part.begin();
  for (const Point<N>& p : whole) next += next != part.end() && *next == p ? 1 : 0;
  return next == part.end();
}

// The distance between two fixes, without their times.
template <int N>
double apart(const Point<N>& p, const Point<N>& q) {
  Point<N> step = p - q;
  step.back() = 0;
  return norm(step);
}

}  // namespace frechet::test
