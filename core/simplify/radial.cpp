#include "core/simplify/radial.h"

namespace frechet {

Vector<Index> simplify_radial(Work& work, ShortcutTest& shortcuts, double tolerance) {
  return walk(work, shortcuts.size(), kUnlimited,
              [&](std::size_t first) { return shortcuts.radial_end(first, tolerance); });
}

}  // namespace frechet
