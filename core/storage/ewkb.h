// Writes a Shape, with all its parts, as extended well-known binary in this machine's byte order.
// Every ordinate is copied bit for bit. O(n + parts).
#pragma once

#include "core/base/shape.h"

namespace frechet {

// In the word that holds the type.
inline constexpr std::uint32_t kZFlag = 0x80000000;
inline constexpr std::uint32_t kMFlag = 0x40000000;
inline constexpr std::uint32_t kSridFlag = 0x20000000;

Buffer<std::byte> write_ewkb(Work& work, const Shape& shape);

}  // namespace frechet
