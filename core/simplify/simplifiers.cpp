#include "core/simplify/simplifiers.h"

namespace frechet {
namespace {

template <class NextVertex>
Vector<Index> walk(Work& work, std::size_t size, std::size_t most, NextVertex next_vertex) {
  Vector<Index> kept(1, 0, &work);
  while (kept.back() + std::size_t{1} < size) {
    work.poll();
    if (kept.size() == most) return Vector<Index>(&work);
    kept.push_back(static_cast<Index>(next_vertex(kept.back())));
  }
  return kept;
}

}  // namespace

Vector<Index> simplify_radial(Work& work, ShortcutTest& shortcuts, double tolerance) {
  return walk(work, shortcuts.size(), kUnlimited,
              [&](std::size_t first) { return shortcuts.radial_end(first, tolerance); });
}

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

Vector<Index> simplify_to_count(Work& work, ShortcutTest& shortcuts, std::size_t most) {
  Vector<Index> best = simplify_greedy(work, shortcuts, 0, most);
  if (!best.empty()) return best;
  best.assign({0, static_cast<Index>(shortcuts.size() - 1)});
  // Tolerances are extent * 2^exponent, for they range over many orders of magnitude.
  double low = -56;
  double high = 8;
  while (most > 2 && high - low > 1e-3) {
    const double middle = (low + high) / 2;
    Vector<Index> kept =
        simplify_greedy(work, shortcuts, shortcuts.extent() * std::exp2(middle), most);
    (kept.empty() ? low : high) = middle;
    if (!kept.empty()) best.swap(kept);
  }
  return best;
}

}  // namespace frechet
