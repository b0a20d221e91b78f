// The SQL type frechet_probe: what an index scan needs of frechet_dwithin's curve and distance.
#pragma once

#include "core/index/signature.h"

namespace frechet::pg {

// The operator class's strategies.
inline constexpr int kMayBeWithin = 1;

// A curve that would be taken in another space beside other rows follows this, as a datum.
struct Probe {
  std::uint32_t length_word;
  Neighbourhood neighbourhood;
};

}  // namespace frechet::pg
