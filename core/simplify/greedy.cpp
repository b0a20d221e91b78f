#include "core/simplify/greedy.h"

namespace frechet {

Vector<Index> simplify_greedy(Work& work, ShortcutTest& shortcuts, double tolerance,
                              std::size_t most) {
  const std::size_t size = shortcuts.size();
  return walk(work, size, most, [&](std::size_t first) {
    std::size_t good = first + 1;
    std::size_t bad = size;
    // The test tests eight vertices at the price of one, so the search starts there.
    for (std::size_t reach = 9; bad == size && good + 1 < size; reach = 2 * reach - 1) {
      const std::size_t last = std::min(first + reach, size - 1);
      (shortcuts.fits(first, last, tolerance) ? good : bad) = last;
    }
    while (good + 1 < bad) {
      const std::size_t last = (good + bad) / 2;
      (shortcuts.fits(first, last, tolerance) ? good : bad) = last;
    }
    return good;
  });
}

}  // namespace frechet
