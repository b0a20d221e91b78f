// Turns positions on a track's prepared curve into what users know: vertex numbers, fractions of
// the length, and points with all their ordinates. O(n) to build, O(log n) a question.
// Vertices come back exactly; fractions carry the rounding of a running sum of lengths.
#pragma once

#include <array>

#include "core/track/track.h"

namespace frechet {

using Ordinates = std::array<double, 4>;

// A position as users see it.
struct Place {
  double index;     // a fractional vertex number, from 1
  double fraction;  // of the length: in XY for geometry, as ST_LineInterpolatePoint has it
  Ordinates point;
};

class LinearReference {
 public:
  LinearReference(Work& work, Track& track);

  [[nodiscard]] double fraction(const Position& position) const;
  [[nodiscard]] Place place(const Position& position) const;

  // The inverse of fraction().
  [[nodiscard]] Position position(double fraction) const;

 private:
  Space space_;
  const Vertices& line_;
  const Vector<Index>& knots_;
  Vector<double> lengths_;  // up to each vertex of the prepared curve, in any unit
};

}  // namespace frechet
