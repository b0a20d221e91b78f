#include "core/distance/coarse_diagram.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/distance/coarse_diagram.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include "core/base/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {
namespace {

// The pairs of a diagonal, which have equal i + j, share a vector. A height is the bits of a
// squared leash, which keep their order, but the last of them name its diagonal.
template <int D>
std::array<std::size_t, 2> lowest_pass(const CurveSamples<D>& a, const CurveSamples<D>& b) {
  constexpr std::size_t kMargin = CurveSamples<D>::kMargin;
  constexpr std::int32_t kDiagonal = 2 * CurveSamples<D>::kMost - 1;
  const hn::CappedTag<float, kMargin> floats;
  const hn::RebindToSigned<decltype(floats)> bits;
  const std::size_t lanes = hn::Lanes(floats);
  const auto heights = [&](std::size_t diagonal, std::size_t i) HWY_ATTR {
    auto leash2 = hn::Zero(floats);
    for (int k = 0; k < D; ++k) {
      const auto gap = hn::Sub(hn::Load(floats, &a.axes[k][kMargin + i]),
                               hn::LoadU(floats, &b.axes[k][kMargin + b.count - 1 - diagonal + i]));
      leash2 = hn::MulAdd(gap, gap, leash2);
    }
    return hn::Or(hn::AndNot(hn::Set(bits, kDiagonal), hn::BitCast(bits, leash2)),
                  hn::Set(bits, static_cast<std::int32_t>(diagonal)));
  };
  const auto first_on = [&](std::size_t diagonal) {
    return (diagonal - std::min(diagonal, b.count - 1)) / lanes * lanes;
  };

  // By i, for three diagonals: the least height that a path to the pair must climb.
  alignas(64) std::array<std::array<std::int32_t, kMargin + CurveSamples<D>::kMost>, 3> passes;
  for (auto& pass : passes)
    std::fill_n(pass.begin(), kMargin + (a.count + lanes - 1) / lanes * lanes,
                std::numeric_limits<std::int32_t>::max());
  std::int32_t* now = &passes[0][kMargin];
  std::int32_t* before = &passes[1][kMargin];
  std::int32_t* earlier = &passes[2][kMargin];
  now[0] = 0;
  for (std::size_t diagonal = 0; diagonal + 1 < a.count + b.count; ++diagonal) {
    earlier = std::exchange(before, std::exchange(now, earlier));
    const std::size_t end = std::min(diagonal + 1, a.count);
    for (std::size_t i = first_on(diagonal); i < end; i += lanes) {
      const auto way =
          hn::Min(hn::Min(hn::LoadU(bits, earlier + i - 1), hn::Load(bits, before + i)),
                  hn::LoadU(bits, before + i - 1));
      hn::Store(hn::Max(heights(diagonal, i), way), bits, now + i);
    }
  }

  const std::int32_t pass = now[a.count - 1];
  const auto diagonal = static_cast<std::size_t>(pass & kDiagonal);
  for (std::size_t i = first_on(diagonal); i < std::min(diagonal + 1, a.count); i += lanes) {
    const std::intptr_t lane =
        hn::FindFirstTrue(bits, hn::Eq(heights(diagonal, i), hn::Set(bits, pass)));
    if (lane >= 0) return {i + lane, diagonal - i - lane};
  }
  return {};
}

}  // namespace

std::array<std::size_t, 2> planar_pass(const CurveSamples<2>& a, const CurveSamples<2>& b) {
  return lowest_pass(a, b);
}
std::array<std::size_t, 2> spatial_pass(const CurveSamples<3>& a, const CurveSamples<3>& b) {
  return lowest_pass(a, b);
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frechet {

HWY_EXPORT(planar_pass);
HWY_EXPORT(spatial_pass);

// Each round of refinement splits some gaps on either hand of the bottleneck into parts.
constexpr std::size_t kMostAtFirst = 80;
constexpr std::size_t kRounds = 2;
constexpr std::size_t kGaps = 2;
constexpr std::size_t kParts = 8;
static_assert(kMostAtFirst + 1 + kRounds * 2 * kGaps * kParts <= CurveSamples<2>::kMost);

template <int D>
void CoarseDiagram<D>::find_bottleneck() {
  if constexpr (D == 2) {
    bottleneck_ = HWY_DYNAMIC_DISPATCH(planar_pass)(samples_[0], samples_[1]);
  } else {
    bottleneck_ = HWY_DYNAMIC_DISPATCH(spatial_pass)(samples_[0], samples_[1]);
  }
}

// Writes the axes of the samples, and returns the widest gap between them.
template <int D>
double CoarseDiagram<D>::measure(std::size_t side) {
  constexpr std::size_t kMargin = CurveSamples<D>::kMargin;
  const float remote = side == 0 ? -1e9F : 1e9F;
  const Curve<D>& curve = *curves_[side];
  CurveSamples<D>& samples = samples_[side];
  for (auto& axis : samples.axes) {
    std::fill_n(axis.begin(), kMargin, remote);
    std::fill_n(axis.begin() + kMargin + samples.count, kMargin, remote);
  }
  const Point<D> origin = curves_[0]->front();
  const double per_unit =
      1 / std::max(farthest_distance(curves_[0]->box(), curves_[1]->box()), kTiny);
  Point<D> before = curve.front();
  double widest2 = 0;
  for (std::size_t sample = 0; sample < samples.count; ++sample) {
    const Point<D> point = curve[samples.vertices[sample]];
    widest2 = std::max(widest2, norm2(point - std::exchange(before, point)));
    const std::size_t place = kMargin + (side == 0 ? sample : samples.count - 1 - sample);
    for (int k = 0; k < D; ++k)
      samples.axes[k][place] = static_cast<float>(per_unit * (point[k] - origin[k]));
  }
  return std::sqrt(widest2);
}

template <int D>
bool CoarseDiagram<D>::sample(double resolution) {
  constexpr std::size_t kLeastSpacing = 8;
  for (const std::size_t side : {0, 1}) {
    if (widest_gaps_[side] < 0) {
      const Curve<D>& curve = *curves_[side];
      const std::size_t spacing = std::max(kLeastSpacing, curve.size() / kMostAtFirst + 1);
      CurveSamples<D>& samples = samples_[side];
      samples.count = (curve.size() + spacing - 2) / spacing + 1;
      if (curve.box().diagonal() > resolution * static_cast<double>(samples.count)) return false;
      for (std::size_t sample = 0; sample < samples.count; ++sample)
        samples.vertices[sample] = static_cast<Index>(std::min(sample * spacing, curve.size() - 1));
      widest_gaps_[side] = measure(side);
    }
    if (widest_gaps_[side] > resolution) return false;
  }
  find_bottleneck();
  return true;
}

// Splits the gaps around the bottleneck, unless they are narrow already.
template <int D>
bool CoarseDiagram<D>::add_samples(std::size_t side) {
  constexpr std::size_t kNarrow = 3;
  CurveSamples<D>& samples = samples_[side];
  const std::size_t from = bottleneck_[side] - std::min(bottleneck_[side], kGaps);
  const std::size_t to = std::min(bottleneck_[side] + kGaps, samples.count - 1);
  if (samples.vertices[to] - samples.vertices[from] <= (to - from) * kNarrow) return false;
  std::array<Index, CurveSamples<D>::kMost> old;
  std::copy_n(samples.vertices.begin(), samples.count, old.begin());
  auto next = samples.vertices.begin() + from;
  for (std::size_t gap = from; gap < to; ++gap) {
    const auto step = static_cast<Index>((old[gap + 1] - old[gap] + kParts - 1) / kParts);
    for (Index vertex = old[gap]; vertex < old[gap + 1]; vertex += step) *next++ = vertex;
  }
  next = std::copy(old.begin() + to, old.begin() + samples.count, next);
  samples.count = next - samples.vertices.begin();
  measure(side);
  return true;
}

template <int D>
void CoarseDiagram<D>::refine() {
  for (std::size_t round = 0; round < kRounds; ++round) {
    const bool more_columns = add_samples(0);
    if (!add_samples(1) && !more_columns) return;
    find_bottleneck();
  }
}

template <int D>
Bottleneck CoarseDiagram<D>::bottleneck() const {
  const auto place = [&](std::size_t side) {
    const CurveSamples<D>& samples = samples_[side];
    const std::size_t at = bottleneck_[side];
    const Index before = samples.vertices[std::max<std::size_t>(at, 1) - 1];
    const Index vertex = samples.vertices[at];
    const Index after = samples.vertices[std::min(at + 1, samples.count - 1)];
    return Bottleneck::Place{vertex, std::max(vertex - before, after - vertex)};
  };
  const Bottleneck::Place column = place(0);
  const Bottleneck::Place row = place(1);
  return {norm((*curves_[0])[column.vertex] - (*curves_[1])[row.vertex]), column, row};
}

template class CoarseDiagram<2>;
template class CoarseDiagram<3>;

}  // namespace frechet
#endif
