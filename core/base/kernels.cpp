// Compiles the kernels in kernels/ for each instruction set, and chooses among them at run time.
#include "core/base/kernels.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/base/kernels.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include "core/base/kernels/edge_walk-inl.h"
#include "core/base/kernels/geocentric-inl.h"
#include "core/base/kernels/nearest_search-inl.h"
#include "core/base/kernels/preparation-inl.h"
#include "core/base/kernels/range_search-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

template <int D>
const Kernels<D>* table() {
  static constexpr Kernels<D> kTable{
      transpose<D>,
      enclose<D>,
      first_beyond<D>,
      summit<D>,
      {first_within<D, ToVertices<D>>, first_within<D, ToEdges<D>>},
      {last_within<D, ToVertices<D>>, last_within<D, ToEdges<D>>},
      {nearest<D, ToVertices<D>>, nearest<D, ToEdges<D>>},
      follow<D, false>,
      follow<D, true>,
  };
  return &kTable;
}

const Kernels<2>* planar_table() { return table<2>(); }
const Kernels<3>* spatial_table() { return table<3>(); }

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace frechet {

HWY_EXPORT(planar_table);
HWY_EXPORT(spatial_table);
HWY_EXPORT(first_long_edge);
HWY_EXPORT(geocentric);

template <>
const Kernels<2>& kernels<2>() {
  return *HWY_DYNAMIC_DISPATCH(planar_table)();
}

template <>
const Kernels<3>& kernels<3>() {
  return *HWY_DYNAMIC_DISPATCH(spatial_table)();
}

std::size_t first_long_edge(const Curve<3>& curve, std::size_t from, std::size_t to,
                            double length2) {
  return HWY_DYNAMIC_DISPATCH(first_long_edge)(curve, from, to, length2);
}

bool geocentric(const Vertices& vertices, std::size_t from, std::size_t to,
                const EllipseSeries& equator, const EllipseSeries& meridian, const Axes<3>& axes) {
  return HWY_DYNAMIC_DISPATCH(geocentric)(vertices, from, to, equator, meridian, axes);
}

}  // namespace frechet
#endif
