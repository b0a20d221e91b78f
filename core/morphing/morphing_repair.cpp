#include "core/morphing/morphing_repair.h"

#include "core/distance/exact_decider.h"

namespace frechet {
namespace {

// Walks back through the history of a successful run, from the last corner to the first. Between
// two stops it follows the valley of short leashes if that leads to a reachable point. Otherwise it
// takes the way that ExactDecider proved: down to the bottom of the span, then to the next span
// below.
template <int D>
class Tracer {
 public:
  Tracer(Work& work, const Curve<D>& a, const Curve<D>& b, double leash)
      : work_(work), a_(a), b_(b), leash2_(square(leash)), path_(&work), crossings_(&work) {}

  Morphing trace(const Vector<ReachableInterval>& history) && {
    path_.reserve(a_.size() + b_.size() + history.size());
    Position at = b_.end();
    auto span = history.rbegin();
    add(a_.end(), at);
    while (span->pusher > 0) {
      const std::size_t column = span->pusher;
      const Position low = span->low;
      while (span->pusher == column) ++span;
      const std::size_t source = span->pusher;
      const auto span_at = [&](const Position& position) {
        return std::find_if(span, history.rend(),
                            [&](const ReachableInterval& other) { return other.low <= position; });
      };
      const std::size_t proven = path_.size();
      const std::optional<Position> landing = follow_valley(column, source, at, low);
      if (landing && landing->edge <= span_at(*landing)->last) {
        at = *landing;
      } else {
        path_.resize(proven);
        descend(column, at, low);
        at = source + 1 < column ? stride_back(column, source, low)
                                 : step_back(column, *span_at(low), low);
        add(a_.vertex(source), at);
      }
      span = span_at(at);
    }
    descend(0, at, {});
    append(path_, {});  // a curve of one vertex starts at its end
    std::reverse(path_.begin(), path_.end());
    return std::move(path_);
  }

 private:
  void add(const Position& a, const Position& b) {
    work_.poll();
    append(path_, {a, b_.position(b.edge, b.t)});
  }

  void descend(std::size_t column, const Position& from, const Position& to) {
    for (std::size_t row = from.edge; row > to.edge; --row) add(a_.vertex(column), {row, 0});
    add(a_.vertex(column), to);
  }

  // Takes whichever move gives the shorter leash, down to `low` and back to the column `source`.
  std::optional<Position> follow_valley(std::size_t column, std::size_t source, Position at,
                                        const Position& low) {
    while (column > source) {
      const Position below =
          at.t == 0 && at.edge > 0 ? Position{at.edge - 1, 0} : Position{at.edge, 0};
      const Position down = std::max(below, low);
      const double down2 = down == at ? kInfinity : norm2(b_.at(down) - Anchor<D>{a_[column]});
      const double back2 = norm2(b_.at(at) - Anchor<D>{a_[column - 1]});
      if (std::min(down2, back2) > leash2_) return {};
      if (down2 < back2) {
        at = down;
      } else {
        --column;
      }
      add(a_.vertex(column), at);
    }
    return at;
  }

  Position stride_back(std::size_t column, std::size_t source, const Position& low) {
    while (--column > source) add(a_.vertex(column), low);
    return low;
  }

  Position step_back(std::size_t column, const ReachableInterval& source, const Position& low) {
    const Segment<D> edge = a_.edge(column - 1);
    crossings_.assign(1, 0);
    for (std::size_t row = source.last + std::size_t{1}; row <= low.edge; ++row) {
      work_.poll();
      crossings_.push_back(std::max(crossings_.back(), free_part(edge, b_[row]).low));
    }
    for (std::size_t k = crossings_.size() - 1; k > 0; --k) {
      add(a_.position(column - 1, crossings_[k]), {source.last + k, 0});
    }
    const std::size_t row = std::min<std::size_t>(low.edge, source.last);
    const Position top{row, free_part(b_.edge(row), a_[column - 1]).high};
    return std::max(source.low, std::min(low, top));
  }

  // ExactDecider found this part free, so it must not vanish by rounding.
  [[nodiscard]] Interval free_part(const Segment<D>& edge, const Point<D>& centre) const {
    const Interval free = edge.within(centre, leash2_);
    return free.empty() ? Interval{edge.nearest(centre), edge.nearest(centre)} : free;
  }

  Work& work_;
  const Curve<D>& a_;
  const Curve<D>& b_;
  double leash2_;
  Morphing path_;
  Vector<double> crossings_;
};

// Empty if the leash is too short.
template <int D>
Morphing feasible_morphing(Work& work, const Curve<D>& a, const Curve<D>& b, double leash) {
  ExactDecider<D> exact(work, a, b, Motion::kContinuous, Certificate::kComplete);
  if (!exact.run(leash)) return Morphing(&work);
  return Tracer<D>(work, a, b, leash).trace(exact.history());
}

// The part of a curve between two positions, moved by -origin so that its ends are barely rounded.
template <int D>
class Window {
 public:
  Window(Work& work, const Curve<D>& whole, const Position& from, const Position& to,
         const Point<D>& origin)
      : from_(from),
        to_(to),
        edges_(std::max<std::size_t>(to.edge - from.edge + (to.t > 0 ? 1 : 0), 1)),
        curve_(Curve<D>::generate(work, edges_ + 1, [&](std::size_t i) {
          return whole.at(vertex(i)) - Anchor<D>{origin};
        })) {}

  [[nodiscard]] const Curve<D>& curve() const { return curve_; }
  [[nodiscard]] Position on_whole(const Position& at) const {
    return at.t == 1 ? vertex(at.edge + 1) : between(vertex(at.edge), vertex(at.edge + 1), at.t);
  }

 private:
  [[nodiscard]] Position vertex(std::size_t i) const {
    if (i == 0) return from_;
    return i == edges_ ? to_ : Position{from_.edge + i, 0};
  }

  Position from_;
  Position to_;
  std::size_t edges_;
  Curve<D> curve_;
};

template <int D>
Morphing bridge(Work& work, const ScaledPair<D>& pair, const Step& from, const Step& to,
                double leash) {
  const Point<D> origin = pair.a()[from.a.edge];
  const Window<D> a(work, pair.a(), from.a, to.a, origin);
  const Window<D> b(work, pair.b(), from.b, to.b, origin);
  Morphing path = feasible_morphing(work, a.curve(), b.curve(), leash);
  for (Step& step : path) {
    work.poll();
    step = {a.on_whole(step.a), b.on_whole(step.b)};
  }
  return path;
}

template <int D>
Morphing replace_all(Work& work, const ScaledPair<D>& pair, double leash) {
  for (double slack = 0;; slack = 2 * slack + pair.noise() + kTiny) {
    Morphing path = feasible_morphing(work, pair.a(), pair.b(), leash + slack);
    if (!path.empty()) return path;
  }
}

}  // namespace

template <int D>
Morphing repair(Work& work, const ScaledPair<D>& pair, Morphing morphing, double leash) {
  const auto too_wide = [&](const Step& step) {
    work.poll();
    return frechet::leash(pair.a(), pair.b(), step) > leash;
  };
  const auto first = std::find_if(morphing.begin() + 1, morphing.end(), too_wide);
  if (first == morphing.end()) return morphing;
  Morphing repaired(&work);
  repaired.reserve(morphing.size() + morphing.size() / 8);
  const auto sound = static_cast<std::size_t>(first - morphing.begin());
  std::size_t budget = 16 * morphing.size() + 1024;
  for (std::size_t next = 0; next < morphing.size(); ++next) {
    if (next < sound || !too_wide(morphing[next])) {
      work.poll();
      repaired.push_back(morphing[next]);
      continue;
    }
    for (std::size_t margin = 2;; margin *= 3) {
      std::size_t from = repaired.size() - std::min(margin, repaired.size());
      // An earlier repair may touch the very edge of the free space, which is no place to start.
      while (from > 0 && frechet::leash(pair.a(), pair.b(), repaired[from]) > leash * (1 - 1e-12))
        --from;
      std::size_t to = std::min(next + margin, morphing.size() - 1);
      while (to + 1 < morphing.size() && too_wide(morphing[to])) ++to;
      const std::size_t steps = (repaired.size() - from) + (to - next);
      if (steps > budget || (from == 0 && to + 1 == morphing.size()))
        return replace_all(work, pair, leash);
      budget -= steps;
      const Morphing path = bridge(work, pair, repaired[from], morphing[to], leash);
      if (path.empty()) continue;
      repaired.resize(from);
      for (const Step& step : path) {
        work.poll();
        append(repaired, step);
      }
      next = to;
      break;
    }
  }
  return repaired;
}

template Morphing repair(Work&, const ScaledPair<2>&, Morphing, double);
template Morphing repair(Work&, const ScaledPair<3>&, Morphing, double);

}  // namespace frechet
