// Grid cells of curves' starts, by which a table can be spread over servers.
//
// Curves within a distance of each other start within it, so they meet in one of the cells near a
// start. Cells are squares in X and Y, or on the earth cubes in earth-centred XYZ. Their numbers
// repeat after 2^32 squares or 2^21 cubes, which only brings more rows together. Users store these
// numbers, so they must never change.
#pragma once

#include "core/index/signature.h"

namespace frechet {

// The curve is not empty, and `size` is positive and finite.
std::int64_t start_cell(const Signature& signature, double size);

// Each cell, once, in which a curve within `distance` can start. Throws if they are too many.
Vector<std::int64_t> start_cells_near(Work& work, const Signature& signature, double size,
                                      double distance);

}  // namespace frechet
