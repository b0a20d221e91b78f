#include "core/partial/stretch_search.h"

#include "core/base/scaled_pair.h"
#include "core/distance/distance_search.h"
#include "core/distance/greedy_path.h"
#include "core/partial/slack_sweep.h"

namespace frechet {
namespace {

// A pass often fails only from a visit at which the track grazes the leash. Trying several visits
// at once then would walk the next pass too.
constexpr std::size_t kSingleTries = 4;

template <int D>
Visits exact_ends(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                  const OpenEnds& window, double leash) {
  Visits ends(&work);
  ExactDecider<D> exact(work, pattern, track, Motion::kContinuous, Certificate::kNone, window);
  if (!exact.run(leash)) return ends;
  for (const ReachableInterval& span : exact.frontier()) {
    work.poll();
    if (span.low > window.last_end) break;
    const Position high = leaving(track, span.last, pattern.back(), square(leash));
    ends.push_back({span.low, std::clamp(high, span.low, window.last_end)});
  }
  return ends;
}

}  // namespace

template <int D>
Visits StretchSearch<D>::run(const Curve<D>& track, const Curve<D>& pattern, const OpenEnds& window,
                             const FitTolerance& tolerance) const {
  Visits ends = tolerance.slack > 0 ? sweep_with_slack(work_, track, pattern, window, tolerance)
                                    : exact_ends(work_, track, pattern, window, tolerance.leash);
  for (Visit& end : ends) {
    end.low = track.position(end.low.edge, end.low.t);
    end.high = track.position(end.high.edge, end.high.t);
  }
  return ends;
}

template <int D>
Visits StretchSearch<D>::insist(const Curve<D>& track, const Curve<D>& pattern,
                                const OpenEnds& window) const {
  const double largest = std::max(magnitude(track.box()), magnitude(pattern.box()));
  FitTolerance tolerance = tolerance_;
  for (double give = 1e-16 * largest + 1e-13 * tolerance.leash + 1e-150;; give *= 2) {
    if (Visits ends = run(track, pattern, window, tolerance); !ends.empty()) return ends;
    tolerance.leash += give;
    if (tolerance.slack > 0) tolerance.slack += give + 1e-12 * tolerance.slack;
  }
}

template <int D>
std::optional<typename StretchSearch<D>::Earliest> StretchSearch<D>::earliest(Position from) const {
  const double leash2 = square(tolerance_.leash + tolerance_.end_room);
  const auto next_start = [&](const Position& after) {
    work_.poll();
    return next_visit(track_, pattern_.front(), leash2, after, track_.edges());
  };
  for (std::size_t tries = 1, count = 1;; count *= ++tries > kSingleTries ? 2 : 1) {
    const std::optional<Visit> first = next_start(from);
    if (!first) return {};
    const Position first_start = std::max(from, {first->low.edge, 0});
    from = {first->high.edge + 1, 0};
    for (std::size_t taken = 1; taken < count; ++taken) {
      const std::optional<Visit> next = next_start(from);
      if (!next) break;
      from = {next->high.edge + 1, 0};
    }
    Earliest found{first_start, from, ends({first_start, from.edge - 1, track_.end()})};
    if (found.ends.empty()) continue;
    if (tolerance_.slack > 0 && from < found.end()) {
      Visits sooner = ends({from, found.end().edge, found.end()});
      if (!sooner.empty()) found.ends = std::move(sooner);
    }
    return found;
  }
}

// They are where the reversed pattern ends, on the reversed edges from `from` to `end`.
template <int D>
Visits StretchSearch<D>::known_starts(const Position& from, const Position& end) {
  if (!backwards_) backwards_ = pattern_.reversed(work_);
  const Curve<D> back = Curve<D>::generate(work_, end.edge + 2 - from.edge,
                                           [&](std::size_t i) { return track_[end.edge + 1 - i]; });
  const auto mirrored = [&](const Position& on) { return Position{end.edge - on.edge, 1 - on.t}; };
  const auto forwards = [&](const Position& on_back) {
    const Position on_track = mirrored(on_back);
    return std::clamp(track_.position(on_track.edge, on_track.t), from, end);
  };
  Visits starts = insist(back, *backwards_, {mirrored(end), 0, mirrored(from)});
  std::ranges::reverse(starts);
  for (Visit& start : starts) start = {forwards(start.high), forwards(start.low), start.unmatched};
  return starts;
}

template <int D>
Visits StretchSearch<D>::visits(const Point<D>& point, Position from, const Position& to) const {
  Visits found(&work_);
  while (const auto visit =
             next_visit(track_, point, square(tolerance_.leash), from, to.edge + 1)) {
    work_.poll();
    if (visit->low > to) break;
    found.push_back({visit->low, std::min(visit->high, to)});
    from = {visit->high.edge + 1, 0};
  }
  return found;
}

// A stretch starts before it passes the far end of the pattern, which rules out the next lap's
// start.
template <int D>
Visits StretchSearch<D>::possible_starts(const Position& from, const Position& end) {
  if (!far_vertex_) far_vertex_ = farthest_vertex(work_, pattern_, pattern_.front());
  const Visits far = visits(*far_vertex_, from, end);
  return visits(pattern_.front(), from, far.empty() ? end : far.back().high);
}

template <int D>
bool StretchSearch<D>::surely_fits(const Position& start, const Position& end) const {
  const std::size_t size = end.edge + 2 - start.edge;
  const Curve<D> stretch = Curve<D>::generate(work_, size, [&](std::size_t i) {
    if (i == 0 || i + 1 == size) return track_.at(i == 0 ? start : end).rounded();
    return track_[start.edge + i];
  });
  return end_distance(pattern_, stretch) <= tolerance_.leash &&
         GreedyPath<D>(work_, pattern_, stretch, Motion::kContinuous).run(tolerance_.leash);
}

template class StretchSearch<2>;
template class StretchSearch<3>;

}  // namespace frechet
