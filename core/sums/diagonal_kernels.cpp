#include "core/sums/diagonal_kernels.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/sums/diagonal_kernels.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include "core/sums/leashes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet {
namespace HWY_NAMESPACE {
namespace {

template <int D, class Columns>
HWY_INLINE Vec leashes(const Columns& a, std::size_t i, const Columns& b, std::size_t j) {
  Vec sum = hn::Zero(kTag);
  for (int k = 0; k < D; ++k) {
    const Vec gap = hn::Sub(load(a[k] + i), load(b[k] + j));
    sum = hn::MulAdd(gap, gap, sum);
  }
  return hn::Sqrt(sum);
}

template <int D>
void integrate(Work& work, const LatticeBand<D> band, GroupMoves* moves) {
  // Indexed by i, for this diagonal and the two before it.
  const PaddedColumns<3> all_sums(work, band.a_size, kInfinity);
  const PaddedColumns<3> all_leashes(work, band.a_size, 0);
  std::array<double*, 3> sum = all_sums;
  std::array<double*, 3> leash = all_leashes;
  sum[0][0] = 0;
  leash[0][0] = hn::GetLane(leashes<D>(band.a, 0, band.b_reversed, band.b_size - 1));
  for (std::size_t diagonal = 1; diagonal + 1 < band.a_size + band.b_size; ++diagonal) {
    work.poll();
    sum = {sum[2], sum[0], sum[1]};
    leash = {leash[2], leash[0], leash[1]};
    const std::size_t start = band.starts[diagonal];
    const std::size_t end = std::min({start + band.groups * kGroup, band.a_size, diagonal + 1});
    GroupMoves* group = moves + diagonal * band.groups;
    *(sum[0] + start - 1) = kInfinity;
    for (std::size_t first = start; first < end; first += kGroup) {
      Bits only_a = 0;
      Bits only_b = 0;
      for (std::size_t lane = 0; lane < kGroup; lane += hn::Lanes(kTag)) {
        const std::size_t i = first + lane;
        const std::size_t j = band.b_size - 1 + i - diagonal;
        const Vec here = leashes<D>(band.a, i, band.b_reversed, j);
        const Vec a_step = load(band.a[D] + i);
        const Vec b_step = load(band.b_reversed[D] + j);
        const Vec by_both = hn::MulAdd(hn::Mul(hn::Add(a_step, b_step), all(band.joint_share)),
                                       hn::Add(here, load(leash[2] + i - 1)), load(sum[2] + i - 1));
        const Vec by_a =
            hn::MulAdd(a_step, hn::Add(here, load(leash[1] + i - 1)), load(sum[1] + i - 1));
        const Vec by_b = hn::MulAdd(b_step, hn::Add(here, load(leash[1] + i)), load(sum[1] + i));
        const Vec least = hn::Min(by_both, by_a);
        only_a |= bits_of(hn::Lt(by_a, by_both)) << lane;
        only_b |= bits_of(hn::Lt(by_b, least)) << lane;
        hn::StoreU(hn::Min(least, by_b), kTag, sum[0] + i);
        hn::StoreU(here, kTag, leash[0] + i);
      }
      *group++ = {static_cast<std::uint8_t>(only_a), static_cast<std::uint8_t>(only_b)};
    }
  }
}

template <int D>
double sum_up(Work& work, const VertexLattice<D> lattice, double bound) {
  // Dropping pairs that cost too much takes about as long as computing this many diagonals' ends.
  constexpr std::size_t kTrimEvery = 8;
  const double limit = bound * (1 + 1e-9);
  const PaddedColumns<3> all_sums(work, lattice.a_size, kInfinity);
  std::array<double*, 3> sum = all_sums;
  *(sum[1] - 1) = 0;  // comes before the first pair
  std::size_t from = 0;
  std::size_t to = 0;
  for (std::size_t diagonal = 0; diagonal + 1 < lattice.a_size + lattice.b_size; ++diagonal) {
    work.poll();
    sum = {sum[2], sum[0], sum[1]};
    from = std::max(from, diagonal - std::min(diagonal, lattice.b_size - 1));
    to = std::min(to + 1, lattice.a_size);
    if (lattice.starts != nullptr) {
      from = std::max<std::size_t>(from, lattice.starts[diagonal]);
      to = std::min(to, lattice.starts[diagonal] + lattice.width);
    }
    for (std::size_t i = from; i < to; i += hn::Lanes(kTag)) {
      const Vec here =
          leashes<D>(lattice.a, i, lattice.b_reversed, lattice.b_size - 1 + i - diagonal);
      const Vec before =
          hn::Min(hn::Min(load(sum[2] + i - 1), load(sum[1] + i - 1)), load(sum[1] + i));
      hn::StoreU(hn::Add(before, lengths_of_chords(lattice.space, here)), kTag, sum[0] + i);
    }
    *(sum[0] + from - 1) = sum[0][to] = kInfinity;
    if (diagonal % kTrimEvery != 0 || bound == kInfinity) continue;
    // A walk may skip this diagonal, coming from the one before.
    const auto dead = [&](std::size_t i) {
      double least = 0;
      for (const auto& [a, b] : lattice.to_come) least = std::max(least, a[i] + b[diagonal - i]);
      return std::min(sum[0][i], *(sum[1] + i - 1)) + least > limit;
    };
    while (from + 1 < to && dead(from)) ++from;
    while (from + 1 < to && dead(to - 1)) --to;
  }
  return sum[0][lattice.a_size - 1];
}

}  // namespace

double sum_up_planar(Work& work, const VertexLattice<2>& lattice, double bound) {
  return sum_up(work, lattice, bound);
}
double sum_up_spatial(Work& work, const VertexLattice<3>& lattice, double bound) {
  return sum_up(work, lattice, bound);
}

void integrate_planar(Work& work, const LatticeBand<2>& band, GroupMoves* moves) {
  integrate(work, band, moves);
}
void integrate_spatial(Work& work, const LatticeBand<3>& band, GroupMoves* moves) {
  integrate(work, band, moves);
}

}  // namespace HWY_NAMESPACE
}  // namespace frechet
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frechet {

HWY_EXPORT(integrate_planar);
HWY_EXPORT(integrate_spatial);
HWY_EXPORT(sum_up_planar);
HWY_EXPORT(sum_up_spatial);

template <>
double least_sum(Work& work, const VertexLattice<2>& lattice, double bound) {
  return HWY_DYNAMIC_DISPATCH(sum_up_planar)(work, lattice, bound);
}

template <>
double least_sum(Work& work, const VertexLattice<3>& lattice, double bound) {
  return HWY_DYNAMIC_DISPATCH(sum_up_spatial)(work, lattice, bound);
}

template <>
void integrate_band(Work& work, const LatticeBand<2>& band, GroupMoves* moves) {
  HWY_DYNAMIC_DISPATCH(integrate_planar)(work, band, moves);
}

template <>
void integrate_band(Work& work, const LatticeBand<3>& band, GroupMoves* moves) {
  HWY_DYNAMIC_DISPATCH(integrate_spatial)(work, band, moves);
}

}  // namespace frechet
#endif
