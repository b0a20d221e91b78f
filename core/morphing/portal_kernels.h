// The path through a band of cells with the least sum of squared leashes at its portals, on vector
// instructions chosen at run time.
//
// A path crosses one portal for each inner vertex of either curve, so sums are comparable. The
// cells of a diagonal, which have equal i + j, share a vector. O(1) a cell; targets differ by
// rounding.
#pragma once

#include "core/base/curve.h"

namespace frechet {

// One bit for each cell of a diagonal, from its first: whether it is best entered from below.
using Entries = std::uint32_t;

template <int D>
struct PortalBand {
  const Curve<D>& a;
  const Curve<D>& b;
  const Index* starts;  // the first i on each diagonal; it grows by 0 or 1
  std::size_t width;    // in cells; a multiple of 8, and at most the bits of Entries
  double limit2;        // a portal above this costs so much that it is taken only if need be
};

// Writes the entries of each diagonal.
template <int D>
void choose_entries(Work& work, const PortalBand<D>& band, Entries* entries);

}  // namespace frechet
