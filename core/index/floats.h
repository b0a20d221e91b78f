// Rounding to the floats that index keys hold, in a chosen direction.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace frechet {

inline constexpr float kFloatInfinity = std::numeric_limits<float>::infinity();
inline constexpr double kFloatMax = std::numeric_limits<float>::max();

inline float float_below(double value) {
  if (value < -kFloatMax) return -kFloatInfinity;
  const auto rounded = static_cast<float>(std::min(value, kFloatMax));
  return rounded > value ? std::nextafter(rounded, -kFloatInfinity) : rounded;
}

inline float float_above(double value) { return -float_below(-value); }

}  // namespace frechet
