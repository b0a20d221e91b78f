#include "core/track/track_matches.h"

#include "core/partial/containment.h"
#include "core/partial/subcurve_match.h"
#include "core/track/linear_reference.h"

namespace frechet {
namespace {

// Whether the pattern's box sticks out of the track's by more than `chord`, beyond all rounding.
bool sticks_out(const Signature& track, const Signature& pattern, double chord) {
  const int axes = dimensions(track.space);
  const double reach =
      chord * (1 + 2e-9) + 1e-14 * std::max(track.magnitude(), pattern.magnitude());
  for (int low = 2 * axes, high = 3 * axes; low < 3 * axes; ++low, ++high) {
    if (track.features[low] - pattern.features[low] > reach ||
        pattern.features[high] - track.features[high] > reach) {
      return true;
    }
  }
  return false;
}

template <int D>
std::optional<bool> contains_by_sketches(Work& work, Track& track, Track& pattern, Dimensions<D> d,
                                         double chord) {
  if (!track.has_sketch() && !pattern.has_sketch()) return {};
  const auto [track_sketch, track_error] = track.sketch(d);
  const auto [pattern_sketch, pattern_error] = pattern.sketch(d);
  const auto answer =
      contains_roughly(work, track_sketch, pattern_sketch, track_error + pattern_error, chord);
  // The pattern is read in any case, and mostly once for many tracks.
  if (answer || !track.has_sketch() || pattern_error < track_error / 4) return answer;
  return contains_roughly(work, track_sketch, pattern.curve(d), track_error, chord);
}

std::optional<bool> contains_by_summaries(Work& work, Track& track, Track& pattern, double chord) {
  if (sticks_out(track.signature(), pattern.signature(), chord)) return false;
  return with_dimensions(
      track.space(), [&](auto d) { return contains_by_sketches(work, track, pattern, d, chord); });
}

Stretch describe(const Match& match, double scale, Space space, const LinearReference& reference) {
  return {length_of_chord(space, unscaled(match.distance, scale)), reference.fraction(match.start),
          reference.fraction(match.end)};
}

}  // namespace

bool contains(Work& work, Track& track, Track& pattern, double limit) {
  const double chord = chord_of_length(track.space(), limit);
  if (const auto answer = contains_by_summaries(work, track, pattern, chord)) return *answer;
  return with_dimensions(track.space(), [&](auto d) {
    return contains(work, track.curve(d), pattern.curve(d), chord);
  });
}

bool may_contain(Work& work, Track& track, Track& pattern, double limit) {
  return contains_by_summaries(work, track, pattern, chord_of_length(track.space(), limit))
      .value_or(true);
}

Stretch best_match(Work& work, Track& track, Track& pattern) {
  return with_pair(work, track, pattern, [&](const auto& pair) {
    return describe(best_match(work, pair), pair.scale(), track.space(),
                    LinearReference(work, track));
  });
}

Vector<Stretch> matches(Work& work, Track& track, Track& pattern, double limit) {
  return with_pair(work, track, pattern, [&](const auto& pair) {
    Vector<Stretch> stretches(&work);
    const Vector<Match> found =
        matches(work, pair, chord_of_length(track.space(), limit) * pair.scale());
    if (found.empty()) return stretches;
    const LinearReference reference(work, track);
    for (const Match& match : found) {
      work.poll();
      stretches.push_back(describe(match, pair.scale(), track.space(), reference));
      // The search accepts what is over the limit by less than its accuracy.
      stretches.back().distance = std::min(stretches.back().distance, limit);
    }
    return stretches;
  });
}

}  // namespace frechet
