#include "core/base/kernels.h"

#include <bit>
#include <cstdint>
#include <numbers>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/base/kernels.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace frechet {
namespace HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vec = hn::Vec<Tag>;
using Bits = std::uint32_t;
constexpr Tag kTag;

HWY_INLINE Vec all(double value) { return hn::Set(kTag, value); }
HWY_INLINE Vec load(const double* values) { return hn::LoadU(kTag, values); }

HWY_INLINE Bits bits_of(hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(kTag, mask, bytes.data());
  return bytes[0];
}

// The measures below give squared distances for the items from index i on.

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

  [[nodiscard]] HWY_INLINE Vec towards(int k, std::size_t i) const {
    return hn::Sub(all(centre.base[k]), load(axes[k] + i));
  }
  [[nodiscard]] HWY_INLINE Vec along(int k, std::size_t i) const {
    return hn::Sub(load(axes[k] + i + 1), load(axes[k] + i));
  }
  HWY_INLINE Vec operator()(std::size_t i) const {
    Vec product = all(0);
    Vec length2 = all(kTiny);
    for (int k = 0; k < D; ++k) {
      product = hn::MulAdd(towards(k, i), along(k, i), product);
      length2 = hn::MulAdd(along(k, i), along(k, i), length2);
    }
    const Vec t = hn::Min(hn::Max(hn::Div(product, length2), all(0)), all(1));
    Vec sum = all(0);
    for (int k = 0; k < D; ++k) {
      const Vec gap = hn::NegMulAdd(t, along(k, i), towards(k, i));
      sum = hn::MulAdd(gap, gap, sum);
    }
    return sum;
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

// Climbs the tree while boxes rule their items out, and descends where one does not.
template <bool kBeyond, int D, class Measure>
HWY_INLINE std::size_t find_first(const Curve<D>& curve, std::size_t from, std::size_t to,
                                  const Measure& measure, double radius2) {
  if (from >= to) return to;
  if (const Bits bits = test_group<kBeyond>(measure, from, radius2)) {
    return std::min(to, from + std::countr_zero(bits));
  }
  if (from + kFan >= to) return to;
  std::size_t level = 0;
  for (std::size_t next = (from + kFan) & ~(kFan - 1); next < to;) {
    const std::size_t shift = kFanBits * (level + 1);
    const std::size_t box = next >> shift;
    Bits boxes =
        test_group<kBeyond>(ToBoxes<D, kBeyond>{curve.level(level), measure.centre}, box, radius2);
    if (level > 0 && boxes != 0) {
      next = std::max(next, (box + std::countr_zero(boxes)) << shift);
      --level;
      continue;
    }
    for (; boxes != 0; boxes &= boxes - 1) {
      const std::size_t first = (box + std::countr_zero(boxes)) * kFan;
      if (first >= to) return to;
      if (const Bits bits = test_group<kBeyond>(measure, first, radius2)) {
        return std::min(to, first + std::countr_zero(bits));
      }
    }
    next = (box + kFan) << shift;
    level = std::min(level + 1, curve.top_level());
  }
  return to;
}

template <int D>
std::size_t first_beyond(const Curve<D>& curve, std::size_t from, std::size_t to,
                         const Anchor<D>& centre, double radius2) {
  return find_first<true>(curve, from, to, ToVertices<D>{curve.axes(), centre}, radius2);
}

template <int D, class Measure>
std::size_t first_within(const Curve<D>& curve, std::size_t from, std::size_t to,
                         const Point<D>& centre, double radius2) {
  const Anchor<D> anchor{centre};
  return find_first<false>(curve, from, to, Measure{curve.axes(), anchor}, radius2);
}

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
      if (best.distance2 <= enough2) return;
    }
  }
}

template <int D, class Measure>
Hit nearest(const Curve<D>& curve, std::size_t from, std::size_t to, const Point<D>& centre,
            double enough2) {
  const Anchor<D> anchor{centre};
  std::size_t level = 0;
  while (level < curve.top_level() && (to - from) >> (kFanBits * (level + 1)) > 4 * kFan) ++level;
  Hit best{from, kInfinity};
  improve(curve, level, from, to, Measure{curve.axes(), anchor}, enough2, best);
  return best;
}

constexpr hn::RebindToSigned<Tag> kIndexTag;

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

template <int D>
const Kernels<D>* table() {
  static constexpr Kernels<D> kTable{
      transpose<D>,
      enclose<D>,
      first_beyond<D>,
      summit<D>,
      {first_within<D, ToVertices<D>>, first_within<D, ToEdges<D>>},
      {nearest<D, ToVertices<D>>, nearest<D, ToEdges<D>>},
      follow<D, false>,
      follow<D, true>,
  };
  return &kTable;
}

}  // namespace

const Kernels<2>* planar_table() { return table<2>(); }
const Kernels<3>* spatial_table() { return table<3>(); }

void unit_vectors(const Vertices& vertices, std::size_t from, std::size_t to, const Axes<3>& axes) {
  transpose<2>(vertices, from, to, Axes<2>{{axes[0], axes[1]}});
  for (std::size_t i = to; i < to + hn::Lanes(kTag); ++i) axes[0][i] = axes[1][i] = 0;
  const Vec radians = all(std::numbers::pi / 180);
  for (std::size_t i = from; i < to; i += hn::Lanes(kTag)) {
    const Vec longitude = hn::Mul(load(axes[0] + i), radians);
    const Vec latitude = hn::Mul(load(axes[1] + i), radians);
    const Vec parallel = hn::Cos(kTag, latitude);
    hn::StoreU(hn::Mul(parallel, hn::Cos(kTag, longitude)), kTag, axes[0] + i);
    hn::StoreU(hn::Mul(parallel, hn::Sin(kTag, longitude)), kTag, axes[1] + i);
    hn::StoreU(hn::Sin(kTag, latitude), kTag, axes[2] + i);
  }
}

void onto_ellipsoid(const Axes<3>& axes, std::size_t from, std::size_t to, double equatorial_radius,
                    double eccentricity2) {
  for (std::size_t i = from; i < to; i += hn::Lanes(kTag)) {
    const Vec z = load(axes[2] + i);
    const Vec root = hn::Sqrt(hn::NegMulAdd(hn::Mul(z, z), all(eccentricity2), all(1)));
    const Vec radius = hn::Div(all(equatorial_radius), root);
    hn::StoreU(hn::Mul(radius, load(axes[0] + i)), kTag, axes[0] + i);
    hn::StoreU(hn::Mul(radius, load(axes[1] + i)), kTag, axes[1] + i);
    hn::StoreU(hn::Mul(hn::Mul(radius, all(1 - eccentricity2)), z), kTag, axes[2] + i);
  }
}

}  // namespace HWY_NAMESPACE
}  // namespace frechet
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frechet {

HWY_EXPORT(planar_table);
HWY_EXPORT(spatial_table);
HWY_EXPORT(unit_vectors);
HWY_EXPORT(onto_ellipsoid);

template <>
const Kernels<2>& kernels<2>() {
  return *HWY_DYNAMIC_DISPATCH(planar_table)();
}

template <>
const Kernels<3>& kernels<3>() {
  return *HWY_DYNAMIC_DISPATCH(spatial_table)();
}

void unit_vectors(const Vertices& vertices, std::size_t from, std::size_t to, const Axes<3>& axes) {
  HWY_DYNAMIC_DISPATCH(unit_vectors)(vertices, from, to, axes);
}

void onto_ellipsoid(const Axes<3>& axes, std::size_t from, std::size_t to, double equatorial_radius,
                    double eccentricity2) {
  HWY_DYNAMIC_DISPATCH(onto_ellipsoid)(axes, from, to, equatorial_radius, eccentricity2);
}

}  // namespace frechet
#endif
