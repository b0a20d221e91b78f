// Turns longitude and latitude into earth-centred XYZ. A vertex's result does not depend on others.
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

inline constexpr double kRadians = std::numbers::pi / 180;

// The sines and cosines of the whole degrees nearest to some angles. A track seldom leaves them,
// and the half degree that remains needs only three terms of a series.
class WholeDegrees {
 public:
  explicit WholeDegrees(double most) : most_(most) { degrees_.fill(kInfinity); }

  // Returns false if an angle is out of range.
  HWY_INLINE bool sine_and_cosine(Vec degrees, Vec& sine, Vec& cosine) {
    const Vec whole = hn::Round(degrees);
    if (!hn::AllTrue(kTag, hn::Le(hn::Abs(degrees), all(most_)))) [[unlikely]]
      return false;
    if (!hn::AllTrue(kTag, hn::Eq(whole, load(degrees_.data())))) [[unlikely]]
      move_to(whole);
    const Vec rest = hn::Mul(hn::Sub(degrees, whole), all(kRadians));
    const Vec rest2 = hn::Mul(rest, rest);
    const Vec rest_sine =
        hn::MulAdd(hn::Mul(rest, rest2), hn::MulAdd(rest2, all(1.0 / 120), all(-1.0 / 6)), rest);
    const Vec versine = hn::Mul(
        rest2, hn::MulAdd(hn::MulAdd(rest2, all(1.0 / 720), all(-1.0 / 24)), rest2, all(0.5)));
    const Vec s = load(sines_.data());
    const Vec c = load(cosines_.data());
    sine = hn::Add(s, hn::MulSub(c, rest_sine, hn::Mul(s, versine)));
    cosine = hn::Sub(c, hn::MulAdd(s, rest_sine, hn::Mul(c, versine)));
    return true;
  }

 private:
  using Lanes = std::array<double, hn::MaxLanes(kTag)>;

  HWY_INLINE void move_to(Vec whole) {
    hn::StoreU(whole, kTag, degrees_.data());
    hn::StoreU(hn::Sin(kTag, hn::Mul(whole, all(kRadians))), kTag, sines_.data());
    hn::StoreU(hn::Cos(kTag, hn::Mul(whole, all(kRadians))), kTag, cosines_.data());
  }

  double most_;
  Lanes degrees_{};
  Lanes sines_{};
  Lanes cosines_{};
};

// 1 / sqrt(1 - u), for u up to the earth's squared eccentricity.
HWY_INLINE Vec inverse_root(Vec u) {
  const Vec u2 = hn::Mul(u, u);
  const auto terms = [&](double even, double odd)
                         HWY_ATTR { return hn::MulAdd(u, all(odd), all(even)); };
  Vec sum = hn::MulAdd(u2, all(429.0 / 2048), terms(63.0 / 256, 231.0 / 1024));
  sum = hn::MulAdd(u2, sum, terms(5.0 / 16, 35.0 / 128));
  return hn::MulAdd(u, hn::MulAdd(u2, sum, terms(0.5, 3.0 / 8)), all(1));
}

// One loop would wait for each step in turn, so a block that stays in the cache gets three.
inline bool geocentric(const Vertices& vertices, std::size_t from, std::size_t to,
                       const Ellipsoid& ellipsoid, const Axes<3>& axes) {
  constexpr std::size_t kBlock = 256;
  const auto [x, y, z] = static_cast<const std::array<double*, 3>&>(axes);
  const Vec equatorial_radius = all(ellipsoid.equatorial_radius);
  const Vec eccentricity2 = all(ellipsoid.eccentricity2);
  WholeDegrees meridians(180);
  WholeDegrees parallels(90);
  Vec sine;
  Vec cosine;
  for (std::size_t first = from; first < to; first += kBlock) {
    const std::size_t end = std::min(first + kBlock, to);
    transpose<2>(vertices, first, end, Axes<2>{{x, z}});
    for (double* axis : {x, z}) hn::StoreU(all(axis[end - 1]), kTag, axis + end);
    for (std::size_t i = first; i < end; i += hn::Lanes(kTag)) {
      if (!meridians.sine_and_cosine(load(x + i), sine, cosine)) return false;
      hn::StoreU(cosine, kTag, x + i);
      hn::StoreU(sine, kTag, y + i);
    }
    for (std::size_t i = first; i < end; i += hn::Lanes(kTag)) {
      if (!parallels.sine_and_cosine(load(z + i), sine, cosine)) return false;
      for (double* axis : {x, y}) hn::StoreU(hn::Mul(cosine, load(axis + i)), kTag, axis + i);
      hn::StoreU(sine, kTag, z + i);
    }
    for (std::size_t i = first; i < end; i += hn::Lanes(kTag)) {
      const Vec up = load(z + i);
      const Vec radius =
          hn::Mul(equatorial_radius, inverse_root(hn::Mul(hn::Mul(up, up), eccentricity2)));
      for (double* axis : {x, y}) hn::StoreU(hn::Mul(radius, load(axis + i)), kTag, axis + i);
      hn::StoreU(hn::Mul(hn::Mul(radius, hn::Sub(all(1), eccentricity2)), up), kTag, z + i);
    }
  }
  return true;
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
