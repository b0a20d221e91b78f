// Greedy simplification, after Agarwal, Har-Peled, Mustafa and Wang (2005): each edge is as long as
// an exponential and a binary search find it can be. O(n log n).
//
// A longer edge may fit where a shorter one does not, so that need not be the longest. The next
// nine vertices are all tried. The result has no more vertices than the fewest for half the
// tolerance.
#pragma once

#include "core/simplify/shortcut_test.h"
#include "core/simplify/subsequence.h"

namespace frechet {

// Where the edge from `first` ends, among `size` vertices, given `fits(first, last)`.
template <class Fits>
std::size_t greedy_end(std::size_t first, std::size_t size, Fits fits) {
  // A vector tests eight vertices at the price of one.
  constexpr std::size_t kNear = 9;
  const std::size_t near = std::min(first + kNear, size - 1);
  std::size_t good = near;
  while (good > first + 1 && !fits(first, good)) --good;
  if (good < near) return good;
  std::size_t bad = size;
  for (std::size_t reach = 2 * kNear - 1; bad == size && good + 1 < size; reach = 2 * reach - 1) {
    const std::size_t last = std::min(first + reach, size - 1);
    (fits(first, last) ? good : bad) = last;
  }
  while (good + 1 < bad) {
    const std::size_t last = (good + bad) / 2;
    (fits(first, last) ? good : bad) = last;
  }
  return good;
}

// Returns nothing once it would keep more than `most` vertices.
Vector<Index> simplify_greedy(Work& work, ShortcutTest& shortcuts, double tolerance,
                              std::size_t most = kUnlimited);

}  // namespace frechet
