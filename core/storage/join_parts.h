// Makes one line of the parts of a multi-part geometry, keeping every ordinate exactly.
// O(n + p log p) time for p parts.
#pragma once

#include "core/base/shape.h"
#include "core/base/space.h"

namespace frechet {

// A part that is not empty, and its index in Shape::parts.
struct Piece {
  Vertices vertices;
  std::size_t part;
};

// Leaves the pieces as they are if each starts where the one before ends, in X and Y or at the same
// place on the earth. Otherwise gives them the one order in which they do; a round trip keeps its
// first piece. Throws if there is no such order, or more than one.
void order_end_to_start(Work& work, Vector<Piece>& pieces, Space space);

// Copies the pieces into shape.line. Lines share a joint that is the same in all ordinates.
void concatenate(Work& work, const Vector<Piece>& pieces, Shape& shape);

}  // namespace frechet
