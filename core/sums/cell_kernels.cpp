#include "core/sums/cell_kernels.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/sums/cell_kernels.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include "core/sums/leashes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {
namespace {

// The cells from row j on. A point of a cell is s along the edge of a, and t along that of b.
template <int D>
struct Cells {
  const CellRun<D>& run;
  std::size_t j;

  [[nodiscard]] HWY_INLINE Vec apart(int k) const {
    return hn::Sub(all(run.a.from(k)[run.i]), load(run.b.from(k) + j));
  }
  [[nodiscard]] HWY_INLINE Vec a_along(int k) const { return all(run.a.along(k)[run.i]); }
  [[nodiscard]] HWY_INLINE Vec b_along(int k) const { return load(run.b.along(k) + j); }
  [[nodiscard]] HWY_INLINE Vec leash(int k, Vec s, Vec t) const {
    return hn::NegMulAdd(t, b_along(k), hn::MulAdd(s, a_along(k), apart(k)));
  }
  [[nodiscard]] HWY_INLINE Vec leash2(Vec s, Vec t) const {
    Vec sum = all(0);
    for (int k = 0; k < D; ++k) sum = hn::MulAdd(leash(k, s, t), leash(k, s, t), sum);
    return sum;
  }

  // Where the line of b's edge is nearest to the point at s.
  [[nodiscard]] HWY_INLINE Vec foot_on_b(Vec s) const {
    Vec product = all(0);
    for (int k = 0; k < D; ++k)
      product = hn::MulAdd(hn::MulAdd(s, a_along(k), apart(k)), b_along(k), product);
    return hn::Mul(product, load(run.b.per_length2() + j));
  }
  [[nodiscard]] HWY_INLINE Vec nearest_on_b(Vec s) const { return inside(foot_on_b(s)); }
  [[nodiscard]] HWY_INLINE Vec nearest_on_a(Vec t) const {
    Vec product = all(0);
    for (int k = 0; k < D; ++k)
      product = hn::MulAdd(hn::MulSub(t, b_along(k), apart(k)), a_along(k), product);
    return inside(hn::Mul(product, all(run.a.per_length2()[run.i])));
  }
  static HWY_INLINE Vec inside(Vec t) { return hn::Min(hn::Max(t, all(0)), all(1)); }

  // From (s, t) to (u, v), where the leashes are `from` and `to`.
  [[nodiscard]] HWY_INLINE Vec price(Vec s, Vec t, Vec from, Vec u, Vec v, Vec to) const {
    const Vec a_move = hn::Sub(u, s);
    const Vec b_move = hn::Sub(v, t);
    Vec change2 = all(0);
    for (int k = 0; k < D; ++k) {
      const Vec change = hn::MulSub(a_move, a_along(k), hn::Mul(b_move, b_along(k)));
      change2 = hn::MulAdd(change, change, change2);
    }
    const Vec travel = hn::MulAdd(hn::Abs(a_move), all(run.a.length()[run.i]),
                                  hn::Mul(hn::Abs(b_move), load(run.b.length() + j)));
    return hn::Mul(travel, lengths_of_chords(run.space, mean_lengths(from, to, change2)));
  }

  // Seen along b, the edge of a passes b's line at one point; that may be inside the cell.
  [[nodiscard]] HWY_INLINE Vec passing() const {
    const Vec first = foot_on_b(all(0));
    const Vec slope = hn::Sub(foot_on_b(all(1)), first);
    Vec product = all(0);
    Vec length2 = all(kTiny);
    for (int k = 0; k < D; ++k) {
      const Vec along = hn::NegMulAdd(slope, b_along(k), a_along(k));
      product = hn::NegMulAdd(leash(k, all(0), first), along, product);
      length2 = hn::MulAdd(along, along, length2);
    }
    return inside(hn::Div(product, length2));
  }
};

template <int D>
HWY_INLINE void price_run(const CellRun<D>& run, RunPrices& HWY_RESTRICT prices) {
  const Vec zero = all(0);
  const Vec one = all(1);
  for (std::size_t lane = 0; lane < kRun; lane += hn::Lanes(kTag)) {
    const Cells<D> cells{run, run.j + lane};
    const Vec right = cells.nearest_on_b(one);
    const Vec top = cells.nearest_on_a(one);
    const Vec at_right = hn::Sqrt(cells.leash2(one, right));
    const Vec at_top = hn::Sqrt(cells.leash2(top, one));
    for (const int entry : {0, 1}) {
      const Vec s = entry == 0 ? zero : cells.nearest_on_a(zero);
      const Vec t = entry == 0 ? cells.nearest_on_b(zero) : zero;
      const Vec at_entry = hn::Sqrt(cells.leash2(s, t));
      hn::StoreU(cells.price(s, t, at_entry, one, right, at_right), kTag, &prices[entry][0][lane]);
      hn::StoreU(cells.price(s, t, at_entry, top, one, at_top), kTag, &prices[entry][1][lane]);
    }
  }
}

template <int D>
HWY_INLINE void flatten_run(const CellRun<D>& run, RunValues& HWY_RESTRICT leashes) {
  for (std::size_t lane = 0; lane < kRun; lane += hn::Lanes(kTag)) {
    const Cells<D> cells{run, run.j + lane};
    const Vec passing = cells.passing();
    Vec least2 = cells.leash2(passing, cells.nearest_on_b(passing));
    for (const double end : {0, 1}) {
      least2 = hn::Min(least2, hn::Min(cells.leash2(all(end), cells.nearest_on_b(all(end))),
                                       cells.leash2(cells.nearest_on_a(all(end)), all(end))));
    }
    hn::StoreU(lengths_of_chords(run.space, hn::Sqrt(least2)), kTag, &leashes[lane]);
  }
}

}  // namespace

void price_planar(const CellRun<2>& run, RunPrices& prices) { price_run(run, prices); }
void price_spatial(const CellRun<3>& run, RunPrices& prices) { price_run(run, prices); }
void flatten_planar(const CellRun<2>& run, RunValues& leashes) { flatten_run(run, leashes); }
void flatten_spatial(const CellRun<3>& run, RunValues& leashes) { flatten_run(run, leashes); }

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frechet {

HWY_EXPORT(price_planar);
HWY_EXPORT(price_spatial);
HWY_EXPORT(flatten_planar);
HWY_EXPORT(flatten_spatial);

template <>
void price_portals(const CellRun<2>& run, RunPrices& prices) {
  HWY_DYNAMIC_DISPATCH(price_planar)(run, prices);
}

template <>
void price_portals(const CellRun<3>& run, RunPrices& prices) {
  HWY_DYNAMIC_DISPATCH(price_spatial)(run, prices);
}

template <>
void least_leashes(const CellRun<2>& run, RunValues& leashes) {
  HWY_DYNAMIC_DISPATCH(flatten_planar)(run, leashes);
}

template <>
void least_leashes(const CellRun<3>& run, RunValues& leashes) {
  HWY_DYNAMIC_DISPATCH(flatten_spatial)(run, leashes);
}

}  // namespace frechet
#endif
