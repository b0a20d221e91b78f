// The exact decision: whether a monotone path crosses the free space of two curves, for one leash.
//
// It moves a frontier, the reachable intervals of one column, from the first column to the last:
//
//     rows
//      ^    . . . . . . . . o o      .  not free
//      |    . . . . . . o . . .      o  free, but not reachable
//      |    . . . . . . . . . .   <- a row vertex that is nowhere free separates the two
//      |    . . . . + + | + . .      +  free and reachable
//      |    + | + + + + | . . .      |  the frontier, before and after a stride
//      |    + | > > > > | . . .      >  a horizontal path to the new interval's lowest point
//      |    + | + . . . . . . .
//      +----------------------> columns
//
// A stride over many columns gives the true frontier if the lowest point of each new interval can
// be reached along a horizontal line, and all else that is free is separated from the old frontier.
// (Bringmann, Künnemann and Nusser use that rule on boxes of the diagram.) Where no stride can be
// proved, it takes one column at a time by the cell rules of Alt and Godau.
//
// Time: O(nm) at worst; on tracks, a few scans for each leash length travelled. Memory: O(n + m).
// The answer is right for some leash within rounding error (ScaledPair::noise) of the one asked
// for.
#pragma once

#include <optional>
#include <span>

#include "core/distance/certificate.h"
#include "core/distance/free_space.h"

namespace frechet {

template <int D>
class ExactDecider {
 public:
  ExactDecider(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
               Certificate certificate, const std::optional<OpenEnds>& open = {});

  // Whether a path crosses the whole diagram.
  bool run(double leash) {
    start(leash);
    return advance(space_.columns.size());
  }

  // A run in stages: start it, then advance it until that fails or it is finished().
  void start(double leash);
  void start_at(double leash, std::size_t column, const Position& free_point);
  // From all that is free on a column: if that fails, so does every path.
  void start_anywhere(double leash, std::size_t column);

  // Returns whether a path gets to the end, or to a column from `until` on where the highest
  // interval holds a vertex; it stops there.
  bool advance(std::size_t until);
  [[nodiscard]] bool finished() const { return column_ + 1 == space_.columns.size(); }

  // Later runs ignore what is outside these ranges, which must outlive them and enclose every path.
  void confine(std::span<const ColumnRange> ranges) { corridor_ = ranges; }
  [[nodiscard]] bool confined() const { return !corridor_.empty(); }

  // After a failure: a column that no path reaches.
  [[nodiscard]] std::size_t failed_column() const { return failed_column_; }

  // The last frontier of the last run that was not empty, and its column.
  [[nodiscard]] const Vector<ReachableInterval>& frontier() const { return frontier_; }
  [[nodiscard]] std::size_t column() const { return column_; }

  // The highest row that the last run entered.
  [[nodiscard]] std::size_t top_row() const { return top_row_; }

  // The certificate of the last run: see certificate.h.
  [[nodiscard]] const Vector<MonotonicityEvent>& events() const { return record_.events(); }
  [[nodiscard]] const Vector<ReachableInterval>& history() const { return record_.history(); }
  void usable_ranges(Vector<ColumnRange>& ranges) const;

 private:
  // Where to try next, and whether a vertex in the way was the cause, not the stride's length.
  struct Shortfall {
    std::size_t target;
    bool blocked = false;
  };

  void reset(double leash, std::size_t stride);
  void adopt_next(std::size_t column);
  [[nodiscard]] bool can_wait_for_end();
  void drop_below_corridor();
  [[nodiscard]] std::size_t corridor_end(std::size_t column) const;
  [[nodiscard]] std::size_t move_on();
  [[nodiscard]] Shortfall try_stride(std::size_t target);
  void step();
  const ReachableInterval& add_interval(std::size_t column, const Position& low,
                                        const ReachableInterval* source);
  void add_intervals(std::size_t column, const ReachableInterval& source, std::size_t end_row);

  Work& work_;
  FreeSpace<D> space_;
  std::optional<OpenEnds> open_;
  std::size_t end_row_;

  // frontier_ is all that is reachable on column_, inside the corridor, from the bottom up.
  std::size_t column_ = 0;
  Vector<ReachableInterval> frontier_;
  Vector<ReachableInterval> next_;
  std::size_t failed_column_ = 0;
  std::size_t stride_ = 0;
  std::span<const ColumnRange> corridor_;
  std::size_t corridor_at_ = 0;   // the last range of the corridor that is not past column_
  std::size_t far_from_end_ = 0;  // a column that is out of reach of the last row vertex
  std::size_t top_row_ = 0;
  CertificateRecord record_;
};

}  // namespace frechet
