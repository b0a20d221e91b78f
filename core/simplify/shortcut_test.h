// Measures stretches of one line against the edges that would replace them, in users' units.
//
// A ShortcutTest errs on the safe side: what it accepts for a tolerance has a computed Fréchet
// distance of at most that tolerance. The margin is the accuracy of distances; on the earth it is
// also up to 1.1% and 1 cm. Each question takes time linear in the stretch.
#pragma once

#include <memory>

#include "core/base/curve.h"
#include "core/base/space.h"

namespace frechet {

class ShortcutTest {
 public:
  ShortcutTest() = default;
  ShortcutTest(const ShortcutTest&) = delete;
  ShortcutTest& operator=(const ShortcutTest&) = delete;
  virtual ~ShortcutTest() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;

  // About the diameter of the line; positive and finite.
  [[nodiscard]] virtual double extent() const = 0;

  // Whether vertices first..last are within the tolerance of the edge from first to last: exact.
  [[nodiscard]] virtual bool fits(std::size_t first, std::size_t last, double tolerance) = 0;

  // An upper bound on the least such tolerance, at most three times it: see projection_morphing.h.
  [[nodiscard]] virtual double width(std::size_t first, std::size_t last) = 0;

  // The vertex that ends the edge from `first` in a radial scan: the first one that is farther than
  // the tolerance, or the last of the line.
  [[nodiscard]] virtual std::size_t radial_end(std::size_t first, double tolerance) = 0;
};

std::unique_ptr<ShortcutTest> make_shortcut_test(Work& work, const Vertices& line, Space space);

// For a curve in the engine's coordinates, which must outlive the test.
template <int D>
std::unique_ptr<ShortcutTest> make_shortcut_test(Work& work, const Curve<D>& curve);

}  // namespace frechet
