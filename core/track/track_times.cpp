#include "core/track/track_times.h"

#include <string>

#include "core/base/error.h"

namespace frechet {
namespace {

[[noreturn]] void throw_bad_time(const Track& track, std::size_t vertex, double time) {
  const std::string where = std::string(track.name()) + ": vertex " + std::to_string(vertex + 1);
  if (!std::isfinite(time)) throw Error(Fault::kInvalidValue, where + " has a NaN or infinite M");
  throw Error(Fault::kInvalidValue, where + " has a lower M than the vertex before it",
              "M is read as time. Put the vertices in that order, as with "
              "ST_MakeLine(point ORDER BY time).");
}

}  // namespace

Times::Times(const Work& work, Track& track) : line_(track.shape().line) {
  if (!track.layout().has_m && !track.empty()) {
    throw Error(Fault::kInvalidValue, std::string(track.name()) + ": vertex 1 has no M",
                "M is read as time. Give each vertex one, as with ST_MakePointM or ST_AddMeasure.");
  }
  constexpr double kLatest = std::numeric_limits<double>::max();
  double before = -kLatest;
  for (std::size_t vertex = 0; vertex < size(); ++vertex) {
    work.poll();
    const double time = (*this)[vertex];
    if (!(time >= before && time <= kLatest)) throw_bad_time(track, vertex, time);
    before = time;
  }
}

}  // namespace frechet
