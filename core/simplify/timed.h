// Simplification in time: at every moment the result is within the tolerance of where the line is,
// so stops and changes of pace are kept. It is the search of greedy.h. O(n log n).
#pragma once

#include "core/simplify/greedy.h"

namespace frechet {

// `Test` is a FlatShortcutTest or an EarthShortcutTest; `*times[vertex]` is finite and in order.
template <class Test>
Vector<Index> simplify_timed(Work& work, Test& shortcuts, const Vertices& times, double tolerance) {
  const auto fits = [&](std::size_t first, std::size_t last) {
    const double duration = *times[last] - *times[first];
    // While time stands still, any monotone morphing matches equal times.
    if (duration == 0) return shortcuts.fits(first, last, tolerance);
    return duration < kInfinity && shortcuts.fits_in_time(first, last, times, tolerance);
  };
  return walk(work, times.count, kUnlimited,
              [&](std::size_t first) { return greedy_end(first, times.count, fits); });
}

}  // namespace frechet
