// The SQL functions that make tracks of a recording.
#include "core/track/despike.h"
#include "core/track/linear_reference.h"
#include "core/track/trips.h"
#include "src/call/arguments.h"
#include "src/call/rows.h"

namespace frechet::pg {

FRECHET_FUNCTION(frechet_despike) {
  const double max_speed = number_at_least(0, "max_speed", call.datum(1));
  return call.result(despike(call.work(), call.track(), max_speed));
}

FRECHET_FUNCTION(frechet_split) {
  const TripRule rule{number_at_least(0, "max_gap", call.datum(1)),
                      number_at_least(0, "stop_radius", call.datum(2)),
                      number_at_least(0, "stop_time", call.datum(3))};
  Track& track = call.track();
  const Vector<Trip> trips = split_into_trips(call.work(), track, rule);
  Rows rows(call);
  if (trips.empty()) return rows.finish();
  const LinearReference reference(call.work(), track);
  Maker& maker = call.maker(Spatial::kGeometry);
  int32 number = 0;
  for (const Trip& trip : trips) {
    const double start = trip.first + 1.0;
    const double end = trip.last + 1.0;
    rows.add([&] {
      return std::array{Int32GetDatum(++number), Float8GetDatum(start), Float8GetDatum(end),
                        maker.from_shape(call.work(), reference.substring(start, end))};
    });
  }
  return rows.finish();
}

}  // namespace frechet::pg
