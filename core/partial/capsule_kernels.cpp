#include "core/partial/capsule_kernels.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/partial/capsule_kernels.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include "core/base/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet {
namespace HWY_NAMESPACE {
namespace {

// Coordinate k of the points at `values`, from the start of the axis.
template <int D>
HWY_INLINE Vec offset(const double* values, const Chord<D>& axis, int k) {
  return hn::Sub(hn::Sub(load(values), all(axis.from.base[k])), all(axis.from.offset[k]));
}

// Calls visit(k, gap) with each coordinate of the way from the nearest point of the axis to the
// points at `offsets(k)`, and returns its square.
template <int D, class Offsets, class Visit>
HWY_INLINE Vec from_axis(const Chord<D>& axis, const Offsets& offsets, const Visit& visit) {
  Vec product = all(0);
  for (int k = 0; k < D; ++k) product = hn::MulAdd(offsets(k), all(axis.along[k]), product);
  const Vec t = hn::Min(hn::Max(hn::Mul(product, all(axis.per_product)), all(0)), all(1));
  Vec distance2 = all(0);
  for (int k = 0; k < D; ++k) {
    const Vec gap = hn::NegMulAdd(t, all(axis.along[k]), offsets(k));
    distance2 = hn::MulAdd(gap, gap, distance2);
    visit(k, gap);
  }
  return distance2;
}

// A box counts as the ball around it.
template <int D>
Overlap boxes(const BoxLevel<D>& level, std::size_t first, const Chord<D>& axis, double radius) {
  const double rounding2 = 1e-20 * norm2(axis.along);
  const std::size_t count = std::min(kFan, level.count - first);
  Overlap overlap{0, 0};
  for (std::size_t lane = 0; lane < count; lane += hn::Lanes(kTag)) {
    const auto half = [&](int k) HWY_ATTR {
      return hn::Mul(
          all(0.5), hn::Sub(load(level.high[k] + first + lane), load(level.low[k] + first + lane)));
    };
    const auto centre = [&](int k) HWY_ATTR {
      return hn::Add(offset(level.low[k] + first + lane, axis, k), half(k));
    };
    Vec size2 = all(0);
    const Vec distance2 = from_axis(axis, centre, [&](int k, Vec /*gap*/) HWY_ATTR {
      size2 = hn::MulAdd(half(k), half(k), size2);
    });
    const Vec size = hn::Sqrt(size2);
    const Vec room = hn::Sub(all(radius), size);
    const Vec reach = hn::Mul(hn::Add(all(radius), size), all(1.001));
    overlap.inside |= bits_of(hn::Lt(distance2, hn::Mul(room, hn::Abs(room)))) << lane;
    overlap.near |= bits_of(hn::Le(distance2, hn::MulAdd(reach, reach, all(rounding2)))) << lane;
  }
  return overlap;
}

// An edge is not near if it starts outside, and ends behind the plane that touches the capsule
// nearest to its start.
template <int D>
Overlap edges(const Axes<D>& axes, std::size_t first, const Chord<D>& axis, double radius) {
  Bits vertices_inside = 0;
  Bits behind = 0;
  for (std::size_t lane = 0; lane <= kFan; lane += hn::Lanes(kTag)) {
    const std::size_t i = first + lane;
    Vec outward = all(0);
    Vec squares = all(norm2(axis.along));
    const Vec distance2 = from_axis(
        axis, [&](int k) HWY_ATTR { return offset(axes[k] + i, axis, k); },
        [&](int k, Vec gap) HWY_ATTR {
          const Vec along = hn::Sub(load(axes[k] + i + 1), load(axes[k] + i));
          outward = hn::MulAdd(gap, hn::Add(gap, along), outward);
          squares = hn::MulAdd(along, along, squares);
        });
    vertices_inside |= bits_of(hn::Le(distance2, all(square(radius)))) << lane;
    if (lane == kFan) break;
    const Vec rounding = hn::Mul(all(1e-13), hn::Add(squares, distance2));
    behind |= bits_of(hn::Gt(outward, hn::MulAdd(all(radius), hn::Sqrt(distance2), rounding)))
              << lane;
  }
  return {vertices_inside & (vertices_inside >> 1), vertices_inside | ~behind};
}

template <int D>
constexpr CapsuleKernels<D> kTable{boxes<D>, edges<D>};

}  // namespace

const CapsuleKernels<2>* planar_capsule_table() { return &kTable<2>; }
const CapsuleKernels<3>* spatial_capsule_table() { return &kTable<3>; }

}  // namespace HWY_NAMESPACE
}  // namespace frechet
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frechet {

HWY_EXPORT(planar_capsule_table);
HWY_EXPORT(spatial_capsule_table);

template <>
const CapsuleKernels<2>& capsule_kernels<2>() {
  return *HWY_DYNAMIC_DISPATCH(planar_capsule_table)();
}

template <>
const CapsuleKernels<3>& capsule_kernels<3>() {
  return *HWY_DYNAMIC_DISPATCH(spatial_capsule_table)();
}

}  // namespace frechet
#endif
