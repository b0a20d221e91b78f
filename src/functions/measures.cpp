// The SQL functions that measure one curve against another.
#include "core/track/track_loops.h"
#include "core/track/track_measures.h"
#include "src/call/arguments.h"
#include "src/call/call.h"

namespace frechet::pg {
namespace {

constexpr Pairing kInXyz{.needs_z = true};

Datum plain_measure(Call& call, double (*measure)(Work&, Track&, Track&),
                    const Pairing& pairing = {}) {
  return call.measure([&](Track& a, Track& b) { return measure(call.work(), a, b); }, pairing);
}

Datum decide(Call& call, const Pairing& pairing) {
  const double limit = number_at_least(0, "distance", call.datum(2));
  if (!pairing.needs_z && call.ends_are_beyond(limit)) return BoolGetDatum(false);
  const auto tracks = call.tracks(pairing);
  return BoolGetDatum(tracks && within(call.work(), tracks->first, tracks->second, limit));
}

}  // namespace

FRECHET_FUNCTION(frechet_distance) { return plain_measure(call, distance); }
FRECHET_FUNCTION(frechet_distance_3d) { return plain_measure(call, distance, kInXyz); }
FRECHET_FUNCTION(frechet_dwithin) { return decide(call, {}); }
FRECHET_FUNCTION(frechet_dwithin_3d) { return decide(call, kInXyz); }
FRECHET_FUNCTION(ve_frechet) { return plain_measure(call, ve_distance); }
FRECHET_FUNCTION(frechet_discrete) {
  return plain_measure(call, discrete_distance, {.reading = Reading::kSequence});
}
FRECHET_FUNCTION(frechet_weak) { return plain_measure(call, weak_distance); }
FRECHET_FUNCTION(frechet_hausdorff) { return plain_measure(call, hausdorff_distance); }
FRECHET_FUNCTION(frechet_dtw) { return plain_measure(call, dtw); }
FRECHET_FUNCTION(frechet_mean_gap) { return plain_measure(call, mean_gap); }

FRECHET_FUNCTION(frechet_synchronous) {
  return call.measure([&](Track& a, Track& b) {
    const std::optional<double> leash = synchronous_distance(call.work(), a, b);
    return leash ? Call::result(*leash) : call.null();
  });
}

FRECHET_FUNCTION(frechet_cyclic) {
  return plain_measure(call, cyclic_distance, {.reading = Reading::kLoop});
}

FRECHET_FUNCTION(frechet_align) {
  return call.measure([&](Track& ring, Track& other) { return align(call.work(), ring, other); },
                      {.names = {"argument ring", "argument other"}, .reading = Reading::kLoop});
}

FRECHET_FUNCTION(frechet_bounds) {
  const double factor = number_at_least(1, "factor", call.datum(2));
  return call.measure(
      [&](Track& a, Track& b) { return distance_bounds(call.work(), a, b, factor); });
}

FRECHET_FUNCTION(frechet_sweep) {
  const int splits = integer_at_least(0, "splits", call.datum(2));
  return call.measure(
      [&](Track& a, Track& b) { return sweep_distance(call.work(), a, b, splits); });
}

FRECHET_FUNCTION(frechet_cdtw_bounds) {
  const int splits = integer_at_least(0, "splits", call.datum(2));
  return call.measure([&](Track& a, Track& b) { return cdtw_bounds(call.work(), a, b, splits); });
}

}  // namespace frechet::pg
