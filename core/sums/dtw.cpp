#include "core/sums/dtw.h"

#include "core/morphing/warping_rule.h"
#include "core/sums/diagonal_kernels.h"
#include "core/sums/sample_lattice.h"
#include "core/sums/vertex_prices.h"

namespace frechet {
namespace {

// Below this many vertices on either curve, a bound costs more than it saves.
constexpr std::size_t kWorthBounding = 128;

// A rough walk skips this many vertices at a time, and the band around it is twice as wide.
constexpr std::size_t kStride = 8;

template <int D>
void copy_axes(Work& work, const Curve<D>& curve, bool reversed, const PaddedColumns<D>& columns) {
  for (std::size_t i = 0; i < curve.size(); ++i) {
    work.poll();
    for (int k = 0; k < D; ++k)
      columns[k][reversed ? curve.size() - 1 - i : i] = curve.axes()[k][i];
  }
}

// Every so many vertices, and the last. A vertex counts as a unit of length.
template <int D>
Vector<Sample<D>> thinned(Work& work, const Curve<D>& curve, std::size_t stride) {
  Vector<Sample<D>> samples(&work);
  samples.reserve(curve.size() / stride + 2);
  for (std::size_t i = 0; i + 1 < curve.size(); i += stride) {
    work.poll();
    samples.push_back({static_cast<double>(i), curve[i]});
  }
  samples.push_back({static_cast<double>(curve.size() - 1), curve.back()});
  return samples;
}

// A good walk over every so many vertices, found near one over still fewer.
template <int D>
Vector<SamplePair> rough_walk(Work& work, const Curve<D>& a, const Curve<D>& b,
                              std::size_t stride) {
  constexpr std::size_t kWidth = 128;
  const Vector<Sample<D>> p = thinned(work, a, stride);
  const Vector<Sample<D>> q = thinned(work, b, stride);
  const auto coarse = [&](Index vertex) {
    return static_cast<Index>((vertex + stride - 1) / stride);
  };
  Vector<SamplePair> walk(
      {{0, 0}, {static_cast<Index>(a.size() - 1), static_cast<Index>(b.size() - 1)}}, &work);
  const bool whole = std::min(p.size(), q.size()) <= kWidth;
  if (!whole) walk = rough_walk(work, a, b, kStride * stride);
  for (SamplePair& pair : walk) pair = {coarse(pair.i), coarse(pair.j)};
  // A move on both curves adds one pair, not two.
  constexpr double kJointShare = 0.5;
  walk = cheapest_near(work, p, q, walk,
                       whole ? 2 * (std::min(p.size(), q.size()) + kGroup) : kWidth, kJointShare);
  for (SamplePair& pair : walk)
    pair = {static_cast<Index>(p[pair.i].length), static_cast<Index>(q[pair.j].length)};
  return walk;
}

template <int D>
double scaled_dtw(Work& work, const Curve<D>& a, const Curve<D>& b, Space space) {
  const PaddedColumns<D> a_axes(work, a.size(), 0);
  const PaddedColumns<D> b_axes(work, b.size(), 0);
  copy_axes(work, a, false, a_axes);
  copy_axes(work, b, true, b_axes);
  VertexLattice<D> lattice{a_axes, b_axes, a.size(), b.size(), space};
  if (std::min(a.size(), b.size()) < kWorthBounding) return least_sum(work, lattice, kInfinity);
  VertexLattice<D> band = lattice;
  band.width = 2 * kStride;
  const Vector<Index> starts = band_starts(work, rough_walk(work, a, b, kStride), band.width);
  band.starts = starts.data();
  const VertexPrices<D> prices(work, a, b);
  const std::array to_come{prices.to_come(0), prices.to_come(1)};
  for (std::size_t k = 0; k < to_come.size(); ++k)
    lattice.to_come[k] = {to_come[k][0].data(), to_come[k][1].data()};
  return least_sum(work, lattice, least_sum(work, band, kInfinity));
}

}  // namespace

template <int D>
double dtw(Work& work, const ScaledPair<D>& pair, Space space, Morphing* morphing) {
  const double sum = scaled_dtw(work, pair.a(), pair.b(), space);
  if (morphing != nullptr) {
    const WarpingRule<D> rule{pair.a(), pair.b(), space};
    Choices choices(work);
    cheapest(work, rule, Band(work), sum, &choices);
    *morphing = rule.trace(work, choices);
  }
  return sum / pair.scale();
}

template double dtw(Work&, const ScaledPair<2>&, Space, Morphing*);
template double dtw(Work&, const ScaledPair<3>&, Space, Morphing*);

}  // namespace frechet
