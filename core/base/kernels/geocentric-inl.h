// Turns longitude and latitude into earth-centred XYZ. A vertex's result does not depend on others.
#if defined(FRECHET_GEOCENTRIC_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_GEOCENTRIC_INL_H
#undef FRECHET_GEOCENTRIC_INL_H
#else
#define FRECHET_GEOCENTRIC_INL_H
#endif

#include <hwy/cache_control.h>

#include "core/base/ellipse_series.h"
#include "core/base/kernels/preparation-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

// The series of the whole degrees nearest to some angles. A track seldom leaves them.
class WholeDegrees {
 public:
  explicit WholeDegrees(const EllipseSeries& ellipse) : ellipse_(ellipse) {}

  // Returns false if an angle is out of range.
  HWY_INLINE bool place(Vec degrees, Vec& first, Vec& second) {
    Vec rest = hn::Sub(degrees, load(degrees_.data()));
    if (!hn::AllTrue(kTag, hn::Lt(hn::Abs(rest), load(reaches_.data())))) [[unlikely]] {
      if (!hn::AllTrue(kTag, hn::Le(hn::Abs(degrees), all(ellipse_.most_degrees())))) return false;
      move_to(hn::Round(degrees));
      rest = hn::Sub(degrees, load(degrees_.data()));
    }
    first = load(terms_[0].back().data());
    second = load(terms_[1].back().data());
    for (std::size_t k = EllipseSeries::kTerms - 1; k-- > 0;) {
      first = hn::MulAdd(first, rest, load(terms_[0][k].data()));
      second = hn::MulAdd(second, rest, load(terms_[1][k].data()));
    }
    return true;
  }

 private:
  using Lanes = std::array<double, hn::MaxLanes(kTag)>;

  HWY_INLINE void move_to(Vec whole) {
    hn::StoreU(whole, kTag, degrees_.data());
    for (std::size_t lane = 0; lane < hn::Lanes(kTag); ++lane) {
      const auto degrees = static_cast<int>(degrees_[lane]);
      reaches_[lane] = std::abs(degrees) < ellipse_.most_degrees() ? 0.5 : 0;
      for (std::size_t axis = 0; axis < 2; ++axis) {
        for (std::size_t k = 0; k < EllipseSeries::kTerms; ++k)
          terms_[axis][k][lane] = ellipse_.around(degrees)[axis][k];
      }
    }
  }

  alignas(64) std::array<std::array<Lanes, EllipseSeries::kTerms>, 2> terms_{};
  Lanes degrees_{};
  Lanes reaches_{};  // angles nearer than this are in range, and have the same whole degree
  const EllipseSeries& ellipse_;
};

inline bool geocentric(const Vertices& vertices, std::size_t from, std::size_t to,
                       const EllipseSeries& equator, const EllipseSeries& meridian,
                       const Axes<3>& axes) {
  constexpr std::size_t kBlock = 256;  // stays in the cache
  const auto [x, y, z] = static_cast<const std::array<double*, 3>&>(axes);
  WholeDegrees longitudes(equator);
  WholeDegrees latitudes(meridian);
  for (std::size_t first = from; first < to; first += kBlock) {
    const std::size_t end = std::min(first + kBlock, to);
    transpose<2>(vertices, first, end, Axes<2>{{x, z}});
    for (double* axis : {x, z}) hn::StoreU(all(axis[end - 1]), kTag, axis + end);
    for (std::size_t i = first; i < end; i += hn::Lanes(kTag)) {
      // A long curve would otherwise wait for memory and for arithmetic in turn.
      if (i + kBlock < to) {
        hwy::Prefetch(vertices[i + kBlock]);
        for (const double* axis : axes) hwy::Prefetch(axis + i + kBlock);
      }
      Vec cosine;
      Vec sine;
      Vec out;
      Vec up;
      if (!longitudes.place(load(x + i), cosine, sine) || !latitudes.place(load(z + i), out, up))
        return false;
      hn::StoreU(hn::Mul(out, cosine), kTag, x + i);
      hn::StoreU(hn::Mul(out, sine), kTag, y + i);
      hn::StoreU(up, kTag, z + i);
    }
  }
  return true;
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
