// The ShortcutTest for a line in the plane or in XYZ, at any scale. It errs on the safe side by the
// accuracy of distances only.
#pragma once

#include <optional>

#include "core/base/kernels.h"
#include "core/simplify/offset.h"
#include "core/simplify/shortcut_test.h"

namespace frechet {

template <int D>
class FlatShortcutTest final : public ShortcutTest {
 public:
  // The curve must outlive the test.
  FlatShortcutTest(Work& work, const Curve<D>& curve);
  FlatShortcutTest(Work& work, const Vertices& line);

  [[nodiscard]] std::size_t size() const override { return curve_->size(); }
  [[nodiscard]] double extent() const override;
  bool fits(std::size_t first, std::size_t last, double tolerance) override;
  double width(std::size_t first, std::size_t last) override;
  std::size_t radial_end(std::size_t first, double tolerance) override;

  // Whether each vertex is within the tolerance of where the edge is at its time, `*times[vertex]`.
  // The edge takes a positive and finite time.
  [[nodiscard]] bool fits_in_time(std::size_t first, std::size_t last, const Vertices& times,
                                  double tolerance) const;

  [[nodiscard]] static constexpr bool has_height() { return D == 3; }

  // A function from a vertex to its Offset, and a little more than a tolerance in those units.
  [[nodiscard]] auto seen_from(std::size_t viewer) const {
    return [this, from = (*curve_)[viewer], unit = per_extent()](std::size_t vertex) {
      const Point<D> away = unit * ((*curve_)[vertex] - from);
      const Point<2> plan{{away[0], away[1]}};
      return Offset{plan, {{norm(plan), has_height() ? away.back() : 0}}};
    };
  }
  [[nodiscard]] double as_offset(double tolerance) const {
    return radius(tolerance) * per_extent() * (1 + 1e-9) + 1e-14;
  }

 private:
  void prepare();
  [[nodiscard]] double noise() const { return 1e-15 * extent_; }
  [[nodiscard]] double per_extent() const { return 1 / std::max(extent_, kTiny); }
  [[nodiscard]] double radius(double tolerance) const;

  Work& work_;
  const Kernels<D>& kernel_ = kernels<D>();
  std::optional<Curve<D>> owned_;
  const Curve<D>* curve_;
  double scale_ = 1;
  double extent_ = 0;
};

}  // namespace frechet
