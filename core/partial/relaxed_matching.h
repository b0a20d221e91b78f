// An upper bound on the length that a monotone morphing can keep within a leash, and a path for it.
//
// Curve a is cut into columns: short stretches that lie near their chords. The problem is relaxed:
// a point of b may be matched to a column if it is near the chord, in any order inside the column,
// and then the whole column counts too. HeaviestStaircase solves that exactly.
//
// Time is O(n log m + k log k) and memory O(n + k), for k pairs of a column and a visit of b to it.
#pragma once

#include "core/base/morphing.h"
#include "core/partial/arc_lengths.h"
#include "core/partial/chord.h"
#include "core/partial/heaviest_staircase.h"

namespace frechet {

// Whose length counts.
enum class Counted { kB, kBoth };

// A stretch of curve a, within `error` of its chord in the Fréchet distance.
struct Column {
  Position from;
  Position to;
  double error = 0;
};

struct Resolution {
  double length;     // of a column, at most
  double tolerance;  // its error, at most
  // "Near the chord" is within leash + per_error * error. So the bound holds for a leash of
  // leash + (per_error - 1) * tolerance.
  double leash;
  double per_error;
  double grain = 0;  // a stretch of b that is shorter may count as near if it is almost so
};

template <int D>
class RelaxedMatching {
 public:
  RelaxedMatching(Work& work, const MeasuredCurve<D>& a, const MeasuredCurve<D>& b, Counted counted)
      : work_(work), a_(a), b_(b), counted_(counted), columns_(1, {{}, a.curve.end()}, &work) {}

  // Adds columns to an empty staircase. Only those that b comes near are kept, and a later call
  // cuts only these anew; its bound holds for no longer a leash than this one's.
  void solve(const Resolution& resolution, HeaviestStaircase& staircase);

  [[nodiscard]] std::size_t columns() const { return columns_.size(); }
  [[nodiscard]] const Column& column(std::size_t index) const { return columns_[index]; }
  [[nodiscard]] Chord<D> chord(const Column& column) const {
    return {a_.curve.at(column.from), a_.curve.at(column.to)};
  }

 private:
  Column cut(const Position& from, const Position& end, const Resolution& resolution);
  [[nodiscard]] double weight(const Column& column, const Vector<Interval>& free,
                              double radius) const;

  Work& work_;
  MeasuredCurve<D> a_;
  MeasuredCurve<D> b_;
  Counted counted_;
  Deque<Column> columns_;
  std::size_t edges_to_try_ = kFan;  // for one column; it follows the tries that succeed
};

}  // namespace frechet
