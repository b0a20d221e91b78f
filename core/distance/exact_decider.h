// Exact reachability in the free space of two curves, for one leash length.
//
// The vertices of one curve are the columns of the diagram, the edges of the other its rows. A
// ExactDecider moves a frontier, the reachable spans of a column, from the first column to the
// last. It strides over many columns at once wherever that provably gives the same frontier: when
// the lowest point of each new span can be reached along a horizontal line, and all else that is
// free lies behind a wall. (Bringmann, Künnemann and Nusser use that rule on boxes of the diagram.)
// Elsewhere it takes one column at a time by the cell rules of Alt and Godau.
//
// Time: O(nm) at worst; on tracks, a few scans for each leash length travelled. Memory: O(n + m).
// The answer is right for some leash within rounding error (ScaledPair::noise) of the one asked
// for.
#pragma once

#include <optional>
#include <span>

#include "core/base/curve.h"
#include "core/base/kernels.h"

namespace frechet {

enum class Motion {
  kContinuous,  // never back: the Fréchet distance
  kVertexEdge,  // back inside an edge, but not over a vertex
  kDiscrete,    // from vertex to vertex; the rows are then vertices too
};

// Reachable on a column: from `low` up to where the free space ends, in row `last`.
struct ReachableInterval {
  Position low;
  Index last;
  Index pusher;  // the column that forced `low` this high
};

// Lets a path start in part of the first column, and end in part of the last.
struct OpenEnds {
  Position first_start;
  std::size_t last_start_row;
  Position last_end;
};

// A column at which the frontier stopped, and a range of rows there.
struct ColumnRange {
  Index column;
  Index low;
  Index last;
};

// What a run leaves behind.
enum class Certificate {
  kNone,
  kOutline,   // enough for live_stops() and turns()
  kComplete,  // every span of every stop, which can take more than linear memory
};

// A place where a path failed only because it may not go back along an edge.
struct MonotonicityEvent {
  bool on_row;  // whether the edge is a row, and the vertices are columns; or the reverse
  Index edge;
  Index vertex;  // needs a point of the edge that is behind...
  Index first;   // ...the point forced by some vertex in [first, last]
  Index last;
};

template <int D>
class ExactDecider {
 public:
  ExactDecider(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
               Certificate certificate, const std::optional<OpenEnds>& open = {});

  // Whether a path crosses the whole diagram.
  bool run(double leash) {
    start(leash);
    return advance(columns_.size());
  }

  // A run in stages: start it, then advance it until that fails or it is finished().
  void start(double leash);
  void start_at(double leash, std::size_t column, const Position& free_point);

  // Returns whether a path gets to the end, or to a column from `until` on where the highest span
  // holds a vertex; it stops there.
  bool advance(std::size_t until);
  [[nodiscard]] bool finished() const { return column_ + 1 == columns_.size(); }

  // Later runs ignore what is outside these stops, which must outlive them and enclose every path.
  void confine(std::span<const ColumnRange> stops) { fence_ = stops; }

  // After a failure: a column that no path reaches.
  [[nodiscard]] std::size_t failed_column() const { return failed_column_; }

  // The last frontier of the last run that was not empty, and its column.
  [[nodiscard]] const Vector<ReachableInterval>& frontier() const { return spans_; }
  [[nodiscard]] std::size_t column() const { return column_; }

  // After a success: at each stop, the rows that paths to the last column can use.
  void live_stops(Vector<ColumnRange>& stops) const;

  // The highest row that the last run entered.
  [[nodiscard]] std::size_t top_row() const { return top_row_; }
  [[nodiscard]] const Vector<MonotonicityEvent>& turns() const { return turns_; }

  // The spans of all stops in order; `pusher` holds the column of each.
  [[nodiscard]] const Vector<ReachableInterval>& history() const { return history_; }

 private:
  // Where to try next, and whether a vertex in the way was the cause, not the stride's length.
  struct Shortfall {
    std::size_t target;
    bool blocked = false;
  };

  void reset(double leash, std::size_t stride);
  void adopt_next(std::size_t column);
  [[nodiscard]] bool runs_home();
  void drop_below_fence();
  [[nodiscard]] std::size_t fence_end(std::size_t column) const;
  [[nodiscard]] std::size_t move_on();
  [[nodiscard]] Shortfall try_stride(std::size_t target);
  void step();
  [[nodiscard]] std::size_t climb(std::size_t from, std::size_t to);
  [[nodiscard]] bool walled(std::size_t from, std::size_t to, std::size_t column,
                            std::size_t target) const;
  [[nodiscard]] bool first_free(const Point<D>& centre, Position& from, std::size_t end_row) const;
  const ReachableInterval& add_span(std::size_t column, const Position& low,
                                    const ReachableInterval* source);
  void add_spans(std::size_t column, const ReachableInterval& source, std::size_t end_row);
  void note_row_turns(std::size_t target);
  void note(const MonotonicityEvent& turn);
  void record();

  Work& work_;
  const Kernels<D>& kernel_;
  const Curve<D>& columns_;
  const Curve<D>& rows_;
  Motion motion_;
  std::optional<OpenEnds> open_;
  std::size_t end_row_;
  Certificate certificate_;

  double leash2_ = 0;
  std::size_t column_ = 0;
  std::size_t failed_column_ = 0;
  std::size_t stride_ = 0;
  std::span<const ColumnRange> fence_;
  std::size_t fence_at_ = 0;       // the last stop of the fence that is not past column_
  std::size_t far_from_home_ = 0;  // a column that is out of reach of the last row vertex
  std::size_t top_row_ = 0;
  Vector<ReachableInterval> spans_;
  Vector<ReachableInterval> next_;
  Vector<MonotonicityEvent> turns_;
  Vector<ReachableInterval> history_;
};

}  // namespace frechet
