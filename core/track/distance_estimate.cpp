#include "core/track/distance_estimate.h"

#include "core/distance/distance.h"
#include "core/track/track_measures.h"

namespace frechet {

Bounds estimate_distance(Work& work, Track& a, Track& b, double cutoff) {
  const Bounds beyond{cutoff, kInfinity};
  if (!a.has_sketch() && !b.has_sketch()) {
    if (cutoff < kInfinity && !within(work, a, b, cutoff)) return beyond;
    const double exact = distance(work, a, b);
    return {exact, exact};
  }
  return with_dimensions(a.space(), [&](auto d) {
    const auto [a_sketch, a_error] = a.sketch(d);
    const auto [b_sketch, b_error] = b.sketch(d);
    const double error =
        a_error + b_error + reach_of(a.signature(), 0) + reach_of(b.signature(), 0);
    const double longest = (chord_of_length(a.space(), cutoff) + error) * (1 + 1e-8);
    if (cutoff < kInfinity && !within(work, a_sketch, b_sketch, longest)) return beyond;
    const double chord = distance(work, a_sketch, b_sketch);
    return Bounds{length_of_chord(a.space(), std::max(chord * (1 - 1e-8) - error, 0.0)),
                  length_of_chord(a.space(), chord * (1 + 1e-8) + error)};
  });
}

}  // namespace frechet
