// Finds out which longer leash is worth a try, once the greedy path is stopped, in far less time
// than a whole run would take.
//
// It looks at the conflict that stopped the path, at the saddle that samples of both curves point
// to, at the next vertex out of reach, and at the answer for the columns around the block alone.
// All but the first are tried only a few times.
#pragma once

#include "core/distance/decider.h"
#include "core/distance/saddle.h"

namespace frechet {

// Two closed forms; either may be missing, and is then negative.
struct Finding {
  double bound = -1;  // no more than the answer
  double hunch = -1;  // likely to be the answer

  [[nodiscard]] bool is_above(double leash) const { return bound > leash || hunch > leash; }
};

template <int D>
class Scout {
 public:
  // `noise` and `factor` are those of the DistanceSearch. With open ends there is nothing to ask.
  Scout(Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion, double noise,
        double factor, Decider<D>& decider);

  // After the greedy path has failed for that leash.
  Finding look_ahead(double leash);

  // After the leash has then proved too short.
  Finding look_closer(double leash);

  // Near the answer, if samples have told it; else 0.
  [[nodiscard]] double estimate() const {
    return samples_ == Samples::kRefined ? coarse_.bottleneck().leash : 0;
  }

 private:
  [[nodiscard]] Finding from_samples(double leash) const;
  Finding from_more_samples(double leash);
  double from_window(double leash);

  Work& work_;
  const Curve<D>& columns_;
  const Curve<D>& rows_;
  Motion motion_;
  double noise_;
  double factor_;
  Decider<D>& decider_;
  double least_by_corners_;
  CoarseDiagram<D> coarse_;
  enum class Samples { kNone, kRough, kRefined } samples_ = Samples::kNone;
  unsigned hills_left_ = 8;
  unsigned windows_left_ = 3;
};

}  // namespace frechet
