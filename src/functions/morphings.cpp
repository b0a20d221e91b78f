// The SQL functions that show how two curves are matched.
#include "core/track/morphing_svg.h"
#include "core/track/track_morphing.h"
#include "src/call/arguments.h"
#include "src/call/rows.h"

namespace frechet::pg {
namespace {

Kind kind_argument(const Call& call) {
  return static_cast<Kind>(
      choice_of({"frechet", "ve", "discrete", "dtw", "sweep"}, "kind", call.datum(2)));
}

}  // namespace

FRECHET_FUNCTION(frechet_morphing) {
  const Kind kind = kind_argument(call);
  const double factor = number_at_least(1, "factor", call.datum(3));
  const auto tracks = call.tracks();
  Rows rows(call);
  if (!tracks) return rows.finish();
  const TrackMorphing morphing(call.work(), tracks->first, tracks->second, kind, factor);
  Maker& maker = call.maker(Spatial::kGeometry);
  const PointMaker a_points(call.work(), maker, tracks->first.layout());
  const PointMaker b_points(call.work(), maker, tracks->second.layout());
  for (std::size_t step = 0; step < morphing.size(); ++step) {
    rows.add([&] {
      const auto [a, b, leash] = morphing.row(step);
      return std::array{Int32GetDatum(static_cast<int32>(step + 1)),
                        Float8GetDatum(a.index),
                        Float8GetDatum(b.index),
                        Float8GetDatum(a.fraction),
                        Float8GetDatum(b.fraction),
                        a_points.at(a.point.data()),
                        b_points.at(b.point.data()),
                        Float8GetDatum(leash)};
    });
  }
  return rows.finish();
}

FRECHET_FUNCTION(frechet_leash) {
  return call.measure([&](Track& a, Track& b) { return longest_leash(call.work(), a, b); });
}

FRECHET_FUNCTION(frechet_svg) {
  const Kind kind = kind_argument(call);
  return call.measure([&](Track& a, Track& b) { return draw_svg(call.work(), a, b, kind); });
}

}  // namespace frechet::pg
