// The ShortcutTest for a line on the earth, with or without its heights.
//
// It measures each stretch in the ArcFrame of the edge across it, so edges may be of any length
// short of the antipodes. Along an edge the height changes evenly. It errs on the safe side by up
// to 1.1% and 1 cm, and by more for tolerances of hundreds of kilometres or heights far from the
// ground.
#pragma once

#include "core/simplify/arc_frame.h"
#include "core/simplify/offset.h"
#include "core/simplify/shortcut_test.h"

namespace frechet {

class EarthShortcutTest final : public ShortcutTest {
 public:
  // With `use_z` the third ordinate is the height in metres.
  EarthShortcutTest(Work& work, const Vertices& line, bool use_z = false);

  [[nodiscard]] std::size_t size() const override { return units_.size(); }
  [[nodiscard]] double extent() const override;
  bool fits(std::size_t first, std::size_t last, double tolerance) override;
  double width(std::size_t first, std::size_t last) override;
  std::size_t radial_end(std::size_t first, double tolerance) override;

  // These are as in FlatShortcutTest.
  [[nodiscard]] bool fits_in_time(std::size_t first, std::size_t last, const Vertices& times,
                                  double tolerance) const;
  [[nodiscard]] bool has_height() const { return !heights_.empty(); }
  [[nodiscard]] auto seen_from(std::size_t viewer) const {
    const Point<3> up = units_[viewer];
    const Point<3> x = any_tangent(up);
    return [this, up, x, y = cross(up, x), level = height(viewer)](std::size_t vertex) {
      const Point<3> away = units_[vertex] - up;
      return Offset{{{dot(away, x), dot(away, y)}},
                    {{2 * quick_asin(norm(away) / 2), height(vertex) - level}}};
    };
  }
  [[nodiscard]] double as_offset(double tolerance) const {
    return 1.001 * radius(tolerance) + 1e-10;
  }

 private:
  // A place on the stretch: t along the edge that ends at `vertex`, in the frame's coordinates.
  struct Sample {
    std::size_t vertex;
    double t;
    Point<3> point;
  };

  template <class Accept>
  bool accepts(std::size_t first, std::size_t last, double widest, Accept accept) const;

  [[nodiscard]] double height(std::size_t vertex) const {
    return has_height() ? heights_[vertex] : 0;
  }
  [[nodiscard]] double radius(double tolerance) const;
  [[nodiscard]] std::size_t repeats_end(std::size_t first, std::size_t last) const;
  [[nodiscard]] bool only_repeats(std::size_t first, std::size_t last) const;

  Work& work_;
  Curve<3> units_;
  double metres_;           // the most that a radian can be
  Vector<double> heights_;  // in radians
  double height_range_ = 0;
};

}  // namespace frechet
