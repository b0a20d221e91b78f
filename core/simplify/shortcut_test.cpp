#include "core/simplify/shortcut_test.h"

#include "core/simplify/earth_shortcut_test.h"
#include "core/simplify/flat_shortcut_test.h"

namespace frechet {

std::unique_ptr<ShortcutTest> make_shortcut_test(Work& work, const Vertices& line, Space space) {
  if (space == Space::kEarth) return std::make_unique<EarthShortcutTest>(work, line);
  if (space == Space::kXyz) return std::make_unique<FlatShortcutTest<3>>(work, line);
  return std::make_unique<FlatShortcutTest<2>>(work, line);
}

template <int D>
std::unique_ptr<ShortcutTest> make_shortcut_test(Work& work, const Curve<D>& curve) {
  return std::make_unique<FlatShortcutTest<D>>(work, curve);
}

template std::unique_ptr<ShortcutTest> make_shortcut_test(Work&, const Curve<2>&);
template std::unique_ptr<ShortcutTest> make_shortcut_test(Work&, const Curve<3>&);

}  // namespace frechet
