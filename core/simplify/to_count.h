// Simplification to a number of vertices: the greedy result for the least tolerance that bisection
// finds, to 0.1%. O(n log n) for each of about 16 tries.
#pragma once

#include "core/simplify/shortcut_test.h"
#include "core/simplify/subsequence.h"

namespace frechet {

// At most `most` >= 2 vertices.
Vector<Index> simplify_to_count(Work& work, ShortcutTest& shortcuts, std::size_t most);

}  // namespace frechet
