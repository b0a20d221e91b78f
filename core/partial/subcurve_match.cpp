#include "core/partial/subcurve_match.h"

#include "core/base/morphing.h"
#include "core/distance/distance_search.h"
#include "core/partial/passes.h"

namespace frechet {
namespace {

template <int D>
class Matcher {
 public:
  Matcher(Work& work, const ScaledPair<D>& pair)
      : work_(work), track_(pair.a()), pattern_(pair.b()), noise_(pair.noise()) {}

  [[nodiscard]] OpenEnds anywhere() const { return {{}, track_.edges() - 1, track_.end()}; }

  // A leash that some stretch is within, and not many times the least.
  [[nodiscard]] double feasible_leash() const {
    const LowerBound<D> corridor(work_, pattern_, track_, Motion::kContinuous, true);
    double leash = sufficient(corridor.raise(0), noise_);
    while (!StretchSearch<D>(work_, track_, pattern_, {leash}).earliest({}))
      leash = std::max(1.5 * leash, 1e6 * noise_) + kTiny;
    return leash;
  }

  [[nodiscard]] std::optional<double> distance(const OpenEnds& window, double leash) const {
    return DistanceSearch<D>(work_, pattern_, track_, Motion::kContinuous, noise_, window)
        .below(leash);
  }

  // A stretch that has the distance found for the window.
  [[nodiscard]] Match locate(const OpenEnds& window, double distance) const {
    StretchSearch<D> search(work_, track_, pattern_, {sufficient(distance, noise_)});
    const Position end = nearest_end(search.known_ends(window));
    const Visits starts = search.known_starts(window.first_start, end);
    return {distance, nearest_place(work_, track_, starts, pattern_.front(), PatternEnd::kStart),
            end};
  }

  [[nodiscard]] std::optional<Match> closest(const Position& from, const Position& to,
                                             double leash) const {
    const OpenEnds window{from, to.edge, to};
    const std::optional<double> least = from <= to ? distance(window, leash) : std::nullopt;
    if (!least) return {};
    return locate(window, *least);
  }

  [[nodiscard]] Position nearest_end(const Visits& ends) const {
    return nearest_place(work_, track_, ends, pattern_.back(), PatternEnd::kFinish);
  }

  [[nodiscard]] Position halfway(const Position& from, const Position& to) const {
    const double ahead = from.t + gap(from, to) / 2;
    return track_.position(from.edge + static_cast<std::size_t>(ahead), ahead - std::floor(ahead));
  }

  // Where the stay near the pattern's start begins that holds `place`, to within an edge.
  [[nodiscard]] Position stay_start(Position place, const Position& least, double leash) const {
    while (place.edge > least.edge && norm(track_[place.edge] - pattern_.front()) <= leash) {
      work_.poll();
      --place.edge;
    }
    return std::max(least, {place.edge, 0});
  }

 private:
  Work& work_;
  const Curve<D>& track_;
  const Curve<D>& pattern_;
  double noise_;
};

// The closest fit of a pass that leaves the one before it a fair share of what both could use.
template <int D>
std::optional<Match> fit_after(const Matcher<D>& matcher, const PassSlot<D>& before,
                               const PassSlot<D>& slot, const Position& to, double leash) {
  const Position wanted = matcher.nearest_end(before.earliest.ends);
  if (wanted <= slot.earliest.first_start || before.until <= slot.from) return {};
  const Position from = matcher.stay_start(slot.from, before.earliest.first_start, leash);
  const std::optional<Match> alone = matcher.closest(from, to, leash);
  if (!alone || alone->start >= wanted) return alone;
  return matcher.closest(std::max(slot.from, matcher.halfway(alone->start, wanted)), to, leash);
}

}  // namespace

template <int D>
Match best_match(Work& work, const ScaledPair<D>& pair) {
  const Matcher<D> matcher(work, pair);
  const Curve<D>& track = pair.a();
  double leash = matcher.feasible_leash();
  const double radius2 = square(leash);
  // Fitting the passes one by one is faster than fitting all at once, but no part of the guarantee.
  OpenEnds best = matcher.anywhere();
  std::optional<double> least;
  Position from;
  while (const auto start = next_visit(track, pair.b().front(), radius2, from, track.edges())) {
    const OpenEnds window{{start->low.edge, 0}, start->high.edge, track.end()};
    from = {start->high.edge + 1, 0};
    const std::optional<double> distance = matcher.distance(window, leash);
    if (!distance) continue;
    std::tie(best, least) = std::pair(window, distance);
    leash = *distance * (1 - 2 * kPrecision) - pair.noise();
  }
  if (!least) least = matcher.distance(best, kInfinity);
  return matcher.locate(best, least.value_or(leash));
}

template <int D>
Vector<Match> matches(Work& work, const ScaledPair<D>& pair, double limit) {
  const Matcher<D> matcher(work, pair);
  const double leash = sufficient(limit, pair.noise());
  const Vector<PassSlot<D>> slots = pass_slots(work, pair.a(), pair.b(), {leash});
  Vector<Match> found(slots.size(), &work);
  Position next_start = pair.a().end();
  for (std::size_t k = slots.size(); k-- > 0;) {
    const Position from = slots[k].earliest.first_start;
    const Position to = std::min(slots[k].until, next_start);
    std::optional<Match> match;
    if (k > 0) match = fit_after(matcher, slots[k - 1], slots[k], to, leash);
    if (!match) match = matcher.closest(from, to, leash);
    found[k] = match ? *match : matcher.locate({from, to.edge, to}, limit);
    next_start = found[k].start;
  }
  return found;
}

template Match best_match(Work&, const ScaledPair<2>&);
template Match best_match(Work&, const ScaledPair<3>&);
template Vector<Match> matches(Work&, const ScaledPair<2>&, double);
template Vector<Match> matches(Work&, const ScaledPair<3>&, double);

}  // namespace frechet
