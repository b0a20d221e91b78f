// Lower bounds from the part of the diagram that paths can use: the corridor.
//
// A successful run of ExactDecider encloses every path with that leash or a shorter one, the best
// path too. So each vertex is matched somewhere in its range of the corridor, and its distance to
// that range bounds the answer from below. With no run yet the corridor is the whole diagram, and
// the bound is the Hausdorff distance of the vertices. As the leash nears the answer it becomes the
// vertex-edge distance that decides it.
//
// Bounds are closed forms, correctly rounded. A search costs what a Survey does.
#pragma once

#include <optional>

#include "core/distance/curve_side.h"
#include "core/distance/exact_decider.h"

namespace frechet {

template <int D>
class LowerBound {
 public:
  // With open ends, paths need not pass every row.
  LowerBound(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
             bool open_ends = false);

  // Call after a successful run.
  void narrow(const ExactDecider<D>& exact) { exact.usable_ranges(ranges_); }

  [[nodiscard]] std::span<const ColumnRange> ranges() const { return ranges_; }
  [[nodiscard]] bool narrowed() const { return !ranges_.empty(); }

  // Keeps what is also in a corridor of the reversed curves. Both have been narrowed.
  void narrow_from_behind(const LowerBound& reversed);

  // The greatest of `known` and the bounds of the vertices from this column and this row on.
  [[nodiscard]] double raise(double known, std::size_t column = 0, std::size_t row = 0) const;

  // The bound of a saddle's vertex alone, and of the top of the hill that it is on. The ends must
  // not be open.
  [[nodiscard]] double of_vertex(const Saddle& saddle) const;
  [[nodiscard]] double of_hill(const Saddle& slope) const;

  // Some distance from a vertex to an edge (or vertex) of its range that lies in [low, high].
  [[nodiscard]] std::optional<double> event_between(double low, double high) const;

  // The same for one vertex, which may be past the end.
  [[nodiscard]] std::optional<double> event_at_column(std::size_t vertex, double low,
                                                      double high) const {
    return event_at(columns_, vertex, low, high);
  }
  [[nodiscard]] std::optional<double> event_at_row(std::size_t vertex, double low,
                                                   double high) const {
    return event_at(rows_, vertex, low, high);
  }

 private:
  using Side = CurveSide<D>;

  // The partners of each vertex, for a Survey.
  struct Corridor {
    [[nodiscard]] IndexRange range(const Side& side, std::size_t vertex) const;
    [[nodiscard]] Hit nearest(const Side& side, std::size_t vertex, const Hit& highest) const {
      return side.nearest(vertex, range(side, vertex), highest.distance2);
    }
    [[nodiscard]] std::size_t first_past(const Side& side, std::size_t item) const;

    std::span<const ColumnRange> ranges;
  };

  [[nodiscard]] Corridor corridor() const { return {ranges_}; }
  [[nodiscard]] std::optional<double> event_at(const Side& side, std::size_t vertex, double low,
                                               double high) const;

  Work& work_;
  Side columns_;
  Side rows_;
  bool open_ends_;
  Vector<ColumnRange> ranges_;
};

}  // namespace frechet
