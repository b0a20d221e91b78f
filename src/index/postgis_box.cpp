// What PostGIS's own index is searched with, for frechet_dwithin:
// frechet_geometry_box(curve, distance, the column's declared SRID or 0, 0), and the same for
// geography, where the last argument chooses the start (0) or the end (1).
#include "core/track/search_box.h"
#include "src/index/query_curve.h"

namespace frechet::pg {

FRECHET_FUNCTION(frechet_search_box) {
  const Space space = call.result_type() == Spatial::kGeography ? Space::kEarth : Space::kPlane;
  const double distance = DatumGetFloat8(call.datum(1));
  const int32 declared = DatumGetInt32(call.datum(2));
  bool empty = false;
  std::optional<Shape> box;
  attempt([&] {
    Operand& operand = call.operand(call.datum(0), "query curve");
    Track& track = operand.track(space);
    empty = track.empty();
    if (empty || !(distance >= 0) || (track.space() == Space::kEarth) != (space == Space::kEarth) ||
        (declared != 0 && declared != track.layout().srid)) {
      return;
    }
    if (space == Space::kEarth) {
      box.emplace(search_point(call.work(), track, DatumGetInt32(call.datum(3)) != 0));
    } else {
      const bool is_hierarchy = operand.mark() == Mark::kHierarchy;
      box.emplace(search_box(call.work(), track,
                             is_hierarchy ? std::nullopt : stored_box(operand.geometry()),
                             distance));
    }
  });
  if (empty) return call.null();
  const Datum found = box ? call.result(*box) : call.result(search_everywhere(call.work(), space));
  if (space != Space::kEarth) return found;
  const double radius = box ? search_radius(distance) : search_radius(kInfinity);
  return call.maker(Spatial::kGeography).widened(found, radius);
}

}  // namespace frechet::pg
