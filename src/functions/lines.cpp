// The SQL functions that make one line from another.
#include "core/storage/ewkb.h"
#include "core/track/simplify_parts.h"
#include "core/track/simplify_to_count.h"
#include "core/track/track_simplify.h"
#include "src/call/arguments.h"
#include "src/call/call.h"

extern "C" {
#include <utils/lsyscache.h>
}

namespace frechet::pg {
namespace {

double tolerance_argument(const Call& call) {
  return number_at_least(0, "tolerance", call.datum(1));
}

Method method_argument(const Call& call) {
  return static_cast<Method>(
      choice_of({"greedy", "radial", "extract", "timed", "optimal"}, "method", call.datum(2)));
}

// PostGIS's EWKB of an operand that is no hierarchy.
Bytes sent_by_postgis(const Call& call, const Operand& operand) {
  const Oid type = call.maker(Spatial::kGeometry).type();
  const bytea* ewkb = in_server([&] {
    varlena* copy = PG_DETOAST_DATUM_COPY(PointerGetDatum(operand.geometry().data()));
    set_mark(copy, Mark::kNone);
    Oid send = InvalidOid;
    bool is_varlena = false;
    getTypeBinaryOutputInfo(type, &send, &is_varlena);
    return OidSendFunctionCall(send, PointerGetDatum(copy));
  });
  return std::as_bytes(std::span(VARDATA(ewkb), VARSIZE(ewkb) - VARHDRSZ));
}

}  // namespace

FRECHET_FUNCTION(frechet_simplify) {
  const double tolerance = tolerance_argument(call);
  const Method method = method_argument(call);
  return call.result(simplify(call.work(), call.track(), tolerance, method));
}

FRECHET_FUNCTION(frechet_simplify_3d) {
  const double tolerance = tolerance_argument(call);
  const Method method = method_argument(call);
  return call.result(simplify_3d(call.work(), call.track(), tolerance, method));
}

FRECHET_FUNCTION(frechet_simplify_parts) {
  const double tolerance = tolerance_argument(call);
  const Method method = method_argument(call);
  constexpr const char* kName = "argument geom";
  Operand& operand = call.operand(call.datum(0), kName);
  const Space space = operand.space();
  const auto simplified = [&](Bytes ewkb) {
    return call.maker(call.result_type())
        .from_any_ewkb(call.work(),
                       simplify_parts(call.work(), kName, space, ewkb, tolerance, method));
  };
  if (operand.mark() != Mark::kHierarchy) return simplified(sent_by_postgis(call, operand));
  const Buffer<std::byte> ewkb = write_ewkb(call.work(), operand.track(space).shape());
  return simplified({ewkb.data(), ewkb.size()});
}

FRECHET_FUNCTION(frechet_simplify_npoints) {
  const int most = integer_at_least(2, "npoints", call.datum(1));
  return call.result(simplify_to_count(call.work(), call.track(), most));
}

FRECHET_FUNCTION(frechet_line) {
  return call.result(as_line(call.work(), call.track(Reading::kBridged)));
}

}  // namespace frechet::pg
