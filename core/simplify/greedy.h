// Greedy simplification: makes each edge as long as an exponential and a binary search find it can
// be. O(n log n).
#pragma once

#include "core/simplify/shortcut_test.h"
#include "core/simplify/subsequence.h"

namespace frechet {

// Returns nothing once it would keep more than `most` vertices.
Vector<Index> simplify_greedy(Work& work, ShortcutTest& shortcuts, double tolerance,
                              std::size_t most = kUnlimited);

}  // namespace frechet
