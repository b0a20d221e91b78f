#include "core/partial/subcurve_match.h"

#include <map>
#include <queue>

#include "core/distance/distance_search.h"

namespace frechet {
namespace {

template <int D>
class Matcher {
 public:
  Matcher(Work& work, const ScaledPair<D>& pair)
      : work_(work),
        track_(pair.a()),
        pattern_(pair.b()),
        noise_(pair.noise()),
        backwards_(pattern_.reversed(work)) {}

  [[nodiscard]] OpenEnds anywhere() const { return {{}, track_.edges() - 1, track_.end()}; }

  // Where the track is within the leash of the pattern's start.
  [[nodiscard]] Vector<ReachableInterval> starts(double leash) const {
    const Curve<D> start =
        Curve<D>::generate(work_, 1, [&](std::size_t) { return pattern_.front(); });
    ExactDecider<D> exact(work_, start, track_, Motion::kContinuous, Certificate::kNone,
                          anywhere());
    exact.run(leash);
    return {exact.frontier(), &work_};
  }

  // A leash that some stretch is within, and not many times the least.
  [[nodiscard]] double feasible_leash() const {
    const LowerBound<D> corridor(work_, pattern_, track_, Motion::kContinuous, true);
    ExactDecider<D> exact(work_, pattern_, track_, Motion::kContinuous, Certificate::kNone,
                          anywhere());
    double leash = sufficient(corridor.raise(0), noise_);
    while (!exact.run(leash)) leash = std::max(1.5 * leash, 1e6 * noise_) + kTiny;
    return leash;
  }

  [[nodiscard]] std::optional<double> distance(const OpenEnds& ends, double leash) const {
    return DistanceSearch<D>(work_, pattern_, track_, Motion::kContinuous, noise_, ends)
        .below(leash);
  }

  // A stretch that has the distance found for `ends`.
  [[nodiscard]] Match locate(const OpenEnds& ends, double distance) const {
    double leash = sufficient(distance, noise_);
    const Position end = arrive(pattern_, track_, ends, 0, leash);

    // The start is where the reversed pattern arrives, on the track reversed from that end.
    const Point<D> last = track_.at(end).rounded();
    const Curve<D> back =
        Curve<D>::generate(work_, end.edge + 2 - ends.first_start.edge,
                           [&](std::size_t i) { return i == 0 ? last : track_[end.edge + 1 - i]; });
    const auto along_edge = [&](std::size_t edge) { return edge == end.edge ? end.t : 1.0; };
    const double room = along_edge(ends.first_start.edge);
    const Position limit{back.edges() - 1,
                         room > 0 ? std::max(1 - ends.first_start.t / room, 0.0) : 0};
    const Position arrival = arrive(backwards_, back, {{}, 0, limit},
                                    end.edge - std::min(ends.last_start_row, end.edge), leash);
    const std::size_t edge = end.edge - arrival.edge;
    const Position start{edge, (1 - arrival.t) * along_edge(edge)};
    return {distance, std::min(std::max(start, ends.first_start), end), end};
  }

 private:
  // Of the first span from `row` on that `columns` can end in, the point nearest to its last
  // vertex. Lengthens the leash if rounding makes it fall short.
  Position arrive(const Curve<D>& columns, const Curve<D>& rows, const OpenEnds& ends,
                  std::size_t row, double& leash) const {
    ExactDecider<D> exact(work_, columns, rows, Motion::kContinuous, Certificate::kNone, ends);
    const auto first_span = [&] {
      return std::ranges::find_if(exact.frontier(),
                                  [&](const ReachableInterval& span) { return span.last >= row; });
    };
    const auto arrives = [&] {
      return exact.run(leash) && first_span() != exact.frontier().end() &&
             first_span()->low <= ends.last_end;
    };
    for (double slack = noise_ + 1e-12 * leash + kTiny; !arrives(); slack *= 2) leash += slack;
    const ReachableInterval& span = *first_span();
    const Position top = std::min(Position{span.last, 1}, ends.last_end);
    const auto nearest_on = [&](std::size_t edge) {
      return std::clamp(Position{edge, rows.edge(edge).nearest(columns.back())}, span.low, top);
    };
    Position best = nearest_on(span.low.edge);
    const auto consider = [&](const Position& other) {
      const Anchor<D> goal{columns.back()};
      if (norm2(rows.at(other) - goal) < norm2(rows.at(best) - goal)) best = other;
    };
    if (span.low.edge + 1 < top.edge) {
      consider(nearest_on(kernels<D>()
                              .nearest[kEdges](rows, span.low.edge + 1, top.edge, columns.back(), 0)
                              .index));
    }
    consider(nearest_on(top.edge));
    return best;
  }

  Work& work_;
  const Curve<D>& track_;
  const Curve<D>& pattern_;
  double noise_;
  Curve<D> backwards_;
};

}  // namespace

template <int D>
Match best_match(Work& work, const ScaledPair<D>& pair) {
  const Matcher<D> matcher(work, pair);
  double leash = matcher.feasible_leash();
  // Fitting the passes one by one is faster than fitting all at once, but no part of the guarantee.
  OpenEnds best = matcher.anywhere();
  std::optional<double> least;
  for (const ReachableInterval& start : matcher.starts(leash)) {
    const OpenEnds ends{start.low, start.last, pair.a().end()};
    const std::optional<double> distance = matcher.distance(ends, leash);
    if (!distance) continue;
    std::tie(best, least) = std::pair(ends, distance);
    leash = *distance * (1 - 2 * kPrecision) - pair.noise();
  }
  if (!least) least = matcher.distance(best, kInfinity);
  return matcher.locate(best, least.value_or(leash));
}

template <int D>
Vector<Match> matches(Work& work, const ScaledPair<D>& pair, double limit) {
  const Matcher<D> matcher(work, pair);
  const double leash = sufficient(limit, pair.noise());
  const Vector<ReachableInterval> starts = matcher.starts(leash);

  struct Fit {
    std::size_t pass;
    Match match;
    bool operator<(const Fit& other) const {
      return std::pair(match.distance, pass) > std::pair(other.match.distance, other.pass);
    }
  };
  std::priority_queue<Fit, Vector<Fit>> fits{std::less<Fit>(), Vector<Fit>(&work)};
  const auto fit = [&](std::size_t pass, const Position& from, const Position& to) {
    const OpenEnds ends{std::max(starts[pass].low, from), starts[pass].last, to};
    if (ends.first_start > to) return;
    const std::optional<double> distance = matcher.distance(ends, leash);
    if (distance) fits.push({pass, matcher.locate(ends, *distance)});
  };
  for (std::size_t pass = 0; pass < starts.size(); ++pass) fit(pass, {}, pair.a().end());

  std::pmr::map<std::size_t, Match> placed(&work);
  while (!fits.empty()) {
    work.poll();
    const Fit next = fits.top();
    fits.pop();
    const auto after = placed.upper_bound(next.pass);
    const Position from = after == placed.begin() ? Position{} : std::prev(after)->second.end;
    const Position to = after == placed.end() ? pair.a().end() : after->second.start;
    if (from <= next.match.start && next.match.end <= to) {
      placed.emplace(next.pass, next.match);
    } else {
      fit(next.pass, from, to);
    }
  }
  Vector<Match> found(&work);
  for (const auto& [pass, match] : placed) found.push_back(match);
  return found;
}

template Match best_match(Work&, const ScaledPair<2>&);
template Match best_match(Work&, const ScaledPair<3>&);
template Vector<Match> matches(Work&, const ScaledPair<2>&, double);
template Vector<Match> matches(Work&, const ScaledPair<3>&, double);

}  // namespace frechet
