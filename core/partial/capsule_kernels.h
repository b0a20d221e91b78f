// Vector tests of kFan boxes or edges of a curve against a capsule: the points within a radius of a
// chord. Bit k stands for item first + k; bits past the last item mean nothing. O(1).
#pragma once

#include "core/base/curve.h"
#include "core/partial/chord.h"

namespace frechet {

struct Overlap {
  std::uint32_t inside;  // wholly, to rounding
  std::uint32_t near;    // all that are inside in part, and some more
};

template <int D>
struct CapsuleKernels {
  Overlap (*boxes)(const BoxLevel<D>& level, std::size_t first, const Chord<D>& axis,
                   double radius);
  Overlap (*edges)(const Axes<D>& axes, std::size_t first, const Chord<D>& axis, double radius);
};

template <int D>
const CapsuleKernels<D>& capsule_kernels();
template <>
const CapsuleKernels<2>& capsule_kernels<2>();
template <>
const CapsuleKernels<3>& capsule_kernels<3>();

}  // namespace frechet
