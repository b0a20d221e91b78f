// A morphing between two Tracks, read row by row in users' terms.
//
// The tracks are comparable and not empty, and outlive it. Guarantees and costs are those of
// coarse_to_fine_morphing.h, retractable_morphing.h, dtw.h and sweep_distance.h.
#pragma once

#include "core/base/morphing.h"
#include "core/track/linear_reference.h"

namespace frechet {

enum class Kind { kFrechet, kVertexEdge, kDiscrete, kDtw, kSweep };

class TrackMorphing {
 public:
  struct Row {
    Place a;
    Place b;
    double leash;
  };

  // A kFrechet morphing may be up to `factor` times as wide as the distance.
  TrackMorphing(Work& work, Track& a, Track& b, Kind kind, double factor = 1);

  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  [[nodiscard]] Row row(std::size_t step) const;

  // A step with the longest leash. Of several, the one whose edges would allow least of a shorter.
  [[nodiscard]] std::size_t longest() const;

  // The leash between any two points, given as fractions of the lengths.
  [[nodiscard]] double leash_between(double a_fraction, double b_fraction) const;

 private:
  template <int D>
  void find(Dimensions<D> d, Kind kind, double factor);
  [[nodiscard]] double leash(const Step& step) const;
  [[nodiscard]] double unavoidable(const Step& step) const;

  Work& work_;
  Track& a_;
  Track& b_;
  LinearReference a_reference_;
  LinearReference b_reference_;
  Morphing steps_;
  double scale_ = 1;
  // Chords that are within `blur_` of the exact distance `width_` are reported as that.
  double width_ = 0;
  double blur_ = -1;
};

// A longest leash of the Fréchet morphing, as a line from a to b.
Shape longest_leash(Work& work, Track& a, Track& b);

}  // namespace frechet
