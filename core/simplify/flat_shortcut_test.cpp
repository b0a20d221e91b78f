#include "core/simplify/flat_shortcut_test.h"

#include "core/base/scaled_pair.h"
#include "core/simplify/projection_morphing.h"

namespace frechet {
namespace {

constexpr double kRelativeMargin = 1e-9;

}  // namespace

template <int D>
FlatShortcutTest<D>::FlatShortcutTest(Work& work, const Curve<D>& curve)
    : work_(work), curve_(&curve) {
  prepare();
}

template <int D>
FlatShortcutTest<D>::FlatShortcutTest(Work& work, const Vertices& line)
    : work_(work), owned_(std::in_place, work, line), curve_(&*owned_) {
  prepare();
}

template <int D>
void FlatShortcutTest<D>::prepare() {
  scale_ = safe_scale(magnitude(curve_->box()));
  if (scale_ != 1) curve_ = &owned_.emplace(scaled(work_, *curve_, scale_));
  extent_ = curve_->box().diagonal();
}

template <int D>
double FlatShortcutTest<D>::radius(double tolerance) const {
  return std::clamp(tolerance * scale_ * (1 - kRelativeMargin) - noise(), 0.0, 2 * extent_);
}

template <int D>
double FlatShortcutTest<D>::extent() const {
  return std::clamp(extent_ / scale_, kTiny, std::numeric_limits<double>::max());
}

template <int D>
bool FlatShortcutTest<D>::fits(std::size_t first, std::size_t last, double tolerance) {
  const Segment<D> edge = edge_across(curve_->axes(), first, last);
  const double radius2 = square(radius(tolerance));
  double t = 0;
  for (std::size_t from = first + 1; from < last; from += kChunk) {
    work_.poll();
    const std::size_t to = std::min(from + kChunk, last);
    if (kernel_.follow_all(curve_->axes(), from, to, edge, radius2, t) < to) return false;
  }
  return true;
}

template <int D>
bool FlatShortcutTest<D>::fits_in_time(std::size_t first, std::size_t last, const Vertices& times,
                                       double tolerance) const {
  const Segment<D> edge = edge_across(curve_->axes(), first, last);
  const double radius2 = square(radius(tolerance));
  const double start = *times[first];
  const double duration = *times[last] - start;
  const auto is_near = [&](std::size_t vertex) {
    return edge.distance2((*curve_)[vertex], (*times[vertex] - start) / duration) <= radius2;
  };
  // A stretch that fails mostly does so in its middle.
  if (!is_near((first + last) / 2)) return false;
  for (std::size_t vertex = first + 1; vertex < last; ++vertex) {
    work_.poll();
    if (!is_near(vertex)) return false;
  }
  return true;
}

template <int D>
double FlatShortcutTest<D>::width(std::size_t first, std::size_t last) {
  work_.poll();
  const double width =
      project_stretch(curve_->axes(), first, last, [](std::size_t /*vertex*/, double /*t*/) {});
  return width == 0 ? 0 : unscaled(width * (1 + kRelativeMargin) + noise(), scale_);
}

template <int D>
std::size_t FlatShortcutTest<D>::radial_end(std::size_t first, double tolerance) {
  return kernel_.first_beyond(*curve_, first + 1, size() - 1, {(*curve_)[first]},
                              square(radius(tolerance)));
}

template class FlatShortcutTest<2>;
template class FlatShortcutTest<3>;

}  // namespace frechet
