#include "core/distance/portal_filter.h"

#include "core/distance/distance_search.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/distance/portal_filter.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include "core/base/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {
namespace {

using FloatTag = hn::CappedTag<float, 8>;
using Floats = hn::Vec<FloatTag>;
constexpr FloatTag kFloats;

// A curve as offsets from a point. Its last vertex is repeated up to the end of a vector.
template <int D>
struct FloatCurve {
  static constexpr std::size_t kGroup = 8;
  using Values = std::array<float, kMostPortalVertices + kGroup>;

  HWY_INLINE FloatCurve(const Curve<D>& curve, const Point<D>& origin) : edges(curve.edges()) {
    const std::size_t end = (edges + kGroup - 1) / kGroup * kGroup;
    for (int k = 0; k < D; ++k) {
      const double* axis = curve.axes()[k];
      for (std::size_t i = 0; i < end + kGroup; ++i)
        at[k][i] = static_cast<float>(axis[i] - origin[k]);
    }
    for (std::size_t i = 0; i < end; i += hn::Lanes(kFloats)) {
      Floats length2 = hn::Set(kFloats, 1e-30F);
      for (int k = 0; k < D; ++k) {
        const Floats step = hn::Sub(load(at[k], i + 1), load(at[k], i));
        hn::StoreU(step, kFloats, along[k].data() + i);
        length2 = hn::MulAdd(step, step, length2);
      }
      hn::StoreU(hn::Div(hn::Set(kFloats, 1), length2), kFloats, inverse.data() + i);
    }
  }

  static HWY_INLINE Floats load(const Values& values, std::size_t i) {
    return hn::LoadU(kFloats, values.data() + i);
  }

  std::size_t edges;
  std::array<Values, D> at;
  std::array<Values, D> along;
  Values inverse;  // of each edge's squared length
};

// The parameter of the nearest point of each edge. `towards(axis)` leads from its start to a point.
template <int D, class Towards, class Along>
HWY_INLINE Floats portal(const Towards& towards, const Along& along, Floats inverse) {
  Floats product = hn::Mul(towards(0), along(0));
  for (int k = 1; k < D; ++k) product = hn::MulAdd(towards(k), along(k), product);
  return hn::Min(hn::Max(hn::Mul(product, inverse), hn::Zero(kFloats)), hn::Set(kFloats, 1));
}

template <int D, class Towards, class Along>
HWY_INLINE Floats leash2_at(Floats portal, const Towards& towards, const Along& along) {
  Floats sum = hn::Zero(kFloats);
  for (int k = 0; k < D; ++k) {
    const Floats gap = hn::NegMulAdd(portal, along(k), towards(k));
    sum = hn::MulAdd(gap, gap, sum);
  }
  return sum;
}

HWY_INLINE Bits at_most(Floats a, Floats b) { return bits_of(hn::Le(a, b), kFloats); }

// Three sets of rows in one word, from these bits on: those that a chain of cells reaches with the
// longer leash, with the shorter, and with the shorter and never going back.
constexpr Bits kLonger = 1;
constexpr Bits kShorter = 1 << 10;
constexpr Bits kMonotone = 1 << 20;
constexpr Bits kFirstRow = kLonger | kShorter | kMonotone;

template <int D>
class Flood {
 public:
  HWY_INLINE Flood(const Curve<D>& columns, const Curve<D>& rows, float surely2, float perhaps2)
      : columns_(columns, columns.front()),
        rows_(rows, columns.front()),
        surely2_(surely2),
        perhaps2_(perhaps2) {
    from_below_[0] = kFirstRow;
  }

  // Which chains reach the last cell, as a set of one row.
  HWY_INLINE Bits run() {
    for (std::size_t row = 0;; row += hn::Lanes(kFloats)) {
      const Bits last_cells = cross_rows(row);
      if (row + hn::Lanes(kFloats) >= rows_.edges)
        return last_cells >> (rows_.edges - 1 - row) & kFirstRow;
      while (first_ < end_ && from_below_[first_] == 0) ++first_;
      if (first_ == end_) return 0;
      while (from_below_[end_ - 1] == 0) --end_;
    }
  }

 private:
  // Takes from_below_ to the top of a vector of rows. Returns those entered in the last column.
  HWY_INLINE Bits cross_rows(std::size_t row) {
    const Floats surely2 = hn::Set(kFloats, surely2_);
    const Floats perhaps2 = hn::Set(kFloats, perhaps2_);
    const auto free = [&](Floats leash2) HWY_ATTR {
      return at_most(leash2, perhaps2) * kLonger |
             at_most(leash2, surely2) * (kShorter | kMonotone);
    };
    const auto forward = [](Floats from, Floats to)
                             HWY_ATTR { return (kMonotone - 1) | at_most(from, to) * kMonotone; };
    const auto up = [&](int k) HWY_ATTR { return rows_.load(rows_.along[k], row); };
    Bits from_left = row == 0 ? kFirstRow : 0;
    Floats left = hn::Zero(kFloats);
    for (std::size_t column = first_;; ++column) {
      const auto across = [&](int k)
                              HWY_ATTR { return hn::Set(kFloats, columns_.along[k][column]); };
      const auto towards = [&](std::size_t column_vertex, std::size_t row_vertex, int k) HWY_ATTR {
        return hn::Sub(rows_.load(rows_.at[k], row_vertex),
                       hn::Set(kFloats, columns_.at[k][column_vertex]));
      };
      const auto to_bottom = [&](int k) HWY_ATTR { return towards(column, row, k); };
      const auto to_top = [&](int k) HWY_ATTR { return towards(column, row + 1, k); };
      const auto to_right = [&](int k) HWY_ATTR {
        return hn::Sub(hn::Set(kFloats, columns_.at[k][column + 1]), rows_.load(rows_.at[k], row));
      };
      const Floats inverse = hn::Set(kFloats, columns_.inverse[column]);
      const Floats bottom = portal<D>(to_bottom, across, inverse);
      const Floats top = portal<D>(to_top, across, inverse);
      const Floats right = portal<D>(to_right, up, rows_.load(rows_.inverse, row));

      // The carry of a sum climbs through the rows that can be crossed from bottom to top.
      const Bits top_free = free(leash2_at<D>(top, to_top, across));
      const Bits passable = top_free & forward(bottom, top);
      const Bits entered = (from_left & top_free) << 1 | from_below_[column];
      const Bits from_below = entered | (((entered & passable) + passable) ^ passable);
      from_below_[column] = from_below >> hn::Lanes(kFloats) & kFirstRow;
      if (column + 1 == columns_.edges) {
        end_ = column + 1;
        return from_left | from_below;
      }

      from_left = free(leash2_at<D>(right, to_right, up)) &
                  (from_below | (from_left & forward(left, right)));
      left = right;
      if (from_left == 0 && column + 1 >= end_) {
        end_ = column + 1;
        return 0;
      }
    }
  }

  FloatCurve<D> columns_;
  FloatCurve<D> rows_;
  float surely2_;
  float perhaps2_;
  // For each column of cells, which chains enter it below the rows in hand: none outside the range.
  std::array<Bits, kMostPortalVertices> from_below_{};
  std::size_t first_ = 0;
  std::size_t end_ = 1;
};

template <int D>
HWY_INLINE Verdict filter(const Curve<D>& columns, const Curve<D>& rows, double surely,
                          double perhaps) {
  const Box<D> both = enclosing(columns.box(), rows.box());
  const double extent = std::ranges::max(both.high - both.low);
  if (std::max(columns.size(), rows.size()) > kMostPortalVertices || extent < 1e-9 || extent > 1e9)
    return Verdict::kUnknown;
  // Each of a dozen roundings moves a point by at most 1e-7 of the extent.
  const double doubt = 4e-6 * extent;
  const auto squared = [&](double leash) {
    return static_cast<float>(square(std::min(leash, 2 * extent)));
  };
  const bool may_be_sure = end_distance(columns, rows) <= surely - doubt;
  const Bits reached =
      Flood<D>(columns, rows, may_be_sure ? squared(surely - doubt) : -1, squared(perhaps + doubt))
          .run();
  if (reached == 0) return Verdict::kBeyond;
  if (!may_be_sure || reached == kLonger) return Verdict::kBetween;
  return reached == kFirstRow ? Verdict::kWithin : Verdict::kUnknown;
}

}  // namespace

Verdict filter_planar(const Curve<2>& columns, const Curve<2>& rows, double surely,
                      double perhaps) {
  return filter(columns, rows, surely, perhaps);
}
Verdict filter_spatial(const Curve<3>& columns, const Curve<3>& rows, double surely,
                       double perhaps) {
  return filter(columns, rows, surely, perhaps);
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frechet {

HWY_EXPORT(filter_planar);
HWY_EXPORT(filter_spatial);

template <>
Verdict filter_by_portals(const Curve<2>& columns, const Curve<2>& rows, double surely,
                          double perhaps) {
  return HWY_DYNAMIC_DISPATCH(filter_planar)(columns, rows, surely, perhaps);
}

template <>
Verdict filter_by_portals(const Curve<3>& columns, const Curve<3>& rows, double surely,
                          double perhaps) {
  return HWY_DYNAMIC_DISPATCH(filter_spatial)(columns, rows, surely, perhaps);
}

}  // namespace frechet
#endif
