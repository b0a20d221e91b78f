// The SQL functions that planner.cpp puts into index conditions: what each index is searched with.
#include "core/track/search_box.h"
#include "src/call/arguments.h"
#include "src/call/call.h"
#include "src/call/operand_cache.h"
#include "src/index/column_srid.h"
#include "src/index/probe.h"

namespace frechet::pg {

FRECHET_FUNCTION(frechet_make_probe) {
  const double distance = number_at_least(0, "distance", call.datum(1));
  const Signature* signature = OperandCache::shelved_signature(call.datum(0));
  Bytes curve;
  if (signature == nullptr) {
    Operand& operand = call.operand(call.datum(0), "query curve");
    Track& track = operand.track(operand.space());
    signature = &track.signature();
    if (operand.mark() == Mark::kUntyped || (operand.mark() == Mark::kNone && track.layout().has_z))
      curve = operand.geometry();
  }
  auto* probe = static_cast<Probe*>(allocate(sizeof(Probe) + curve.size()));
  probe->neighbourhood = Neighbourhood(*signature, distance);
  SET_VARSIZE(probe, sizeof(Probe) + curve.size());
  copy_polling(call.work(), curve.data(), curve.size(), probe + 1);
  return PointerGetDatum(probe);
}

FRECHET_FUNCTION(frechet_search_box) {
  double distance = number_at_least(0, "distance", call.datum(1));
  const Space space = call.result_type() == Spatial::kGeography ? Space::kEarth : Space::kPlane;
  Track& track = call.operand(call.datum(0), "query curve").track(space);
  if (track.empty()) return call.null();
  const bool xyz = space == Space::kPlane && track.space() == Space::kXyz;
  check_comparable("the column", {xyz ? Space::kXyz : space, true, track.layout().srid, {}},
                   "the query curve", track.signature());
  // Where the SRIDs may differ every row is let through, so that frechet_dwithin raises its error.
  const int32 srid = DatumGetInt32(call.datum(2));
  if (srid != kAnySrid && srid != track.layout().srid) distance = kInfinity;
  const Datum box = call.result(search_box(call.work(), track, distance,
                                           static_cast<SearchBox>(DatumGetInt32(call.datum(3)))));
  if (space != Space::kEarth) return box;
  return call.maker(Spatial::kGeography).widened(box, search_radius(distance));
}

}  // namespace frechet::pg
