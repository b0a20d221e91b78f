// Turns longitude and latitude into earth-centred XYZ.
#if defined(FRECHET_GEOCENTRIC_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_GEOCENTRIC_INL_H
#undef FRECHET_GEOCENTRIC_INL_H
#else
#define FRECHET_GEOCENTRIC_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>

#include <numbers>

#include "core/base/kernels/preparation-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

inline void unit_vectors(const Vertices& vertices, std::size_t from, std::size_t to,
                         const Axes<3>& axes) {
  transpose<2>(vertices, from, to, Axes<2>{{axes[0], axes[1]}});
  for (std::size_t i = to; i < to + hn::Lanes(kTag); ++i) axes[0][i] = axes[1][i] = 0;
  const Vec radians = all(std::numbers::pi / 180);
  for (std::size_t i = from; i < to; i += hn::Lanes(kTag)) {
    const Vec longitude = hn::Mul(load(axes[0] + i), radians);
    const Vec latitude = hn::Mul(load(axes[1] + i), radians);
    const Vec parallel = hn::Cos(kTag, latitude);
    hn::StoreU(hn::Mul(parallel, hn::Cos(kTag, longitude)), kTag, axes[0] + i);
    hn::StoreU(hn::Mul(parallel, hn::Sin(kTag, longitude)), kTag, axes[1] + i);
    hn::StoreU(hn::Sin(kTag, latitude), kTag, axes[2] + i);
  }
}

inline void onto_ellipsoid(const Axes<3>& axes, std::size_t from, std::size_t to,
                           double equatorial_radius, double eccentricity2) {
  for (std::size_t i = from; i < to; i += hn::Lanes(kTag)) {
    const Vec z = load(axes[2] + i);
    const Vec root = hn::Sqrt(hn::NegMulAdd(hn::Mul(z, z), all(eccentricity2), all(1)));
    const Vec radius = hn::Div(all(equatorial_radius), root);
    hn::StoreU(hn::Mul(radius, load(axes[0] + i)), kTag, axes[0] + i);
    hn::StoreU(hn::Mul(radius, load(axes[1] + i)), kTag, axes[1] + i);
    hn::StoreU(hn::Mul(hn::Mul(radius, all(1 - eccentricity2)), z), kTag, axes[2] + i);
  }
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
