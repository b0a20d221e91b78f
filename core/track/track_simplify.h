// Simplification of a Track. The result keeps SRID, Z, M and both ends; a point or an empty track
// comes back as it is. The tolerance holds with the margin of shortcut_test.h; costs are in
// core/simplify.
//
// From a hierarchy, kExtract and kGreedy take time in proportion to what extraction keeps: kGreedy
// extracts at a tenth of the tolerance and spends the rest on a greedy pass over that.
#pragma once

#include "core/track/track.h"

namespace frechet {

enum class Method { kGreedy, kRadial, kExtract };

// The line through the kept vertices, or the point if there is one.
Shape subsequence(Work& work, const Shape& shape, const Vector<Index>& kept);

// Within Fréchet distance `tolerance` of the track.
Shape simplify(Work& work, Track& track, double tolerance, Method method);

// Every vertex, as one line; a point or an empty track as it is.
Shape as_line(Work& work, Track& track);

// With at most `most` >= 2 vertices.
Shape simplify_to_count(Work& work, Track& track, std::size_t most);

}  // namespace frechet
