// The SQL functions for tracks that agree only in part.
#include "core/track/diff_svg.h"
#include "core/track/track_coverage.h"
#include "core/track/track_diff.h"
#include "src/call/arguments.h"
#include "src/call/rows.h"
#include "src/functions/share_argument.h"

namespace frechet::pg {
namespace {

double distance_argument(const Call& call) { return number_at_least(0, "distance", call.datum(2)); }

double min_length_argument(const Call& call) {
  return number_at_least(0, "min_length", call.datum(3));
}

template <class Measure>
Datum share_of(Call& call, Measure measure, const Pairing& pairing = {}) {
  const double limit = distance_argument(call);
  return call.measure([&](Track& a, Track& b) { return measure(call.work(), a, b, limit); },
                      pairing);
}

template <class Predicate>
Datum reaches_share(Call& call, Predicate predicate, const Pairing& pairing = {}) {
  const double limit = distance_argument(call);
  const double share = share_argument(call.datum(3));
  const auto tracks = call.tracks(pairing);
  return BoolGetDatum(tracks &&
                      predicate(call.work(), tracks->first, tracks->second, limit, share));
}

}  // namespace

FRECHET_FUNCTION(frechet_coverage) { return share_of(call, coverage, kTrackAndPattern); }

FRECHET_FUNCTION(frechet_similarity) { return share_of(call, similarity); }

FRECHET_FUNCTION(frechet_covers) { return reaches_share(call, covers, kTrackAndPattern); }

FRECHET_FUNCTION(frechet_similar) { return reaches_share(call, similar); }

FRECHET_FUNCTION(frechet_diff) {
  const double limit = distance_argument(call);
  const double min_length = min_length_argument(call);
  const auto tracks = call.tracks();
  Rows rows(call);
  if (!tracks) return rows.finish();
  const TrackDiff diff(call.work(), tracks->first, tracks->second, limit, min_length);
  Maker& maker = call.maker(Spatial::kGeometry);
  int32 step = 0;
  for (const DiffRow& row : diff.rows) {
    rows.add([&] {
      return std::array{Int32GetDatum(++step),
                        BoolGetDatum(row.shared),
                        Float8GetDatum(diff.a.index(row.from.a)),
                        Float8GetDatum(diff.a.index(row.to.a)),
                        Float8GetDatum(diff.b.index(row.from.b)),
                        Float8GetDatum(diff.b.index(row.to.b)),
                        Float8GetDatum(diff.a.length(row.from.a, row.to.a)),
                        Float8GetDatum(diff.b.length(row.from.b, row.to.b)),
                        maker.from_shape(call.work(), diff.a.part(row.from.a, row.to.a)),
                        maker.from_shape(call.work(), diff.b.part(row.from.b, row.to.b))};
    });
  }
  return rows.finish();
}

FRECHET_FUNCTION(frechet_diff_svg) {
  const double limit = distance_argument(call);
  const double min_length = min_length_argument(call);
  return call.measure(
      [&](Track& a, Track& b) { return draw_diff_svg(call.work(), a, b, limit, min_length); });
}

}  // namespace frechet::pg
