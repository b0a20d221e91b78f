// The SQL functions that find a pattern inside a track.
#include <string>

#include "core/base/error.h"
#include "core/track/linear_reference.h"
#include "core/track/track_matches.h"
#include "core/track/track_passes.h"
#include "src/call/arguments.h"
#include "src/call/rows.h"

namespace frechet::pg {
namespace {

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

FRECHET_FUNCTION(frechet_contains) {
  const double limit = number_at_least(0, "distance", call.datum(2));
  const auto tracks = call.tracks(kTrackAndPattern);
  return BoolGetDatum(tracks && contains(call.work(), tracks->first, tracks->second, limit));
}

FRECHET_FUNCTION(frechet_passes) {
  const PassOptions options{number_at_least(0, "distance", call.datum(2)),
                            number_at_least(0, "slack", call.datum(3)),
                            DatumGetBool(call.datum(4))};
  const auto tracks = call.tracks(kTrackAndPattern);
  Rows rows(call);
  if (!tracks) return rows.finish();
  Maker& maker = call.maker(Spatial::kGeometry);
  int32 number = 0;
  for (const TimedPass& pass : timed_passes(call.work(), tracks->first, tracks->second, options)) {
    rows.add([&] {
      const auto elapsed =
          pass.elapsed ? std::optional(Float8GetDatum(*pass.elapsed)) : std::nullopt;
      return std::array<std::optional<Datum>, 6>{Int32GetDatum(++number),
                                                 Float8GetDatum(pass.start_index),
                                                 Float8GetDatum(pass.end_index),
                                                 maker.from_shape(call.work(), pass.part),
                                                 elapsed,
                                                 Float8GetDatum(pass.unmatched)};
    });
  }
  return rows.finish();
}

FRECHET_FUNCTION(frechet_substring) {
  const double start = number_at_least(1, "start_index", call.datum(1));
  const double end = number_at_least(1, "end_index", call.datum(2));
  if (start > end) {
    throw Error(Fault::kInvalidValue, "start_index must not be greater than end_index",
                "Swap them, and turn the result round with ST_Reverse.");
  }
  Track& track = call.track();
  if (track.empty()) return call.null();
  if (end > static_cast<double>(track.size())) {
    throw Error(Fault::kInvalidValue, "end_index must be at most " + std::to_string(track.size()) +
                                          ", the number of vertices in argument curve");
  }
  return call.result(LinearReference(call.work(), track).substring(start, end));
}

}  // namespace frechet::pg
