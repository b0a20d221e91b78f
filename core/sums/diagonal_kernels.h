// Least sums through a lattice of pairs (i, j), on vector instructions chosen at run time.
//
// The pairs of a diagonal, which have equal i + j, do not depend on each other, so they share a
// vector. The second curve is stored reversed, so that both are read forward. Targets differ by
// rounding only.
#pragma once

#include <cstdint>

#include "core/base/curve.h"
#include "core/base/space.h"

namespace frechet {

// The kernels work on this many pairs at a time, and may read as far beyond either end of an array.
inline constexpr std::size_t kGroup = 8;

// Arrays with that room around them, all filled with one value.
template <int kCount>
class PaddedColumns : public std::array<double*, kCount> {
 public:
  PaddedColumns(Work& work, std::size_t size, double value)
      : storage_(work, kCount * (size + 2 * kGroup)) {
    for (std::size_t from = 0; from < storage_.size(); from += kChunk) {
      work.poll();
      std::fill_n(storage_.data() + from, std::min(kChunk, storage_.size() - from), value);
    }
    for (int k = 0; k < kCount; ++k)
      (*this)[k] = storage_.data() + k * (size + 2 * kGroup) + kGroup;
  }

 private:
  Buffer<double> storage_;
};

// How the pairs of a group are best reached, one bit each; with neither bit, by a move on both
// curves. `only_b` wins.
struct GroupMoves {
  std::uint8_t only_a;
  std::uint8_t only_b;
};

template <int D>
struct LatticeBand {
  // The axes of the samples, then half of the length that leads to each.
  std::array<double*, D + 1> a;
  std::array<double*, D + 1> b_reversed;
  std::size_t a_size;
  std::size_t b_size;
  const Index* starts;  // the first i on each diagonal; it grows by 0 or 1
  std::size_t groups;   // on each diagonal, at most
  double joint_share;   // of its cost that a move on both curves pays
};

// Integrates the leash by the trapezoid rule, and writes `groups` moves for each diagonal.
template <int D>
void integrate_band(Work& work, const LatticeBand<D>& band, GroupMoves* moves);

template <int D>
struct VertexLattice {
  std::array<double*, D> a;
  std::array<double*, D> b_reversed;
  std::size_t a_size;
  std::size_t b_size;
  Space space;
  // After the pair (i, j), a walk costs at least a[i] + b[j] more, by each of these.
  struct ToCome {
    const double* a;
    const double* b;
  };
  std::array<ToCome, 2> to_come{};
  const Index* starts = nullptr;  // with these, only a band as above counts...
  std::size_t width = 0;          // ...of this many pairs
};

// The least sum of leashes over the pairs of a walk. Some walk has a sum of at most `bound`; a
// finite one needs `to_come`.
template <int D>
double least_sum(Work& work, const VertexLattice<D>& lattice, double bound);

}  // namespace frechet
