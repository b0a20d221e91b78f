#include "core/partial/circuit_laps.h"

#include <queue>

#include "core/partial/arc_lengths.h"
#include "core/partial/slack_sweep.h"

namespace frechet {
namespace {

// The loop from `from` over its own start to `to`.
template <int D>
Curve<D> round_from(Work& work, const Curve<D>& loop, const Position& from, const Position& to) {
  const std::size_t size = loop.edges() - from.edge + to.edge + 2;
  return Curve<D>::generate(work, size, [&](std::size_t i) {
    if (i == 0 || i + 1 == size) return loop.at(i == 0 ? from : to).rounded();
    return loop[(from.edge + i) % loop.edges()];
  });
}

// Finds the point of the loop from which a lap ends first, give or take the leash.
template <int D>
class JoinSearch {
 public:
  struct Join {
    Position on_loop;
    Position end;
  };

  JoinSearch(Work& work, const Curve<D>& track, const Curve<D>& loop, const FitTolerance& tolerance)
      : work_(work), track_(track), loop_(loop), tolerance_(tolerance), lengths_(work, loop) {}

  std::optional<Join> first(const Position& from) const {
    std::priority_queue<Arc, Vector<Arc>> arcs{std::less<Arc>(), Vector<Arc>(&work_)};
    arcs.push({0, static_cast<double>(loop_.edges()), from});
    while (!arcs.empty()) {
      const Arc arc = arcs.top();
      arcs.pop();
      if (arc.low == arc.high) return Join{place(arc.low), arc.end};
      const auto consider = [&](double low, double high) {
        if (const std::optional<Position> end = earliest_end(low, high, from)) {
          const bool as_good = low == high && stays_near(track_, arc.end, *end, tolerance_.leash);
          arcs.push({low, high, as_good ? arc.end : std::max(*end, arc.end)});
        }
      };
      const double middle = (arc.low + arc.high) / 2;
      const double cut = arc.high - arc.low > 1 ? std::floor(middle) : middle;
      if (length(arc.low, arc.high) <= 0.02 * tolerance_.leash || arc.high - arc.low < 1e-8) {
        consider(arc.low, arc.low);
      } else {
        consider(arc.low, cut);
        consider(cut, arc.high);
      }
    }
    return {};
  }

 private:
  // No lap from a point between these two indexes of the loop ends before `end`.
  struct Arc {
    double low;
    double high;
    Position end;

    bool operator<(const Arc& other) const {
      return std::tuple(end, high - low, low) >
             std::tuple(other.end, other.high - other.low, other.low);
    }
  };

  [[nodiscard]] Position place(double index) const {
    return loop_.position(static_cast<std::size_t>(index), index - std::floor(index));
  }
  [[nodiscard]] double length(double low, double high) const {
    return lengths_.at(place(high)) - lengths_.at(place(low));
  }

  // Every lap from the arc holds a stretch that fits the rest of the loop. With slack, its ends may
  // lie in gaps, where the leash grows by at most half the slack; that says little about a short
  // arc. But the lap also fits the loop from the arc's start, on a leash that is longer by the arc.
  [[nodiscard]] std::optional<Position> earliest_end(double low, double high,
                                                     const Position& from) const {
    if (tolerance_.slack == 0 || low == high) return first_fit(high, low, from, tolerance_);
    const double leash = tolerance_.leash + length(low, high);
    const std::optional<Position> whole =
        first_fit(low, low, from,
                  {leash, tolerance_.slack, sample_spacing(leash, lengths_.total(), loop_.size())});
    if (!whole || length(low, high) < tolerance_.leash) return whole;
    FitTolerance loose = tolerance_;
    loose.end_room = tolerance_.slack / 2;
    const std::optional<Position> rest = first_fit(high, low, from, loose);
    return rest ? std::max(whole, rest) : rest;
  }

  [[nodiscard]] std::optional<Position> first_fit(double start, double end, const Position& from,
                                                  const FitTolerance& tolerance) const {
    const Curve<D> course = round_from(work_, loop_, place(start), place(end));
    const auto found = StretchSearch<D>(work_, track_, course, tolerance).earliest(from);
    if (!found) return {};
    return found->end();
  }

  Work& work_;
  const Curve<D>& track_;
  const Curve<D>& loop_;
  FitTolerance tolerance_;
  ArcLengths lengths_;
};

template <int D>
class LapCounter {
 public:
  LapCounter(Work& work, const Curve<D>& track, const Curve<D>& loop, const FitTolerance& tolerance,
             const RaceRules& rules)
      : work_(work),
        track_(track),
        loop_(loop),
        tolerance_(tolerance),
        rules_(rules),
        joins_(work, track, loop, tolerance),
        laps_(&work) {}

  Vector<Pass> count() && {
    ride_from_nearest(loop_, loop_.edges(), {});
    while (from_ < track_.end()) {
      const auto join = joins_.first(from_);
      if (!join) break;
      ride_from(round_from(work_, loop_, join->on_loop, join->on_loop));
    }
    return std::move(laps_);
  }

 private:
  // The lap that ends first starts up to a leash behind where the track joins, so as to be short.
  void ride_from(const Curve<D>& course) {
    StretchSearch<D> search(work_, track_, course, tolerance_);
    const auto lap = search.earliest(from_);
    if (!lap) {
      from_ = track_.end();
      return;
    }
    const Position joined = search.known_starts(lap->first_start, lap->end()).front().low;
    const std::size_t near_edges =
        first_outside(course, {}, {course.front()}, 2 * tolerance_.leash);
    if (ride_from_nearest(course, std::min(near_edges, course.edges()), joined)) return;
    if (ride(course, joined)) return;
    from_ = track_.vertex(first_outside(track_, lap->end(), {course.front()}, tolerance_.leash));
  }

  bool ride_from_nearest(const Curve<D>& course, std::size_t end_edge, const Position& joined) {
    const Point<D> point = track_.at(joined).rounded();
    const std::size_t edge = kernels<D>().nearest[kEdges](course, 0, end_edge, point, 0).index;
    const Position nearest = course.position(edge, course.edge(edge).nearest(point));
    if (norm(course.at(nearest) - Anchor<D>{point}) > 1.001 * tolerance_.leash) return false;
    return ride(round_from(work_, course, nearest, nearest), joined);
  }

  // Adds the laps of `course` that follow each other from `joined`, and returns whether it has any.
  bool ride(const Curve<D>& course, const Position& joined) {
    Timekeeper<D> timekeeper(work_, track_, course, tolerance_, rules_);
    // Much slack would let a track that waits at the line fit; a lap has to get away from it.
    const double extent = farthest_from(work_, course, course.front());
    const double away = std::max(extent / 2, tolerance_.leash);
    const std::size_t before = laps_.size();
    for (Position start = joined;; start = from_ = laps_.back().end) {
      const std::size_t far = first_outside(track_, start, {course.front()}, away);
      if (far >= track_.edges()) break;
      Visits ends = timekeeper.search().ends({start, start.edge, track_.end()});
      std::erase_if(ends, [&](const Visit& end) { return end.high.edge < far; });
      if (ends.empty()) break;
      ends.front().low = std::max(ends.front().low, {far, 0});
      // It would also let two laps fit as one.
      const std::size_t again =
          first_outside(track_, ends.front().low, {course.front()}, 1.25 * away);
      std::erase_if(ends, [&](const Visit& end) { return end.low.edge >= again; });
      const bool goes_on = !laps_.empty() && laps_.back().end == start;
      laps_.push_back(goes_on ? timekeeper.time_from(start, ends)
                              : timekeeper.time(start, {far, 0}, ends));
    }
    return laps_.size() > before;
  }

  Work& work_;
  const Curve<D>& track_;
  const Curve<D>& loop_;
  FitTolerance tolerance_;
  const RaceRules& rules_;
  JoinSearch<D> joins_;
  Position from_;
  Vector<Pass> laps_;
};

}  // namespace

template <int D>
Vector<Pass> circuit_laps(Work& work, const Curve<D>& track, const Curve<D>& loop,
                          const FitTolerance& tolerance, const RaceRules& rules) {
  // No lap of so small a loop gets away from its line.
  if (farthest_from(work, loop, loop.front()) <= tolerance.leash)
    return passes(work, track, loop, tolerance, rules);
  return LapCounter<D>(work, track, loop, tolerance, rules).count();
}

template Vector<Pass> circuit_laps(Work&, const Curve<2>&, const Curve<2>&, const FitTolerance&,
                                   const RaceRules&);
template Vector<Pass> circuit_laps(Work&, const Curve<3>&, const Curve<3>&, const FitTolerance&,
                                   const RaceRules&);

}  // namespace frechet
