#include "core/partial/partial_morphing.h"

#include <optional>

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

// Of one curve, `&Step::a` or `&Step::b`; exactly 0 if the stretches cover it.
double length_outside(const Vector<SharedStretch>& stretches, Position Step::*side,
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
        whole_(b.lengths.total() + (both_ ? a.lengths.total() : 0)),
        length_(first_column_length()),
        relaxed_(work, a, b, counted),
        best_(&work),
        unshared_(whole_) {}

  // Starts a round. Returns a length that every morphing leaves unshared at the inner leash.
  double relax() {
    if (rounds_++ > 0) length_ /= 4;
    // The outer leash gives fuller answers, but the inner one makes the bounds meet sooner.
    const bool generous =
        rounds_ == 1 || (relaxed_.columns() < kFewColumns && 4 * length_ > leashes_.outer);
    relaxed_.solve({length_, 0.4 * (leashes_.outer - leashes_.inner),
                    padding_ + (generous ? leashes_.outer : leashes_.inner), generous ? -1.0 : 1.0},
                   staircase_.emplace(work_));
    return unavoidable_ = std::max(unavoidable_, whole_ - staircase_->gain());
  }

  // Ends it. Returns the length that the best morphing so far leaves unshared.
  double measure() {
    const Vector<HeaviestStaircase::Riser> risers = staircase_->path();
    staircase_.reset();
    Vector<SharedStretch> stretches = realise(risers);
    const double unshared = length_outside(stretches, &Step::b, b_.lengths) +
                            (both_ ? length_outside(stretches, &Step::a, a_.lengths) : 0);
    if (unshared < unshared_) best_.swap(stretches);
    return unshared_ = std::min(unshared_, unshared);
  }

  // Whether a morphing that leaves this much unshared keeps the promise.
  [[nodiscard]] bool suffices(double unshared) const {
    // Columns this short lose too little to matter, even if rounding keeps the bounds apart.
    const double shortest = 1e-5 * whole_ / static_cast<double>(a_.curve.size() + b_.curve.size());
    return unshared - unavoidable_ <= 0.99 * kShortfall * whole_ ||
           (rounds_ > 1 && length_ <= shortest);
  }

  Vector<SharedStretch> take_best() { return std::move(best_); }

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
  double whole_;
  double length_;  // of a column
  int rounds_ = 0;
  RelaxedMatching<D> relaxed_;
  std::optional<HeaviestStaircase> staircase_;
  Vector<SharedStretch> best_;
  double unshared_;
  double unavoidable_ = 0;
};

}  // namespace

template <int D>
Vector<SharedStretch> shared_stretches(Work& work, const MeasuredCurve<D>& a,
                                       const MeasuredCurve<D>& b, const Leashes& leashes) {
  Rounds<D> rounds(work, a, b, leashes, Counted::kBoth);
  do {
    rounds.relax();
  } while (!rounds.suffices(rounds.measure()));
  return rounds.take_best();
}

template <int D>
double unshared_length(Work& work, const MeasuredCurve<D>& a, const MeasuredCurve<D>& b,
                       const Leashes& leashes, double known, const Interval& wanted) {
  Rounds<D> rounds(work, a, b, leashes, Counted::kB);
  // No morphing is credited with doing better than the first bound, so that this can be final.
  const double least = std::min(known, rounds.relax() - 1e-9 * b.lengths.total());
  if (least > wanted.high) return least;
  for (;; rounds.relax()) {
    const double unshared = std::clamp(rounds.measure(), least, known);
    if (unshared < wanted.low || rounds.suffices(unshared)) return unshared;
  }
}

template Vector<SharedStretch> shared_stretches(Work&, const MeasuredCurve<2>&,
                                                const MeasuredCurve<2>&, const Leashes&);
template Vector<SharedStretch> shared_stretches(Work&, const MeasuredCurve<3>&,
                                                const MeasuredCurve<3>&, const Leashes&);
template double unshared_length(Work&, const MeasuredCurve<2>&, const MeasuredCurve<2>&,
                                const Leashes&, double, const Interval&);
template double unshared_length(Work&, const MeasuredCurve<3>&, const MeasuredCurve<3>&,
                                const Leashes&, double, const Interval&);

}  // namespace frechet
