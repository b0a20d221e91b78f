// What the cells of a diagram cost, for a run of one column at a time, on vector instructions
// chosen at run time. O(1) a cell. Targets differ by rounding only.
#pragma once

#include "core/base/space.h"
#include "core/base/subdivision.h"
#include "core/sums/diagonal_kernels.h"

namespace frechet {

inline constexpr std::size_t kRun = kGroup;

// The edges of a chain, as one array for each number.
template <int D>
class EdgeColumns {
 public:
  EdgeColumns(Work& work, const Subdivision<D>& chain) : columns_(work, chain.edges() + kRun, 0) {
    for (std::size_t edge = 0; edge < chain.edges(); ++edge) {
      work.poll();
      const Segment<D> segment = chain.segment(edge);
      for (int k = 0; k < D; ++k) {
        from(k)[edge] = segment.from[k];
        along(k)[edge] = segment.along[k];
      }
      length()[edge] = norm(segment.along);
      per_length2()[edge] = 1 / std::max(norm2(segment.along), kTiny);
    }
  }

  [[nodiscard]] double* from(int axis) const { return columns_[axis]; }
  [[nodiscard]] double* along(int axis) const { return columns_[D + axis]; }
  [[nodiscard]] double* length() const { return columns_[2 * D]; }
  [[nodiscard]] double* per_length2() const { return columns_[2 * D + 1]; }

 private:
  PaddedColumns<2 * D + 2> columns_;
};

// Cells (i, j) to (i, j + kRun - 1). Those past the last edge of b give values that mean nothing.
template <int D>
struct CellRun {
  const EdgeColumns<D>& a;
  const EdgeColumns<D>& b;
  Space space;
  std::size_t i;
  std::size_t j;
};

using RunValues = std::array<double, kRun>;

// The leash integrated from one portal to another: by left or bottom, then by right or top.
using RunPrices = std::array<std::array<RunValues, 2>, 2>;

template <int D>
void price_portals(const CellRun<D>& run, RunPrices& prices);

// The distance between the two edges of each cell.
template <int D>
void least_leashes(const CellRun<D>& run, RunValues& leashes);

}  // namespace frechet
