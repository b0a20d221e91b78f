// Makes one line of the parts of a multi-part geometry, keeping every ordinate exactly.
// O(n + p log p) time for p parts.
#pragma once

#include "core/base/shape.h"

namespace frechet {

// A part that is not empty, and its index in Shape::parts.
struct Piece {
  Vertices vertices;
  std::size_t part;
};

// Leaves the pieces as they are if each starts where the one before ends, in X and Y; otherwise
// takes the order of GEOS's directed line merge. Throws if that does not give one line.
void order_end_to_start(Work& work, Vector<Piece>& pieces);

// Copies the pieces into shape.line. Lines share a joint that is the same in all ordinates.
void concatenate(Work& work, const Vector<Piece>& pieces, Shape& shape);

}  // namespace frechet
