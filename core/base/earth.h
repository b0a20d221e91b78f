// Longitude and latitude as curves in earth-centred XYZ.
//
// Vertices go to their points on the WGS 84 ellipsoid. An edge is a great-circle arc, as in
// PostGIS; one longer than kLongestChord is cut into equal pieces, which sink at most kSag below
// the surface. O(n) plus the pieces.
#pragma once

#include <array>

#include "core/base/curve.h"

namespace frechet {

inline constexpr double kLongestChord = 500;
inline constexpr double kSag = 0.005;

// The vertices as unit vectors, with latitude read as on a sphere.
Curve<3> on_unit_sphere(Work& work, const Vertices& vertices);

// The vertices as given, on the ellipsoid.
Curve<3> on_ellipsoid(Work& work, const Vertices& vertices);

// The same with long edges cut. If there are any, knots[i] is where vertex i went.
// Throws for an edge between antipodes, which has no one great circle.
Curve<3> along_arcs(Work& work, const Vertices& vertices, Vector<Index>& knots);

// Longitude and latitude of the point at t along the arc between two vertices.
std::array<double, 2> along_arc(const double* from, const double* to, double t);

}  // namespace frechet
