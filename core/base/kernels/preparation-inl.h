// Turns stored vertices into a Curve: its axes and its boxes.
#if defined(FRECHET_PREPARATION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_PREPARATION_INL_H
#undef FRECHET_PREPARATION_INL_H
#else
#define FRECHET_PREPARATION_INL_H
#endif

#include "core/base/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

template <int D>
void transpose(const Vertices& vertices, std::size_t from, std::size_t to, const Axes<D>& axes) {
  std::size_t i = from;
  if (D == 2 && vertices.stride == 2) {
    for (; i + hn::Lanes(kTag) <= to; i += hn::Lanes(kTag)) {
      Vec x;
      Vec y;
      hn::LoadInterleaved2(kTag, vertices[i], x, y);
      hn::StoreU(x, kTag, axes[0] + i);
      hn::StoreU(y, kTag, axes[1] + i);
    }
  }
  for (; i < to; ++i) axes.set(i, vertices.point<D>(i));
}

template <int D>
bool enclose(const BoxLevel<D>& below, bool closed, std::size_t from, std::size_t to,
             const BoxLevel<D>& level) {
  Vec poison = all(0);  // stays 0 unless multiplied by NaN or infinity
  for (int k = 0; k < D; ++k) {
    for (std::size_t box = from; box < to; ++box) {
      const double* lows = below.low[k] + box * kFan;
      const double* highs = below.high[k] + box * kFan;
      Vec low = all(lows[closed ? kFan : 0]);
      Vec high = all(highs[closed ? kFan : 0]);
      Vec zero = all(0);
      for (std::size_t lane = 0; lane < kFan; lane += hn::Lanes(kTag)) {
        low = hn::Min(low, load(lows + lane));
        high = hn::Max(high, load(highs + lane));
        zero = hn::Mul(zero, load(lows + lane));
      }
      poison = hn::Add(poison, zero);
      level.low[k][box] = hn::GetLane(hn::MinOfLanes(kTag, low));
      level.high[k][box] = hn::GetLane(hn::MaxOfLanes(kTag, high));
    }
  }
  return hn::AllTrue(kTag, hn::Eq(poison, all(0)));
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
