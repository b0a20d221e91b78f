#include "core/simplify/shortcut_test.h"

#include <optional>

#include "core/base/earth.h"
#include "core/base/kernels.h"
#include "core/base/scaled_pair.h"
#include "core/simplify/projection_morphing.h"

namespace frechet {
namespace {

constexpr double kRelativeMargin = 1e-9;

// A stretch is vertices (first, last) of `axes`, measured against the edge between those two.

template <int D>
bool stretch_fits(Work& work, const Kernels<D>& kernel, const Axes<D>& axes, std::size_t first,
                  std::size_t last, double radius) {
  const Segment<D> edge = edge_across(axes, first, last);
  double t = 0;
  for (std::size_t from = first + 1; from < last; from += kChunk) {
    work.poll();
    const std::size_t to = std::min(from + kChunk, last);
    if (kernel.follow_all(axes, from, to, edge, square(radius), t) < to) return false;
  }
  return true;
}

template <int D>
double stretch_width(Work& work, const Axes<D>& axes, std::size_t first, std::size_t last) {
  work.poll();
  return project_stretch(axes, first, last, [](std::size_t /*vertex*/, double /*t*/) {});
}

template <int D>
class FlatShortcutTest final : public ShortcutTest {
 public:
  FlatShortcutTest(Work& work, const Curve<D>& curve) : work_(work), curve_(&curve) { prepare(); }
  FlatShortcutTest(Work& work, const Vertices& line)
      : work_(work), owned_(std::in_place, work, line), curve_(&*owned_) {
    prepare();
  }

  [[nodiscard]] std::size_t size() const override { return curve_->size(); }
  [[nodiscard]] double extent() const override {
    return std::clamp(extent_ / scale_, kTiny, std::numeric_limits<double>::max());
  }
  bool fits(std::size_t first, std::size_t last, double tolerance) override {
    return stretch_fits(work_, kernel_, curve_->axes(), first, last, radius(tolerance));
  }
  double width(std::size_t first, std::size_t last) override {
    const double width = stretch_width(work_, curve_->axes(), first, last);
    return width == 0 ? 0 : unscaled(width * (1 + kRelativeMargin) + noise(), scale_);
  }
  std::size_t radial_end(std::size_t first, double tolerance) override {
    return kernel_.first_beyond(*curve_, first + 1, size() - 1, {(*curve_)[first]},
                                square(radius(tolerance)));
  }

 private:
  void prepare() {
    scale_ = safe_scale(magnitude(curve_->box()));
    if (scale_ != 1) curve_ = &owned_.emplace(scaled(work_, *curve_, scale_));
    extent_ = norm(curve_->box().high - curve_->box().low);
  }
  [[nodiscard]] double noise() const { return 1e-15 * extent_; }
  [[nodiscard]] double radius(double tolerance) const {
    return std::clamp(tolerance * scale_ * (1 - kRelativeMargin) - noise(), 0.0, 2 * extent_);
  }

  Work& work_;
  const Kernels<D>& kernel_ = kernels<D>();
  std::optional<Curve<D>> owned_;
  const Curve<D>* curve_;
  double scale_ = 1;
  double extent_ = 0;
};

// Projects each stretch from the earth's centre onto the plane that touches its middle. That turns
// arcs into straight edges and shortens no distance, so the flat tests hold for the arcs.
class EarthShortcutTest final : public ShortcutTest {
 public:
  EarthShortcutTest(Work& work, const Vertices& line)
      : work_(work), units_(on_unit_sphere(work, line)), room_(work, 3 * (line.count + kFan)) {
    for (std::size_t k = 0; k < 3; ++k) plane_[k] = room_.data() + k * (line.count + kFan);
  }

  [[nodiscard]] std::size_t size() const override { return units_.size(); }
  [[nodiscard]] double extent() const override {
    return kMetres * norm(units_.box().high - units_.box().low) + kMargin;
  }
  bool fits(std::size_t first, std::size_t last, double tolerance) override {
    if (tolerance < kMargin) return only_repeats(first, last);
    return project(first, last) &&
           stretch_fits(work_, kernel_, plane_, 0, last - first, radius(tolerance));
  }
  double width(std::size_t first, std::size_t last) override {
    if (only_repeats(first, last)) return 0;
    if (!project(first, last)) return kInfinity;
    return kMetres * stretch_width(work_, plane_, 0, last - first) + kMargin;
  }
  std::size_t radial_end(std::size_t first, double tolerance) override {
    const std::size_t end = kernel_.first_beyond(units_, first + 1, size() - 1, {units_[first]},
                                                 square(radius(tolerance)));
    // Arcs to one point spread before they meet if they are long, and chords are shorter than arcs.
    constexpr double kShort = 1e-2;
    if (end == first + 1 || norm(units_[end] - units_[first]) + radius(tolerance) < kShort)
      return end;
    for (std::size_t last = end;; last = (first + last) / 2) {
      if (last == first + 1 || fits(first, last, tolerance)) return last;
    }
  }

 private:
  // The most metres that a radian can be: at the poles, and a little for rounding.
  static constexpr double kMetres = 1.0001 * kEquatorialRadius / (1 - kFlattening);
  static constexpr double kMargin = 2 * kSag;

  static double radius(double tolerance) {
    return std::clamp((tolerance - kMargin) / kMetres, 0.0, 1e3);
  }

  // Whether the stretch is a run of its first point followed by a run of its last.
  [[nodiscard]] bool only_repeats(std::size_t first, std::size_t last) const {
    const std::size_t moved = kernel_.first_beyond(units_, first, last, {units_[first]}, 0);
    return kernel_.first_beyond(units_, moved, last, {units_[last]}, 0) == last;
  }

  bool project(std::size_t first, std::size_t last) {
    constexpr double kLeastCosine = 0.2;
    const Point<3> sum = units_[first] + units_[last];
    const Point<3> middle = (1 / std::max(norm(sum), kTiny)) * sum;
    for (std::size_t i = first; i <= last; ++i) {
      work_.poll();
      const double cosine = dot(units_[i], middle);
      if (cosine < kLeastCosine) return false;
      plane_.set(i - first, (1 / cosine) * units_[i]);
    }
    for (std::size_t i = 1; i < kFan; ++i) plane_.set(last - first + i, {});
    return true;
  }

  Work& work_;
  const Kernels<3>& kernel_ = kernels<3>();
  Curve<3> units_;
  Buffer<double> room_;
  Axes<3> plane_{};
};

}  // namespace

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
