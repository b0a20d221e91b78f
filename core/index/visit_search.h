// Which keys of visit_keys.h a row must have, if it is to follow a query curve or be followed by
// it.
//
// If most of a row must lie along the query, so does its median, and the outlines filed there
// decide. Otherwise the query names a few places, each a box. A row is at a place if it has a cell
// that meets the box: one inside a cell of the box's own size, found as a range of keys, or a
// larger one. It misses no row for which the predicate is true. O(n) to build, with O(1) lookups.
#pragma once

#include "core/index/visit_keys.h"

namespace frechet {

// What a predicate implies. A share of 0 says nothing.
struct Following {
  double distance;
  double of_query;  // at least this share of the query's length is followed, in order, by the row
  double of_row;    // and this share of the row's by the query
  bool whole;       // whether a share of 1 stands for every point
};

// One key, or a range of them. It is plain data, as is Requirement, so a datum can hold it.
struct Lookup {
  [[nodiscard]] bool is_range() const { return first != last; }

  grid::Number first;
  grid::Number last;
  grid::Number low_corner;  // of the box that cells in the range must meet
  grid::Number high_corner;
  std::uint64_t places;  // a bit for each that this finds rows at
};

// What rows of one space and SRID must have.
struct Requirement {
  grid::Number kind = 0;  // 0 if the query cannot be taken in the space
  std::uint64_t places = 0;
  int least_places = 0;
  QueryOutline outline;
};

struct VisitSearch {
  // Rows of any other kind are found by the lookup with this place, so that they raise their error.
  static constexpr std::uint64_t kOtherKind = 1;
  static Lookup other_kinds() { return {1, kLastKind, 0, 0, kOtherKind}; }

  // Adds the query as rows of its space see it.
  template <int D>
  void add(Work& work, const Signature& signature, const Curve<D>& curve,
           const Following& following, Vector<Lookup>& lookups);

  // For a key from lookup.first to lookup.last, whose number that is.
  [[nodiscard]] bool finds(const Lookup& lookup, grid::Number number, Bytes key) const;

  // The places at which any of the lookups finds a key.
  [[nodiscard]] std::uint64_t places_of(std::span<const Lookup> lookups, Bytes key) const;

  // Whether a row that was found at these places can match. More places never make it false.
  [[nodiscard]] bool accepts(std::uint64_t places) const;

  std::array<Requirement, 3> by_space;
};

}  // namespace frechet
