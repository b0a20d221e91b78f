// Finds the first or last vertex or edge inside or outside a circle, and the first long edge.
#if defined(FRECHET_RANGE_SEARCH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_RANGE_SEARCH_INL_H
#undef FRECHET_RANGE_SEARCH_INL_H
#else
#define FRECHET_RANGE_SEARCH_INL_H
#endif

#include "core/base/kernels/distances-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

// Climbs the tree while boxes rule their items out, and descends where one does not.
// All items before `next` are ruled out. `of_boxes(level)` measures the boxes as `measure` does the
// items.
template <bool kBeyond, int D, class Measure, class OfBoxes>
HWY_INLINE std::size_t find_first(const Curve<D>& curve, std::size_t from, std::size_t to,
                                  const Measure& measure, OfBoxes of_boxes, double radius2) {
  if (from >= to) return to;
  if (const Bits bits = test_group<kBeyond>(measure, from, radius2)) {
    return std::min(to, from + std::countr_zero(bits));
  }
  if (from + kFan >= to) return to;
  std::size_t level = 0;
  for (std::size_t next = (from + kFan) & ~(kFan - 1); next < to;) {
    const std::size_t shift = kFanBits * (level + 1);
    const std::size_t box = next >> shift;
    Bits boxes = test_group<kBeyond>(of_boxes(curve.level(level)), box, radius2);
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
  const auto of_boxes = [&](const BoxLevel<D>& level) { return ToBoxes<D, true>{level, centre}; };
  return find_first<true>(curve, from, to, ToVertices<D>{curve.axes(), centre}, of_boxes, radius2);
}

template <int D, class Measure>
std::size_t first_within(const Curve<D>& curve, std::size_t from, std::size_t to,
                         const Point<D>& centre, double radius2) {
  const Anchor<D> anchor{centre};
  const auto of_boxes = [&](const BoxLevel<D>& level) { return ToBoxes<D, false>{level, anchor}; };
  return find_first<false>(curve, from, to, Measure{curve.axes(), anchor}, of_boxes, radius2);
}

inline std::size_t first_long_edge(const Curve<3>& curve, std::size_t from, std::size_t to,
                                   double length2) {
  const auto diagonals = [](const BoxLevel<3>& level) {
    return Spans<3>{level.low, level.high, 0};
  };
  return find_first<true>(curve, from, to, Spans<3>{curve.axes(), curve.axes(), 1}, diagonals,
                          length2);
}

// first_within() from the back. All items from `end` on are ruled out.
template <int D, class Measure>
std::size_t last_within(const Curve<D>& curve, std::size_t to, const Point<D>& centre,
                        double radius2) {
  const Anchor<D> anchor{centre};
  const Measure measure{curve.axes(), anchor};
  std::size_t level = 0;
  for (std::size_t end = to; end > 0;) {
    const std::size_t shift = kFanBits * (level + 1);
    const std::size_t end_box = ((end - 1) >> shift) + 1;
    const std::size_t box = end_box - std::min(end_box, kFan);
    Bits boxes = test_group<false>(ToBoxes<D, false>{curve.level(level), anchor}, box, radius2) &
                 ((Bits{1} << (end_box - box)) - 1);
    if (level > 0 && boxes != 0) {
      end = std::min(end, (box + std::bit_width(boxes)) << shift);
      --level;
      continue;
    }
    for (; boxes != 0; boxes ^= std::bit_floor(boxes)) {
      const std::size_t first = (box + std::bit_width(boxes) - 1) * kFan;
      const Bits wanted = (Bits{1} << std::min(to - first, kFan)) - 1;
      if (const Bits bits = test_group<false>(measure, first, radius2) & wanted)
        return first + std::bit_width(bits) - 1;
    }
    end = box << shift;
    level = std::min(level + 1, curve.top_level());
  }
  return to;
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
