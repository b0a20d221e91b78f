// The SQL function that places points along a line.
#include "core/track/linear_reference.h"
#include "core/track/track_locate.h"
#include "src/call/arguments.h"
#include "src/call/rows.h"

namespace frechet::pg {

FRECHET_FUNCTION(frechet_locate) {
  const double max_distance = number_at_least(0, "max_distance", call.datum(2));
  // Only the points may be a MULTIPOINT, so they are read first; the operand keeps them.
  constexpr Pairing kPairing{.names = {"argument line", "argument points"}};
  const Space space = call.operand(call.datum(0), kPairing.names[0], 0).space();
  call.operand(call.datum(1), kPairing.names[1], 1).track(space, Reading::kSequence);
  const auto tracks = call.tracks(kPairing);
  Rows rows(call);
  if (!tracks) return rows.finish();

  Track& line = tracks->first;
  const LinearReference reference(call.work(), line);
  Maker& maker = call.maker(Spatial::kGeometry);
  int32 number = 0;
  for (const auto& location : locate(call.work(), line, tracks->second, max_distance)) {
    rows.add([&]() -> std::array<std::optional<Datum>, 5> {
      if (!location) return {Int32GetDatum(++number)};
      const Place place = reference.place(location->position);
      return {Int32GetDatum(++number), Float8GetDatum(place.index), Float8GetDatum(place.fraction),
              maker.from_shape(call.work(), reference.part(location->position, location->position)),
              Float8GetDatum(location->distance)};
    });
  }
  return rows.finish();
}

}  // namespace frechet::pg
