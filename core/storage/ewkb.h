// Writes a Shape, with all its parts, as extended well-known binary in this machine's byte order.
// Every ordinate is copied bit for bit. O(n + parts).
#pragma once

#include "core/base/shape.h"

namespace frechet {

Buffer<std::byte> write_ewkb(Work& work, const Shape& shape);

}  // namespace frechet
