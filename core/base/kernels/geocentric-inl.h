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
    Vec rest = hn::Sub(degrees, load(degrees_.data()));
    if (!hn::AllTrue(kTag, hn::Lt(hn::Abs(rest), load(reaches_.data())))) [[unlikely]] {
      if (!hn::AllTrue(kTag, hn::Le(hn::Abs(degrees), all(most_)))) return false;
      move_to(hn::Round(degrees));
      rest = hn::Sub(degrees, load(degrees_.data()));
    }
    const Vec rest2 = hn::Mul(rest, rest);
    // Three terms of an alternating series, each smaller than the last by a divisor.
    const auto series = [&](double first, double divisor, double next_divisor) HWY_ATTR {
      const double second = -first * square(kRadians) / divisor;
      const double third = -second * square(kRadians) / next_divisor;
      return hn::MulAdd(hn::MulAdd(rest2, all(third), all(second)), rest2, all(first));
    };
    const Vec rest_sine = hn::Mul(rest, series(kRadians, 2 * 3, 4 * 5));
    const Vec versine = hn::Mul(rest2, series(square(kRadians) / 2, 3 * 4, 5 * 6));
    const Vec s = load(sines_.data());
    const Vec c = load(cosines_.data());
    sine = hn::MulAdd(c, rest_sine, hn::NegMulAdd(s, versine, s));
    cosine = hn::NegMulAdd(s, rest_sine, hn::NegMulAdd(c, versine, c));
    return true;
  }

 private:
  using Lanes = std::array<double, hn::MaxLanes(kTag)>;

  HWY_INLINE void move_to(Vec whole) {
    if (hn::AllTrue(kTag, hn::Eq(whole, load(degrees_.data())))) return;
    hn::StoreU(whole, kTag, degrees_.data());
    hn::StoreU(hn::IfThenElseZero(hn::Lt(hn::Abs(whole), all(most_)), all(0.5)), kTag,
               reaches_.data());
    hn::StoreU(hn::Sin(kTag, hn::Mul(whole, all(kRadians))), kTag, sines_.data());
    hn::StoreU(hn::Cos(kTag, hn::Mul(whole, all(kRadians))), kTag, cosines_.data());
  }

  double most_;
  Lanes degrees_{};
  Lanes reaches_{};  // angles nearer than this are in range, and have the same whole degree
  Lanes sines_{};
  Lanes cosines_{};
};

// One loop would wait for each step in turn, so a block that stays in the cache gets two.
inline bool geocentric(const Vertices& vertices, std::size_t from, std::size_t to,
                       const Ellipsoid& ellipsoid, const Axes<3>& axes) {
  constexpr std::size_t kBlock = 256;
  const auto [x, y, z] = static_cast<const std::array<double*, 3>&>(axes);
  const Vec equatorial_radius = all(ellipsoid.equatorial_radius);
  const Vec eccentricity2 = all(ellipsoid.eccentricity2);
  const Vec squeeze = all(1 - ellipsoid.eccentricity2);
  WholeDegrees meridians(180);
  WholeDegrees parallels(90);
  Vec sine;
  Vec cosine;
  for (std::size_t first = from; first < to; first += kBlock) {
    const std::size_t end = std::min(first + kBlock, to);
    transpose<2>(vertices, first, end, Axes<2>{{x, z}});
    for (double* axis : {x, z}) hn::StoreU(all(axis[end - 1]), kTag, axis + end);
    for (std::size_t i = first; i < end; i += hn::Lanes(kTag)) {
      if (!parallels.sine_and_cosine(load(z + i), sine, cosine)) return false;
      hn::StoreU(cosine, kTag, y + i);
      hn::StoreU(sine, kTag, z + i);
    }
    for (std::size_t i = first; i < end; i += hn::Lanes(kTag)) {
      const Vec up = load(z + i);
      const Vec radius = hn::Div(equatorial_radius,
                                 hn::Sqrt(hn::NegMulAdd(hn::Mul(up, up), eccentricity2, all(1))));
      if (!meridians.sine_and_cosine(load(x + i), sine, cosine)) return false;
      const Vec parallel = load(y + i);
      hn::StoreU(hn::Mul(radius, hn::Mul(parallel, cosine)), kTag, x + i);
      hn::StoreU(hn::Mul(radius, hn::Mul(parallel, sine)), kTag, y + i);
      hn::StoreU(hn::Mul(radius, hn::Mul(squeeze, up)), kTag, z + i);
    }
  }
  return true;
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
