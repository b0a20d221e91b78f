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

HWY_INLINE Bits bits_of(hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kTag, mask, bytes.data());
  return bytes[0];
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
