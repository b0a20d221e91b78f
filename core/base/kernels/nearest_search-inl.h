// Finds the nearest vertex or edge, and guesses the farthest vertex.
#if defined(FRECHET_NEAREST_SEARCH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_NEAREST_SEARCH_INL_H
#undef FRECHET_NEAREST_SEARCH_INL_H
#else
#define FRECHET_NEAREST_SEARCH_INL_H
#endif

#include "core/base/kernels/distances-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

// The distances of up to kFan items; those past the range count as infinite.
class Group {
 public:
  template <class Measure>
  HWY_INLINE Group(const Measure& measure, std::size_t first, std::size_t to) {
    Vec least = all(kInfinity);
    for (std::size_t lane = 0; lane < kFan; lane += hn::Lanes(kTag)) {
      const auto inside = hn::Lt(hn::Iota(kTag, static_cast<double>(lane)),
                                 all(static_cast<double>(static_cast<std::int64_t>(to - first))));
      const Vec distance2 = hn::IfThenElse(inside, measure(first + lane), all(kInfinity));
      hn::Store(distance2, kTag, values_.data() + lane);
      least = hn::Min(least, distance2);
    }
    least_ = hn::GetLane(hn::MinOfLanes(kTag, least));
  }

  HWY_INLINE Vec operator()(std::size_t lane) const {
    return hn::Load(kTag, values_.data() + lane);
  }
  double operator[](std::size_t lane) const { return values_[lane]; }
  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] HWY_INLINE Bits at_most(double bound) const {
    return test_group<false>(*this, 0, bound);
  }

 private:
  alignas(64) std::array<double, kFan> values_;
  double least_;
};

template <int D>
std::size_t summit(const Curve<D>& curve, std::size_t from, std::size_t to, const Anchor<D>& centre,
                   double radius2) {
  constexpr std::size_t kLongest = 32 * kFan;
  const ToVertices<D> measure{curve.axes(), centre};
  Hit best{from, 0};
  for (std::size_t first = from; first < std::min(to, from + kLongest); first += kFan) {
    const Group items([&](std::size_t i) HWY_ATTR { return hn::Neg(measure(i)); }, first, to);
    if (-items.least() <= radius2) break;
    if (-items.least() > best.distance2)
      best = {first + std::countr_zero(items.at_most(items.least())), -items.least()};
  }
  return best.index;
}

// Branch and bound over the boxes of one level, the most promising box of each group first.
template <int D, class Measure>
void improve(const Curve<D>& curve, std::size_t level, std::size_t from, std::size_t to,
             const Measure& measure, double enough2, Hit& best) {
  const std::size_t shift = kFanBits * (level + 1);
  const std::size_t end_box = ((to - 1) >> shift) + 1;
  for (std::size_t box = from >> shift; box < end_box; box += kFan) {
    const Group boxes(ToBoxes<D, false>{curve.level(level), measure.centre}, box, end_box);
    Bits done = 0;
    for (Bits open = boxes.least() < best.distance2 ? boxes.at_most(boxes.least()) : 0; open != 0;
         open = boxes.at_most(best.distance2) & ~done) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(open));
      done |= Bits{1} << lane;
      if (boxes[lane] >= best.distance2) continue;
      const std::size_t first = std::max(from, (box + lane) << shift);
      if (level > 0) {
        improve(curve, level - 1, first, std::min(to, (box + lane + 1) << shift), measure, enough2,
                best);
      } else if (const Group items(measure, first, to); items.least() < best.distance2) {
        best = {first + std::countr_zero(items.at_most(items.least())), items.least()};
      }
      if (best.distance2 < enough2 || best.distance2 == 0) return;
    }
  }
}

template <int D, class Measure>
Hit nearest(const Curve<D>& curve, std::size_t from, std::size_t to, const Point<D>& centre,
            double enough2) {
  const Anchor<D> anchor{centre};
  std::size_t level = 0;
  while (level < curve.top_level() && (to - from) >> (kFanBits * (level + 1)) > kFan) ++level;
  const Measure measure{curve.axes(), anchor};
  // Mostly something is near enough, and looking only for that opens far fewer boxes.
  Hit best{to, enough2};
  if (enough2 > 0) improve(curve, level, from, to, measure, enough2, best);
  if (best.index != to) return best;
  best = {from, kInfinity};
  improve(curve, level, from, to, measure, enough2, best);
  return best;
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
