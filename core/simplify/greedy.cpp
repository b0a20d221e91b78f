#include "core/simplify/greedy.h"

namespace frechet {

Vector<Index> simplify_greedy(Work& work, ShortcutTest& shortcuts, double tolerance,
                              std::size_t most) {
  const std::size_t size = shortcuts.size();
  const auto fits = [&](std::size_t first, std::size_t last) {
    return shortcuts.fits(first, last, tolerance);
  };
  return walk(work, size, most, [&](std::size_t first) { return greedy_end(first, size, fits); });
}

}  // namespace frechet
