// Squared distances from one point to a vector of vertices, edges or boxes, from index i on.
#if defined(FRECHET_DISTANCES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_DISTANCES_INL_H
#undef FRECHET_DISTANCES_INL_H
#else
#define FRECHET_DISTANCES_INL_H
#endif

#include "core/base/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

template <int D>
struct ToVertices {
  const Axes<D>& axes;
  const Anchor<D>& centre;

  HWY_INLINE Vec operator()(std::size_t i) const {
    Vec sum = all(0);
    for (int k = 0; k < D; ++k) {
      const Vec gap =
          hn::Sub(hn::Sub(load(axes[k] + i), all(centre.base[k])), all(centre.offset[k]));
      sum = hn::MulAdd(gap, gap, sum);
    }
    return sum;
  }
};

template <int D>
struct ToEdges {
  const Axes<D>& axes;
  const Anchor<D>& centre;

  HWY_INLINE Vec operator()(std::size_t i) const {
    return distance2_to_edges<D>(
        [&](int k) HWY_ATTR { return hn::Sub(all(centre.base[k]), load(axes[k] + i)); },
        [&](int k) HWY_ATTR { return hn::Sub(load(axes[k] + i + 1), load(axes[k] + i)); });
  }
};

// To the farthest or the nearest point of each box.
template <int D, bool kFarthest>
struct ToBoxes {
  const BoxLevel<D>& level;
  const Anchor<D>& centre;

  HWY_INLINE Vec operator()(std::size_t i) const {
    Vec sum = all(0);
    for (int k = 0; k < D; ++k) {
      const Vec low = hn::Sub(load(level.low[k] + i), all(centre.base[k]));
      const Vec high = hn::Sub(load(level.high[k] + i), all(centre.base[k]));
      const Vec offset = all(centre.offset[k]);
      const Vec gap = kFarthest ? hn::Max(hn::Sub(offset, low), hn::Sub(high, offset))
                                : hn::Max(hn::Max(low, hn::Neg(high)), all(0));
      sum = hn::MulAdd(gap, gap, sum);
    }
    return sum;
  }
};

// Not from one point, but from each of some to its partner: along edges, or across boxes.
template <int D>
struct Spans {
  const Axes<D>& from;
  const Axes<D>& to;
  std::size_t ahead;  // the partner's index is higher by this

  HWY_INLINE Vec operator()(std::size_t i) const {
    Vec sum = all(0);
    for (int k = 0; k < D; ++k) {
      const Vec gap = hn::Sub(load(to[k] + i + ahead), load(from[k] + i));
      sum = hn::MulAdd(gap, gap, sum);
    }
    return sum;
  }
};

// One bit for each of kFan items from `first`: whether it is beyond, or else within, the radius.
template <bool kBeyond, class Measure>
HWY_INLINE Bits test_group(const Measure& measure, std::size_t first, double radius2) {
  Bits bits = 0;
  for (std::size_t lane = 0; lane < kFan; lane += hn::Lanes(kTag)) {
    const Vec distance2 = measure(first + lane);
    bits |= bits_of(kBeyond ? hn::Gt(distance2, all(radius2)) : hn::Le(distance2, all(radius2)))
            << lane;
  }
  return bits;
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
