// Reads a curve from PostGIS's stored form of a geometry or geography, versions 1 and 2.
//
// Every size is checked, so any bytes give a Shape or an Error. A single line is not copied: the
// Shape points into the bytes, which must be aligned for doubles and outlive it. O(parts), or O(n)
// if parts must be joined.
#pragma once

#include <optional>

#include "core/base/shape.h"
#include "core/base/space.h"

namespace frechet {

// What is taken besides a point, a line, and lines that join end to start.
enum class Reading {
  kCurve,     // nothing else
  kSequence,  // a MULTIPOINT too
  kBridged,   // that, and any lines in stored order
  kLoop,      // only the ring of a polygon without holes, which comes as a line
};

// Whether the bytes hold a geography.
bool is_geodetic(Bytes stored);

// The box in X and Y that a geometry carries, if it does; that need not be its true one.
std::optional<Box<2>> stored_box(Bytes stored);

// `stored` starts with the four bytes of PostgreSQL's length word, which are not read.
Shape read_geometry(Work& work, Bytes stored, Reading reading, Space space = Space::kPlane);

}  // namespace frechet
