// Copies the EWKB of any geometry, leaving out some vertices of its lines and polygon rings.
// Every size is checked, so any bytes give a result or an Error. O(bytes), at any depth of nesting.
#pragma once

#include <functional>

#include "core/base/shape.h"

namespace frechet {

// Gets a line or a ring of two or more vertices, and returns those to keep, in order. The flag is
// set for a straight part of a ring that is a compound curve.
using SelectVertices = std::function<Vector<Index>(Shape line, bool is_part_of_ring)>;

// The EWKB is in the machine's byte order.
Vector<std::byte> rewrite_lines(Work& work, Bytes ewkb, const SelectVertices& select);

}  // namespace frechet
