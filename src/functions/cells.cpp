// The SQL functions that place curves in a grid, for tables that are spread over servers.
#include "core/base/error.h"
#include "core/index/start_cells.h"
#include "src/call/arguments.h"
#include "src/call/rows.h"

namespace frechet::pg {
namespace {

double size_argument(const Call& call) {
  const double size = DatumGetFloat8(call.datum(1));
  if (size > 0 && std::isfinite(size)) return size;
  throw Error(Fault::kInvalidValue, "size must be positive and finite");
}

}  // namespace

FRECHET_FUNCTION(frechet_cell) {
  const double size = size_argument(call);
  Track& track = call.track();
  return track.empty() ? call.null() : Int64GetDatum(start_cell(track.signature(), size));
}

FRECHET_FUNCTION(frechet_cells) {
  const double size = size_argument(call);
  const double distance = number_at_least(0, "distance", call.datum(2));
  Track& track = call.track();
  Rows rows(call);
  if (track.empty()) return rows.finish();
  for (const std::int64_t cell : start_cells_near(call.work(), track.signature(), size, distance))
    rows.add([&] { return std::array{Int64GetDatum(cell)}; });
  return rows.finish();
}

}  // namespace frechet::pg
