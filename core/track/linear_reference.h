// Turns positions on a track's prepared curve into what users know, and back: vertex numbers,
// lengths, points with all their ordinates, and parts.
//
// A question costs O(log n), a part O(its vertices), and the first question about lengths or
// fractions O(n). Vertices come back exactly; lengths carry the rounding of a running sum.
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
  // The track is not empty, and outlives this.
  LinearReference(Work& work, Track& track);

  [[nodiscard]] double index(const Position& position) const { return given(position).index() + 1; }
  [[nodiscard]] double fraction(const Position& position) const;
  [[nodiscard]] Ordinates point(const Position& position) const {
    return point_on(given(position));
  }
  [[nodiscard]] Place place(const Position& position) const {
    return {index(position), fraction(position), point(position)};
  }

  // M, for a track that has it.
  [[nodiscard]] double measure(const Position& position) const {
    return point(position)[line_.stride - 1];
  }

  // The inverse of fraction(), and that of index() for an index from 1 to the track's size.
  [[nodiscard]] Position position(double fraction) const;
  [[nodiscard]] Position at_index(double index) const;

  // Along the track, in the units of its distances: with Z in XYZ, and in metres on the earth.
  [[nodiscard]] double length(const Position& from, const Position& to) const;
  [[nodiscard]] double length() const;

  // What lies between two positions, or two indexes, that are in order. It is a POINT if all its
  // vertices are equal in every ordinate, so a wait keeps its two times. On the earth its end edges
  // are arcs of their own, which lie within 2 * kSag of the prepared curve.
  [[nodiscard]] Shape part(const Position& from, const Position& to) const {
    return part_on(given(from), given(to));
  }
  [[nodiscard]] Shape substring(double start_index, double end_index) const {
    return part_on(given(start_index), given(end_index));
  }

 private:
  // These positions are on the user's line, whose edges on the earth may span several prepared
  // ones.
  [[nodiscard]] Position given(const Position& position) const;
  [[nodiscard]] Position given(double index) const;
  [[nodiscard]] Ordinates point_on(const Position& given) const;
  [[nodiscard]] Shape part_on(const Position& from, const Position& to) const;

  // Up to each vertex of the prepared curve, times scale_.
  [[nodiscard]] const Vector<double>& lengths() const;
  [[nodiscard]] const Vector<double>& fraction_lengths() const;
  void add_up(Vector<double>& sums, bool ignore_z) const;

  Work& work_;
  Track& track_;
  const Vertices& line_;
  const Vector<Index>& knots_;
  double scale_;
  mutable Vector<double> lengths_;
  mutable Vector<double> fraction_lengths_;
};

}  // namespace frechet
