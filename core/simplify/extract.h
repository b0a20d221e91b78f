// Simplification by descending the hierarchy of simplification_tree.h, whose errors are computed as
// they are needed. The result is that of a stored hierarchy. O(n log n).
#pragma once

#include "core/simplify/simplification_tree.h"

namespace frechet {

inline Vector<Index> simplify_extract(Work& work, ShortcutTest& shortcuts, double tolerance) {
  const SimplificationTree tree(shortcuts.size());
  return tree.extract(work, kUnlimited, [&](std::size_t vertex) {
    return tree.error(shortcuts, vertex) * shortcuts.extent() > tolerance;
  });
}

}  // namespace frechet
