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

// The leashes at one portal of each cell of a run, and where it is on its side.
template <int D>
struct Portals {
  HWY_INLINE void set(std::size_t lane, const Cells<D>& cells, Vec s, Vec t, Vec along_side) {
    for (int k = 0; k < D; ++k) hn::Store(cells.leash(k, s, t), kTag, &leash[k][lane]);
    hn::Store(hn::Sqrt(cells.leash2(s, t)), kTag, &length[lane]);
    hn::Store(along_side, kTag, &place[lane]);
  }

  alignas(64) std::array<RunValues, D> leash;
  RunValues length;
  RunValues place;
};

template <int D>
HWY_INLINE void price_run(const CellRun<D>& run, RunPrices& HWY_RESTRICT prices) {
  // By entry or exit, and then by the vertex of a or of b.
  std::array<std::array<Portals<D>, 2>, 2> portals;
  for (std::size_t lane = 0; lane < kRun; lane += hn::Lanes(kTag)) {
    const Cells<D> cells{run, run.j + lane};
    for (const int end : {0, 1}) {
      const Vec t = cells.nearest_on_b(all(end));
      const Vec s = cells.nearest_on_a(all(end));
      portals[end][0].set(lane, cells, all(end), t, t);
      portals[end][1].set(lane, cells, s, all(end), s);
    }
  }
  const auto for_moves = [](auto act) HWY_ATTR {
    for (std::size_t lane = 0; lane < kRun; lane += hn::Lanes(kTag)) {
      act(0, 0, lane), act(0, 1, lane), act(1, 0, lane), act(1, 1, lane);
    }
  };
  MeanLengths<4 * kRun> means;
  for_moves([&](std::size_t entry, std::size_t exit, std::size_t lane) HWY_ATTR {
    const Portals<D>& from = portals[0][entry];
    const Portals<D>& to = portals[1][exit];
    Vec change2 = all(0);
    for (int k = 0; k < D; ++k) {
      const Vec change = hn::Sub(load(&to.leash[k][lane]), load(&from.leash[k][lane]));
      change2 = hn::MulAdd(change, change, change2);
    }
    means.set((2 * entry + exit) * kRun + lane, load(&from.length[lane]), load(&to.length[lane]),
              change2);
  });
  means.compute();
  for_moves([&](std::size_t entry, std::size_t exit, std::size_t lane) HWY_ATTR {
    const Vec from = load(&portals[0][entry].place[lane]);
    const Vec to = load(&portals[1][exit].place[lane]);
    const Vec a_move = hn::Sub(exit == 0 ? all(1) : to, entry == 0 ? all(0) : from);
    const Vec b_move = hn::Sub(exit == 0 ? to : all(1), entry == 0 ? from : all(0));
    const Vec travel = hn::MulAdd(hn::Abs(a_move), all(run.a.length()[run.i]),
                                  hn::Mul(hn::Abs(b_move), load(run.b.length() + run.j + lane)));
    hn::StoreU(
        hn::Mul(travel, lengths_of_chords(run.space, means[(2 * entry + exit) * kRun + lane])),
        kTag, &prices[entry][exit][lane]);
  });
}

template <int D>
HWY_INLINE void flatten_run(const CellRun<D>& run, RunValues& HWY_RESTRICT leashes) {
  for (std::size_t lane = 0; lane < kRun; lane += hn::Lanes(kTag)) {
    const Cells<D> cells{run, run.j + lane};
    // The leash is convex. So if it is least off an end of b's edge, that end is nearest.
    const Vec t = cells.nearest_on_b(cells.passing());
    const Vec least2 = cells.leash2(cells.nearest_on_a(t), t);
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
