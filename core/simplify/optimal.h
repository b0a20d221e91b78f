// Simplification to the fewest vertices: a shortest path among the edges that fit, as by Imai and
// Iri (1988).
//
// Most of those edges are never tested. For k = 1, 2, ... it finds the last vertex that k edges can
// reach, and asks of an earlier vertex only when a path needs it. A ShortcutFilter on a few
// outstanding vertices rules out most edges beforehand. Time is close to linear on tracks and
// O(n^3) at worst; memory is O(n).
#pragma once

#include "core/simplify/shortcut_test.h"

namespace frechet {

// `Test` is a FlatShortcutTest or an EarthShortcutTest.
template <class Test>
Vector<Index> simplify_optimal(Work& work, Test& shortcuts, double tolerance);

}  // namespace frechet
