// The free space of one edge against many vertices: a row of cells, crossed a vector at a time.
// `reached` is always the least parameter on the edge that serves all vertices so far, in order.
#if defined(FRECHET_EDGE_WALK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_EDGE_WALK_INL_H
#undef FRECHET_EDGE_WALK_INL_H
#else
#define FRECHET_EDGE_WALK_INL_H
#endif

#include "core/base/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

inline constexpr hn::RebindToSigned<Tag> kIndexTag;

HWY_INLINE Vec spread_lane(Vec values, std::size_t lane) {
  return hn::TableLookupLanes(
      values, hn::IndicesFromVec(kTag, hn::Set(kIndexTag, static_cast<std::int64_t>(lane))));
}

// Each lane becomes the largest of itself and the lanes before it.
HWY_INLINE Vec running_max(Vec values) {
  for (std::size_t shift = 1; shift < hn::Lanes(kTag); shift *= 2) {
    const auto earlier =
        hn::Max(hn::Iota(kIndexTag, -static_cast<std::int64_t>(shift)), hn::Zero(kIndexTag));
    values = hn::Max(values, hn::TableLookupLanes(values, hn::IndicesFromVec(kTag, earlier)));
  }
  return values;
}

template <int D, bool kAllOrNothing>
std::size_t follow(const Axes<D>& axes, std::size_t from, std::size_t to, const Segment<D>& segment,
                   double radius2, double& t) {
  const Vec per_product = all(segment.per_product());
  const Vec per_length = all(segment.per_length());
  Vec reached = all(t);
  for (std::size_t first = from; first < to; first += hn::Lanes(kTag)) {
    Vec product = all(0);
    for (int k = 0; k < D; ++k) {
      const Vec towards = hn::Sub(load(axes[k] + first), all(segment.from[k]));
      product = hn::MulAdd(towards, all(segment.along[k]), product);
    }
    const Vec middle = hn::Mul(product, per_product);
    Vec room = all(radius2);
    for (int k = 0; k < D; ++k) {
      const Vec towards = hn::Sub(load(axes[k] + first), all(segment.from[k]));
      const Vec gap = hn::NegMulAdd(middle, all(segment.along[k]), towards);
      room = hn::NegMulAdd(gap, gap, room);
    }
    // This is known long before the square root is, and is how most walks fail.
    const Bits too_far = bits_of(hn::Lt(room, all(0)));
    if (kAllOrNothing && (too_far & ((Bits{1} << std::min(to - first, kFan)) - 1)) != 0)
      return from;
    const Vec half = hn::Mul(hn::Sqrt(hn::Max(room, all(0))), per_length);
    const Vec high = hn::Min(hn::Add(middle, half), all(1));
    const Vec pushed = hn::Max(reached, running_max(hn::Sub(middle, half)));
    const Bits blocked = too_far | bits_of(hn::Gt(pushed, high));
    if (kAllOrNothing && first + hn::Lanes(kTag) >= to) {
      if ((blocked & ((Bits{1} << (to - first)) - 1)) != 0) [[unlikely]]
        return from;
      t = hn::GetLane(spread_lane(pushed, to - first - 1));
      return to;
    }
    if (blocked != 0 || first + hn::Lanes(kTag) >= to) {
      const std::size_t passed = std::min<std::size_t>(std::countr_zero(blocked), to - first);
      t = hn::GetLane(passed == 0 ? reached : spread_lane(pushed, passed - 1));
      return first + passed;
    }
    reached = spread_lane(pushed, hn::Lanes(kTag) - 1);
  }
  return to;
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
