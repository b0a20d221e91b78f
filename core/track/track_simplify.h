// Simplification of a Track. The result keeps SRID, Z, M and both ends; a point or an empty track
// comes back as it is. The tolerance holds with the margin of shortcut_test.h; each method's cost
// is in its header in core/simplify.
//
// From a hierarchy, kExtract and kGreedy take time in proportion to what extraction keeps: kGreedy
// extracts at a tenth of the tolerance and spends the rest on a greedy pass over that.
#pragma once

#include "core/track/track.h"

namespace frechet {

enum class Method { kGreedy, kRadial, kExtract, kTimed, kOptimal };

// Within Fréchet distance `tolerance` of the track, and with kTimed within it at equal times.
Shape simplify(Work& work, Track& track, double tolerance, Method method);

// The same in X, Y and Z, or on the earth with Z as height. A hierarchy is read in full.
Shape simplify_3d(Work& work, Track& track, double tolerance, Method method);

// The vertices that a method keeps when it reads all of a track of two or more.
Vector<Index> kept_vertices(Work& work, Track& track, double tolerance, Method method);

// The line through the kept vertices, or the point if there is one.
Shape subsequence(Work& work, const Shape& shape, const Vector<Index>& kept);

// The line from one vertex to a later one, which refers to the shape's own.
Shape stretch_of(Work& work, const Shape& shape, std::size_t first, std::size_t last);

// Every vertex, as one line; a point or an empty track as it is.
Shape as_line(Work& work, Track& track);

}  // namespace frechet
