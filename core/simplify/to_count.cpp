#include "core/simplify/to_count.h"

#include "core/simplify/greedy.h"

namespace frechet {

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
