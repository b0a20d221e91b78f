#include "core/partial/partial_morphing.h"

#include "core/base/kernels.h"

namespace frechet {
namespace {

constexpr std::size_t kFewColumns = 256;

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
        relaxed_(work, a, b, counted) {}

  Vector<SharedStretch> run(double known) {
    const double whole = b_.lengths.total() + (both_ ? a_.lengths.total() : 0);
    // Columns this short lose too little to matter, even if rounding keeps the bounds apart.
    const double shortest = 1e-5 * whole / static_cast<double>(a_.curve.size() + b_.curve.size());
    Vector<SharedStretch> best(&work_);
    double lower = 0;
    double upper = whole;
    double length = first_column_length();
    for (int round = 0;; ++round, length /= 4) {
      // The outer leash gives fuller answers, but the inner one makes the bounds meet sooner.
      const bool generous =
          round == 0 || (relaxed_.columns() < kFewColumns && 4 * length > leashes_.outer);
      HeaviestStaircase staircase(work_);
      relaxed_.solve(
          {length, 0.4 * (leashes_.outer - leashes_.inner),
           padding_ + (generous ? leashes_.outer : leashes_.inner), generous ? -1.0 : 1.0},
          staircase);
      upper = std::min(upper, staircase.gain());
      Vector<SharedStretch> stretches = realise(staircase.path());
      const double shared = whole - unshared_length(stretches, &Step::b, b_.lengths) -
                            (both_ ? unshared_length(stretches, &Step::a, a_.lengths) : 0);
      if (shared > lower) {
        lower = shared;
        best.swap(stretches);
      }
      if (upper - std::max(lower, known) <= 0.99 * kShortfall * whole) return best;
      if (length <= shortest && round > 0) return best;
    }
  }

 private:
  [[nodiscard]] double first_column_length() const {
    const double mean_edge = a_.lengths.total() / static_cast<double>(a_.curve.edges());
    return std::max((both_ ? 1 : 4) * leashes_.outer, 4 * mean_edge);
  }

  // Whether the path goes straight from one riser to the next.
  [[nodiscard]] bool adjoin(const HeaviestStaircase::Riser& first,
                            const HeaviestStaircase::Riser& second) const {
    return first.to == second.from && first.column != second.column &&
           a_.lengths.coincide(relaxed_.column(first.column).to,
                               relaxed_.column(second.column).from);
  }

  Vector<SharedStretch> realise(const Vector<HeaviestStaircase::Riser>& risers) const {
    MeasuredWalk<D> walk(work_, a_, b_, leashes_.outer + 2 * padding_);
    Position top;
    bool adjoins = false;
    for (auto riser = risers.begin(); riser != risers.end(); ++riser) {
      if (!both_ && riser->from == riser->to) continue;
      const Column& column = relaxed_.column(riser->column);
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
      walk.follow(relaxed_.chord(column), {column.to, to});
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
  RelaxedMatching<D> relaxed_;
};

}  // namespace

template <int D>
Vector<SharedStretch> shared_stretches(Work& work, const MeasuredCurve<D>& a,
                                       const MeasuredCurve<D>& b, const Leashes& leashes,
                                       Counted counted, double known) {
  return Rounds<D>(work, a, b, leashes, counted).run(known);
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
                                                const MeasuredCurve<2>&, const Leashes&, Counted,
                                                double);
template Vector<SharedStretch> shared_stretches(Work&, const MeasuredCurve<3>&,
                                                const MeasuredCurve<3>&, const Leashes&, Counted,
                                                double);

}  // namespace frechet
