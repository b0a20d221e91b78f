// The order in which index keys are sorted for a bulk build: by a 64-bit prefix, which a sort can
// compare without touching the keys, and then by Key::compare.
#pragma once

#include <bit>
#include <cstdint>

#include "core/signature.h"

namespace frechet {

// The kind of curve, then the cell of its start along a Z curve. A cell is 1/4096 of the
// coordinates' magnitude wide.
inline std::uint64_t sort_prefix(const Key& key) {
  constexpr int kBits = 21;
  std::uint64_t prefix = static_cast<std::uint64_t>(key.space) << 20 | (key.srid & 0xFFFFF);
  const std::array start{std::bit_cast<std::uint32_t>(key.ranges[0].low),
                         std::bit_cast<std::uint32_t>(key.ranges[1].low)};
  for (int bit = 31; bit > 31 - kBits; --bit) {
    for (const std::uint32_t coordinate : start) prefix = prefix << 1 | (coordinate >> bit & 1);
  }
  return prefix;
}

}  // namespace frechet
