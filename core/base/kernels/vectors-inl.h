// The vector type of the kernels. Like every -inl.h file, Highway reads this once for each
// instruction set.
#if defined(FRECHET_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_VECTORS_INL_H
#undef FRECHET_VECTORS_INL_H
#else
#define FRECHET_VECTORS_INL_H
#endif

#include <hwy/highway.h>

#include <bit>
#include <cstdint>

#include "core/base/kernels.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vec = hn::Vec<Tag>;
using Bits = std::uint32_t;
inline constexpr Tag kTag;

HWY_INLINE Vec all(double value) { return hn::Set(kTag, value); }
HWY_INLINE Vec load(const double* values) { return hn::LoadU(kTag, values); }

// For up to eight lanes.
template <class AnyTag = Tag>
HWY_INLINE Bits bits_of(hn::Mask<AnyTag> mask, AnyTag tag = {}) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(tag, mask, bytes.data());
  return bytes[0];
}

// From points to edges, squared. `towards(axis)` leads from each edge's start to its point.
template <int D, class Towards, class Along>
HWY_INLINE Vec distance2_to_edges(const Towards& towards, const Along& along) {
  Vec product = all(0);
  Vec length2 = all(kTiny);
  for (int k = 0; k < D; ++k) {
    product = hn::MulAdd(towards(k), along(k), product);
    length2 = hn::MulAdd(along(k), along(k), length2);
  }
  const Vec t = hn::Min(hn::Max(hn::Div(product, length2), all(0)), all(1));
  Vec sum = all(0);
  for (int k = 0; k < D; ++k) {
    const Vec gap = hn::NegMulAdd(t, along(k), towards(k));
    sum = hn::MulAdd(gap, gap, sum);
  }
  return sum;
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
