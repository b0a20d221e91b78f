#include "core/track/search_box.h"

namespace frechet {

Shape search_box(Work& work, Track& track, double limit, SearchBox which) {
  Shape shape(work, {track.layout().srid, false, false});
  if (track.space() == Space::kEarth) {
    const double* vertex = track.shape().line[which == SearchBox::kFirst ? 0 : track.size() - 1];
    std::copy_n(vertex, 2, shape.allocate(work, 1));
    shape.make_plain(kPoint);
    return shape;
  }
  const auto& features = track.signature().features;
  const double reach = Neighbourhood(track.signature(), limit).reach;
  const std::size_t axes = dimensions(track.space());
  const double* low = &features[(which == SearchBox::kSecond ? 3 : 2) * axes];
  const double* high = &features[(which == SearchBox::kFirst ? 2 : 3) * axes];
  constexpr double kLargest = std::numeric_limits<double>::max();
  double* corners = shape.allocate(work, 2);
  for (int k = 0; k < 2; ++k) {
    corners[k] = std::max(low[k] - reach, -kLargest);
    corners[k + 2] = std::min(high[k] + reach, kLargest);
  }
  shape.make_plain(kLineString);
  return shape;
}

}  // namespace frechet
