// Two curves made safe to measure against each other, at any scale.
//
// The algorithms square lengths. Where that could overflow or underflow, a ScaledPair holds copies
// that are scaled by a power of two, which changes no digit; otherwise it refers to the curves
// given. That takes O(n + m) time and memory, and otherwise O(1).
#pragma once

#include <optional>

#include "core/base/curve.h"

namespace frechet {

// The largest absolute coordinate in a box.
template <int D>
double magnitude(const Box<D>& box) {
  double largest = std::max(-box.low[0], box.high[0]);
  for (int k = 1; k < D; ++k) largest = std::max({largest, -box.low[k], box.high[k]});
  return largest;
}

// The power of two that brings coordinates up to `largest` into the safe range; mostly 1.
inline double safe_scale(double largest) {
  if (largest == 0 || (largest > 1e-120 && largest < 1e120)) return 1;
  return std::ldexp(1.0, std::clamp(-std::ilogb(largest), -1000, 1000));
}

// A scaled length in the units given. A subnormal one is rounded up, so it still suffices as a
// leash.
inline double unscaled(double length, double scale) {
  const double given = length / scale;
  return given * scale < length ? std::nextafter(given, kInfinity) : given;
}

template <int D>
Curve<D> scaled(Work& work, const Curve<D>& curve, double scale) {
  return Curve<D>::generate(work, curve.size(), [&](std::size_t i) { return scale * curve[i]; });
}

template <int D>
class ScaledPair {
 public:
  ScaledPair(Work& work, const Curve<D>& a, const Curve<D>& b)
      : a_(&a), b_(&b), scale_(safe_scale(magnitude(enclosing(a.box(), b.box())))) {
    if (scale_ != 1) [[unlikely]] {
      a_ = &scaled_a_.emplace(scaled(work, a, scale_));
      b_ = &scaled_b_.emplace(scaled(work, b, scale_));
    }
    const Box<D> both = enclosing(a_->box(), b_->box());
    for (int k = 0; k < D; ++k) extent_ = std::max(extent_, both.high[k] - both.low[k]);
    extent_ = std::min(extent_, magnitude(both));
  }
  ScaledPair(const ScaledPair&) = delete;
  ScaledPair& operator=(const ScaledPair&) = delete;
  ~ScaledPair() = default;

  [[nodiscard]] const Curve<D>& a() const { return *a_; }
  [[nodiscard]] const Curve<D>& b() const { return *b_; }

  // Lengths between a() and b() are this many times those between the curves given.
  [[nodiscard]] double scale() const { return scale_; }

  // About the rounding error of a distance to a point inside an edge, which grows with the edge.
  [[nodiscard]] double noise() const { return 3e-16 * extent_; }

 private:
  const Curve<D>* a_;
  const Curve<D>* b_;
  double scale_;
  double extent_ = 0;
  std::optional<Curve<D>> scaled_a_;
  std::optional<Curve<D>> scaled_b_;
};

}  // namespace frechet
