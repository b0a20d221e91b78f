// Proofs that coverage() reaches a share, or does not, from as little of two Tracks as will do.
//
// They agree with coverage() whatever was at hand. Each uses a track's curve if that is prepared,
// and else its sketch; can_follow() alone reads the pattern. Costs are those of coverage_bounds.h.
#pragma once

#include "core/partial/coverage_bounds.h"
#include "core/partial/partial_morphing.h"
#include "core/track/track.h"

namespace frechet {

// Cut to 12 digits, so that the padding of a leash does not show in a round answer.
inline double share_left(double missed, double total) {
  return std::floor((1 - missed / total) * 1e12 + 1e-3) / 1e12;
}

// For tracks and a limit that are safe to square.
template <int D>
class CoverageFilter {
 public:
  CoverageFilter(Work& work, Track& track, Track& pattern, double limit, double share)
      : work_(work),
        track_(track),
        pattern_(pattern),
        limit_(limit),
        share_(share),
        leash_(chord_of_length(track.space(), limit)),
        rounding_(1e-14 * std::max(track.signature().magnitude(), pattern.signature().magnitude()) +
                  2e-9 * leash_ + 1e-140) {}

  // These two prove that the coverage is less than the share.
  bool strays() {
    // Only a curve that was prepared since can change the answer.
    const std::pair prepared(track_.prepared(), pattern_.prepared());
    if (no_stray_with_ == prepared) return false;
    const auto [track, error] = track_at_hand();
    const Demand demand = this->demand();
    if (frechet::strays(work_, track, demand.pattern, demand.leash + error, demand.allowed))
      return true;
    no_stray_with_ = prepared;
    return false;
  }
  bool must_miss() {
    const auto [track, error] = track_.sketch(kTag);
    const Demand demand = this->demand();
    return frechet::must_miss<D>(work_, {track, ArcLengths(work_, track)}, demand.pattern,
                                 demand.leash + error, demand.allowed);
  }

  // This proves that it is not. The coverage is never less than the greedy morphing's along the
  // track itself; along a sketch, only the promise of track_coverage.h can be relied on.
  bool can_follow() {
    const auto [track, error] = track_at_hand();
    const MeasuredCurve<D> pattern = pattern_.measured(kTag);
    const double total = pattern.lengths.total();
    if (total == 0) return false;
    if (track_.prepared()) {
      const double allowed = (1 - share_ + 1e-9) * total;
      return share_left(greedily_missed(work_, track, pattern, leash_, allowed), total) >= share_;
    }
    const double leash = chord_of_length(track_.space(), 0.9 * limit_) - error - rounding_;
    const double allowed = (1 - share_ - kShortfall - 1e-9) * total;
    return leash > error && greedily_missed(work_, track, pattern, leash, allowed) <= allowed;
  }

 private:
  static constexpr Dimensions<D> kTag{};

  // If the share is reached, a morphing leaves at most `allowed` of this curve beyond the leash.
  struct Demand {
    MeasuredCurve<D> pattern;
    double leash;
    double allowed;
  };

  std::pair<const Curve<D>&, double> track_at_hand() {
    if (track_.prepared()) return {track_.curve(kTag), 0};
    return track_.sketch(kTag);
  }

  Demand demand() {
    const double leash = leash_ + rounding_;
    // A sketch with a greater error may be of arcs that are much longer than their chords.
    constexpr double kLargestEarthError = 1000;
    if (pattern_.prepared() || !pattern_.has_sketch() ||
        (pattern_.space() == Space::kEarth && pattern_.sketch(kTag).second > kLargestEarthError)) {
      const MeasuredCurve<D> pattern = pattern_.measured(kTag);
      return {pattern, leash, (1 - share_ + 1e-9) * pattern.lengths.total()};
    }
    // Projecting the pattern onto its sketch without going back lengthens no stretch, and moves no
    // point by more than twice the error. Each edge is at most that much longer than its share of
    // the sketch. The last term is for the sketch's rounding.
    const auto [sketch, error] = pattern_.sketch(kTag);
    if (!sketch_lengths_) sketch_lengths_.emplace(work_, sketch);
    const double longest =
        1.002 * (sketch_lengths_->total() + 2 * error * static_cast<double>(pattern_.size()));
    return {{sketch, *sketch_lengths_}, leash + 2 * error, (1 - share_) * longest + error};
  }

  Work& work_;
  Track& track_;
  Track& pattern_;
  double limit_;
  double share_;
  double leash_;
  double rounding_;
  std::optional<ArcLengths> sketch_lengths_;
  std::optional<std::pair<bool, bool>> no_stray_with_;
};

}  // namespace frechet
