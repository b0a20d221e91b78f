#include "core/track/track_coverage.h"

#include "core/track/coverage_filter.h"
#include "core/track/track_matches.h"
#include "core/track/track_measures.h"

namespace frechet {
namespace {

// The coverage if it is among these shares, and else some value on the same side of them.
double coverage_within(Work& work, Track& track, Track& pattern, double limit,
                       const Interval& shares) {
  if (contains(work, track, pattern, limit)) return 1;
  if (!may_meet(track.signature(), pattern.signature(), limit)) return 0;
  return with_pair(work, track, pattern, [&]<int D>(const ScaledPair<D>& pair) {
    const ArcLengths lengths(work, pair.b());
    if (lengths.total() == 0) return 0.0;
    const Leashes leashes = leashes_for(pair, track.space(), limit);
    // The greedy morphing counts too, so that the predicates can stop at it.
    double missed = greedily_missed<D>(work, pair.a(), {pair.b(), lengths}, leashes.outer);
    // Only on a long pattern is it taken as final for being close enough.
    constexpr std::size_t kManyEdges = 2048;
    if (missed > (pair.b().edges() < kManyEdges ? 0 : 0.99 * kShortfall * lengths.total())) {
      const Interval wanted{(1 - shares.high - 1e-9) * lengths.total(),
                            (1 - shares.low + 1e-9) * lengths.total()};
      missed = unshared_length<D>(work, {pair.a(), ArcLengths(work, pair.a())}, {pair.b(), lengths},
                                  leashes, missed, wanted);
    }
    return std::max(share_left(missed, lengths.total()), 0.0);
  });
}

bool reaches(Work& work, Track& track, Track& pattern, double limit, double share) {
  return coverage_within(work, track, pattern, limit, {share, share}) >= share;
}

bool safe_to_square(Track& a, Track& b, double limit) {
  return safe_scale(a.signature().magnitude()) == 1 && safe_scale(b.signature().magnitude()) == 1 &&
         chord_of_length(a.space(), limit) < 1e120;
}

// In both, the tests come in the order of their cost, and reading a hierarchy is one of the
// dearest.

template <int D>
bool covers_filtered(Work& work, Track& track, Track& pattern, double limit, double share) {
  CoverageFilter<D> filter(work, track, pattern, limit, share);
  if (filter.strays()) return false;
  pattern.curve(Dimensions<D>{});
  if (filter.strays()) return false;
  if (filter.can_follow()) return true;
  if (filter.must_miss()) return false;
  if (!track.prepared()) {
    track.curve(Dimensions<D>{});
    if (filter.strays()) return false;
    if (filter.can_follow()) return true;
  }
  return reaches(work, track, pattern, limit, share);
}

template <int D>
bool similar_filtered(Work& work, Track& a, Track& b, double limit, double share) {
  // Tracks within the distance cover each other wholly, which their sketches show soonest.
  if (a.has_sketch() && b.has_sketch() && within_by_sketches(work, a, b, limit).value_or(false))
    return true;
  // In a join one track is mostly prepared, and its lengths make the sharper filter.
  Track& ready = b.prepared() && !a.prepared() ? b : a;
  Track& other = &ready == &a ? b : a;
  CoverageFilter<D> covers_ready(work, other, ready, limit, share);
  CoverageFilter<D> covers_other(work, ready, other, limit, share);
  // Tracks whose ends and boxes differ by less than may be missed are best followed at once.
  const bool look_first = !other.prepared() ||
                          distance_at_least(a.signature(), b.signature()) >
                              limit + (1 - share) * other.measured(Dimensions<D>{}).lengths.total();
  if (look_first && (covers_ready.strays() || covers_other.strays())) return false;
  if (!other.prepared()) {
    if (covers_ready.must_miss()) return false;
    ready.curve(Dimensions<D>{});
    other.curve(Dimensions<D>{});
  }
  const bool follows_other = covers_other.can_follow();
  if (!follows_other &&
      (covers_other.strays() || covers_ready.strays() || covers_other.must_miss()))
    return false;
  const bool follows_ready = covers_ready.can_follow();
  if (!follows_ready && (covers_ready.strays() || covers_ready.must_miss())) return false;
  return (follows_other || reaches(work, ready, other, limit, share)) &&
         (follows_ready || reaches(work, other, ready, limit, share));
}

}  // namespace

double coverage(Work& work, Track& track, Track& pattern, double limit) {
  return coverage_within(work, track, pattern, limit, {0, 1});
}

double similarity(Work& work, Track& a, Track& b, double limit) {
  return std::min(coverage(work, a, b, limit), coverage(work, b, a, limit));
}

bool may_meet(const Signature& a, const Signature& b, double limit) {
  const int axes = dimensions(a.space);
  const double reach = limit * (1 + 2e-9) + 1e-14 * std::max(a.magnitude(), b.magnitude());
  for (int low = 2 * axes, high = 3 * axes; low < 3 * axes; ++low, ++high) {
    if (std::max(a.features[low] - b.features[high], b.features[low] - a.features[high]) > reach)
      return false;
  }
  return true;
}

bool covers(Work& work, Track& track, Track& pattern, double limit, double share) {
  if (!may_meet(track.signature(), pattern.signature(), limit) || share == 0) return share == 0;
  if (!safe_to_square(track, pattern, limit)) return reaches(work, track, pattern, limit, share);
  return with_dimensions(track.space(), [&]<int D>(Dimensions<D>) {
    return covers_filtered<D>(work, track, pattern, limit, share);
  });
}

bool similar(Work& work, Track& a, Track& b, double limit, double share) {
  if (!may_meet(a.signature(), b.signature(), limit) || share == 0) return share == 0;
  if (!safe_to_square(a, b, limit)) return similarity(work, a, b, limit) >= share;
  return with_dimensions(a.space(), [&]<int D>(Dimensions<D>) {
    return similar_filtered<D>(work, a, b, limit, share);
  });
}

}  // namespace frechet
