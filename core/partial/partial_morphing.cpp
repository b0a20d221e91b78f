#include "core/partial/partial_morphing.h"

#include "core/partial/heaviest_staircase.h"
#include "core/simplify/projection_morphing.h"

namespace frechet {
namespace {

// A stretch of curve a, within `error` of its chord in the Fréchet distance.
struct Column {
  Position from;
  Position to;
  double error = 0;

  [[nodiscard]] bool straight() const { return gap({from.edge, 0}, to) <= 1; }
};

// Of the points between two positions, the nearest to `point`.
template <int D>
Position nearest_between(const Curve<D>& curve, const Position& from, const Position& to,
                         const Anchor<D>& point) {
  Position best = to;
  double least = norm2(curve.at(to) - point);
  const auto consider = [&](std::size_t edge) {
    const Segment<D> moved{Anchor<D>{curve[edge]} - point, curve.edge(edge).along};
    const Position position = std::clamp(curve.position(edge, moved.nearest({})), from, to);
    const double distance2 = norm2(curve.at(position) - point);
    if (distance2 < least) std::tie(best, least) = std::pair(position, distance2);
  };
  consider(from.edge);
  if (from.edge + 1 < to.edge)
    consider(kernels<D>().nearest[kEdges](curve, from.edge + 1, to.edge, point.rounded(), 0).index);
  if (from.edge < to.edge) consider(to.edge);
  return best;
}

template <int D>
class Rounds {
 public:
  Rounds(Work& work, const MeasuredCurve<D>& a, const MeasuredCurve<D>& b, const Leashes& leashes,
         Counted counted)
      : work_(work),
        a_(a),
        b_(b),
        leashes_(leashes),
        both_(counted == Counted::kBoth),
        padding_(1.6 * leashes.noise + 1e-15 * leashes.outer + 1e-145),
        columns_(1, {{}, a.curve.end()}, &work) {}

  Vector<SharedStretch> run() {
    const double whole = b_.lengths.total() + (both_ ? a_.lengths.total() : 0);
    // Columns this short lose too little to matter, even if rounding keeps the bounds apart.
    const double shortest = 1e-5 * whole / static_cast<double>(a_.curve.size() + b_.curve.size());
    Vector<SharedStretch> best(&work_);
    double lower = 0;
    double upper = whole;
    double length = first_column_length();
    for (int round = 0;; ++round, length /= 4) {
      // The outer leash gives fuller answers, but only the inner one makes the bounds meet.
      const bool generous = round < 2;
      HeaviestStaircase relaxed(work_);
      relax(length, generous, relaxed);
      upper = std::min(upper, relaxed.gain());
      Vector<SharedStretch> stretches = realise(relaxed.path());
      const double shared = whole - unshared_length(stretches, &Step::b, b_.lengths) -
                            (both_ ? unshared_length(stretches, &Step::a, a_.lengths) : 0);
      if (shared > lower) {
        lower = shared;
        best.swap(stretches);
      }
      if (upper - lower <= 0.99 * kShortfall * whole || (!generous && length <= shortest))
        return best;
    }
  }

 private:
  [[nodiscard]] double first_column_length() const {
    const double mean_edge = a_.lengths.total() / static_cast<double>(a_.curve.edges());
    return std::max((both_ ? 1 : 4) * leashes_.outer, 4 * mean_edge);
  }

  [[nodiscard]] Chord<D> chord(const Column& column) const {
    return {a_.curve.at(column.from), a_.curve.at(column.to)};
  }

  // The column that starts at `from`. `edges` is how many to try to join, and learns from each try.
  Column cut(const Position& from, const Position& end, double length, std::size_t& edges) const {
    const Position next = std::min(a_.curve.vertex(from.edge + 1), end);
    const double start = a_.lengths.at(from);
    const double rest = a_.lengths.at(next) - start;
    if (rest > length) {
      const Position to = between(from, next, 1 / std::ceil(rest / length));
      return {from, to > from ? to : next};
    }
    const std::size_t limit = std::min(from.edge + edges, end.edge + (end.t == 1 ? 1 : 0));
    std::size_t last = from.edge + 1;
    while (from.t == 0 && last < limit && a_.lengths[last + 1] - start <= length) ++last;
    for (; last > from.edge + 1; last = (from.edge + last) / 2) {
      const double error =
          project_stretch(a_.curve.axes(), from.edge, last, [](std::size_t, double) {});
      if (error > 0.4 * (leashes_.outer - leashes_.inner)) continue;
      edges = std::min(2 * (last - from.edge), kChunk);
      return {from, a_.curve.vertex(last), error};
    }
    edges = 2;
    return {from, next};
  }

  // At least the length of the column that can be within the radius of these intervals of b.
  [[nodiscard]] double weight(const Column& column, const Vector<Interval>& free,
                              double radius) const {
    if (!both_) return 0;
    const double length = a_.lengths.at(column.to) - a_.lengths.at(column.from);
    if (!column.straight()) return length;
    double reach = 0;
    for (const Interval& interval : free) reach += interval.high - interval.low + 2 * radius;
    return std::min(length, reach);
  }

  // Cuts the columns anew, and keeps only those that b comes near.
  void relax(double length, bool generous, HeaviestStaircase& relaxed) {
    const Kernels<D>& kernel = kernels<D>();
    const Deque<Column> coarse = std::exchange(columns_, Deque<Column>(&work_));
    Vector<Interval> free(&work_);
    std::size_t edges = kFan;
    for (auto run = coarse.begin(); run != coarse.end(); ++run) {
      Position from = run->from;
      while (run + 1 != coarse.end() && run[1].from == run->to) ++run;
      while (from < run->to) {
        work_.poll();
        const Column column = cut(from, run->to, length, edges);
        from = column.to;
        const double radius =
            padding_ + (generous ? leashes_.outer - column.error : leashes_.inner + column.error);
        free.clear();
        Capsule<D>(chord(column), radius).find(work_, kernel, b_.curve, b_.lengths, free);
        if (free.empty()) continue;
        columns_.push_back(column);
        relaxed.add_column(free, weight(column, free, radius));
      }
    }
  }

  // Whether the path goes straight from one riser to the next.
  [[nodiscard]] bool adjoin(const HeaviestStaircase::Riser& first,
                            const HeaviestStaircase::Riser& second) const {
    return first.to == second.from && first.column != second.column &&
           a_.lengths.coincide(columns_[first.column].to, columns_[second.column].from);
  }

  Vector<SharedStretch> realise(const Vector<HeaviestStaircase::Riser>& risers) const {
    MeasuredWalk<D> walk(work_, a_, b_, leashes_.outer + 2 * padding_);
    Position top;
    bool adjoins = false;
    for (auto riser = risers.begin(); riser != risers.end(); ++riser) {
      if (!both_ && riser->from == riser->to) continue;
      const Column& column = columns_[riser->column];
      const Position from = adjoins ? walk.step().b : b_.lengths.position(riser->from, top);
      Position to = top = b_.lengths.position(riser->to, std::max(top, from));
      const auto next = riser + 1;
      adjoins = both_ && next != risers.end() && adjoin(*riser, *next);
      // The staircase hugs the edge of the free space, where a real path would often be cut.
      if (adjoins) {
        const Position lowest = std::min(b_.lengths.position(next->free_from, from), top);
        to = nearest_between(b_.curve, lowest, top, a_.curve.at(column.to));
      }
      walk.jump({std::max(walk.step().a, column.from), from});
      walk.follow(chord(column), {column.to, to});
      if (both_ && (next == risers.end() || next->column != riser->column))
        walk.advance_a(column.to);
    }
    return walk.take_stretches();
  }

  Work& work_;
  MeasuredCurve<D> a_;
  MeasuredCurve<D> b_;
  Leashes leashes_;
  bool both_;
  double padding_;  // covers rounding, and keeps a square from underflowing
  Deque<Column> columns_;
};

}  // namespace

template <int D>
Vector<SharedStretch> shared_stretches(Work& work, const MeasuredCurve<D>& a,
                                       const MeasuredCurve<D>& b, const Leashes& leashes,
                                       Counted counted) {
  return Rounds<D>(work, a, b, leashes, counted).run();
}

double unshared_length(const Vector<SharedStretch>& stretches, Position Step::*side,
                       const ArcLengths& lengths) {
  double sum = 0;
  double done = 0;
  const auto skip_to = [&](double length) {
    if (length - done > 1e-15 * lengths.total()) sum += length - done;
  };
  for (const SharedStretch& stretch : stretches) {
    skip_to(lengths.at(stretch.from.*side));
    done = lengths.at(stretch.to.*side);
  }
  skip_to(lengths.total());
  return std::min(sum, lengths.total());
}

template Vector<SharedStretch> shared_stretches(Work&, const MeasuredCurve<2>&,
                                                const MeasuredCurve<2>&, const Leashes&, Counted);
template Vector<SharedStretch> shared_stretches(Work&, const MeasuredCurve<3>&,
                                                const MeasuredCurve<3>&, const Leashes&, Counted);

}  // namespace frechet
