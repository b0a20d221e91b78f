// Radial simplification: keeps each vertex that is farther than the tolerance from the last one
// kept. O(n).
#pragma once

#include "core/simplify/shortcut_test.h"
#include "core/simplify/subsequence.h"

namespace frechet {

Vector<Index> simplify_radial(Work& work, ShortcutTest& shortcuts, double tolerance);

}  // namespace frechet
