// The SQL functions that find a pattern inside a track.
#include "core/track/track_measures.h"
#include "src/call/arguments.h"
#include "src/call/rows.h"

namespace frechet::pg {
namespace {

constexpr Pairing kTrackAndPattern{.names = {"argument track", "argument pattern"}};

std::array<Datum, 3> columns(const Stretch& stretch) {
  return {Float8GetDatum(stretch.distance), Float8GetDatum(stretch.start_fraction),
          Float8GetDatum(stretch.end_fraction)};
}

}  // namespace

FRECHET_FUNCTION(frechet_best_match) {
  return call.measure(
      [&](Track& track, Track& pattern) {
        return call.row(columns(best_match(call.work(), track, pattern)));
      },
      kTrackAndPattern);
}

FRECHET_FUNCTION(frechet_matches) {
  const double limit = number_at_least(0, "distance", call.datum(2));
  const auto tracks = call.tracks(kTrackAndPattern);
  Rows rows(call);
  if (!tracks) return rows.finish();
  for (const Stretch& stretch : matches(call.work(), tracks->first, tracks->second, limit)) {
    rows.add([&] { return columns(stretch); });
  }
  return rows.finish();
}

}  // namespace frechet::pg
