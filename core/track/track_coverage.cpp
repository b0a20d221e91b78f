#include "core/track/track_coverage.h"

#include "core/track/track_matches.h"

namespace frechet {

double coverage(Work& work, Track& track, Track& pattern, double limit) {
  if (contains(work, track, pattern, limit)) return 1;
  return with_pair(work, track, pattern, [&]<int D>(const ScaledPair<D>& pair) {
    const ArcLengths lengths(work, pair.b());
    if (lengths.total() == 0) return 0.0;
    const Vector<SharedStretch> stretches =
        shared_stretches<D>(work, {pair.a(), ArcLengths(work, pair.a())}, {pair.b(), lengths},
                            leashes_for(pair, track.space(), limit), Counted::kB);
    return (lengths.total() - unshared_length(stretches, &Step::b, lengths)) / lengths.total();
  });
}

double similarity(Work& work, Track& a, Track& b, double limit) {
  return std::min(coverage(work, a, b, limit), coverage(work, b, a, limit));
}

bool covers(Work& work, Track& track, Track& pattern, double limit, double share) {
  return coverage(work, track, pattern, limit) >= share;
}

bool similar(Work& work, Track& a, Track& b, double limit, double share) {
  return covers(work, a, b, limit, share) && covers(work, b, a, limit, share);
}

}  // namespace frechet
