#include "core/morphing/portal_kernels.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/morphing/portal_kernels.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include "core/base/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {
namespace {

// Cells (i, j), (i + 1, j - 1) and so on.
template <int D>
struct DiagonalCells {
  const Axes<D>& a;
  const Axes<D>& b;
  std::size_t i;
  std::size_t j;

  [[nodiscard]] HWY_INLINE Vec vertex(bool of_a, int k, std::size_t ahead) const {
    if (of_a) return load(a[k] + i + ahead);
    return hn::Reverse(kTag, load(b[k] + j + ahead + 1 - hn::Lanes(kTag)));
  }

  // The cost of the portal at which the cell's vertex of one curve meets its edge of the other.
  [[nodiscard]] HWY_INLINE Vec cost(bool of_a, double limit2) const {
    constexpr double kPenalty = 4096;
    const auto towards = [&](int k)
                             HWY_ATTR { return hn::Sub(vertex(of_a, k, 0), vertex(!of_a, k, 0)); };
    const auto along = [&](int k)
                           HWY_ATTR { return hn::Sub(vertex(!of_a, k, 1), vertex(!of_a, k, 0)); };
    const Vec leash2 = distance2_to_edges<D>(towards, along);
    return hn::IfThenElse(hn::Gt(leash2, all(limit2)), hn::Mul(leash2, all(kPenalty)), leash2);
  }
};

template <int D>
void sweep_band(Work& work, const PortalBand<D>& band, Entries* HWY_RESTRICT entries) {
  const Axes<D> a = band.a.axes();
  const Axes<D> b = band.b.axes();
  // For this diagonal and the last, the sums of the band's cells from index 1.
  constexpr std::size_t kRoom = std::numeric_limits<Entries>::digits + 2;
  std::array<std::array<double, kRoom>, 2> sums{};
  for (auto& diagonal : sums) diagonal.fill(kInfinity);
  sums[0][1] = 0;
  for (std::size_t diagonal = 1; diagonal + 1 < band.a.edges() + band.b.edges(); ++diagonal) {
    work.poll();
    const std::size_t start = band.starts[diagonal];
    const std::size_t count = std::min({band.width, band.a.edges() - start, diagonal + 1 - start});
    const double* left = sums[(diagonal + 1) % 2].data() + (start - band.starts[diagonal - 1]);
    double* own = sums[diagonal % 2].data() + 1;
    Entries from_below = 0;
    for (std::size_t lane = 0; lane < count; lane += hn::Lanes(kTag)) {
      const DiagonalCells<D> cells{a, b, start + lane, diagonal - start - lane};
      const Vec by_left = hn::Add(load(left + lane), cells.cost(true, band.limit2));
      const Vec by_bottom = hn::Add(load(left + lane + 1), cells.cost(false, band.limit2));
      from_below |= bits_of(hn::Lt(by_bottom, by_left)) << lane;
      hn::StoreU(hn::Min(by_left, by_bottom), kTag, own + lane);
    }
    own[count] = kInfinity;
    entries[diagonal] = from_below;
  }
}

}  // namespace

void sweep_planar(Work& work, const PortalBand<2>& band, Entries* entries) {
  sweep_band(work, band, entries);
}
void sweep_spatial(Work& work, const PortalBand<3>& band, Entries* entries) {
  sweep_band(work, band, entries);
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frechet {

HWY_EXPORT(sweep_planar);
HWY_EXPORT(sweep_spatial);

template <>
void choose_entries(Work& work, const PortalBand<2>& band, Entries* entries) {
  HWY_DYNAMIC_DISPATCH(sweep_planar)(work, band, entries);
}

template <>
void choose_entries(Work& work, const PortalBand<3>& band, Entries* entries) {
  HWY_DYNAMIC_DISPATCH(sweep_spatial)(work, band, entries);
}

}  // namespace frechet
#endif
