#include "core/track/search_box.h"

namespace frechet {
namespace {

constexpr double kLargest = std::numeric_limits<double>::max();

Shape shape_of(Work& work, std::initializer_list<double> xy) {
  Shape shape(work, {});
  std::ranges::copy(xy, shape.allocate(work, xy.size() / 2));
  shape.make_plain(xy.size() == 2 ? kPoint : kLineString);
  return shape;
}

}  // namespace

Shape search_box(Work& work, Track& track, const std::optional<Box<2>>& stored, double limit) {
  const auto& features = track.signature().features;
  const double reach = reach_of(track.signature(), limit);
  const std::size_t axes = dimensions(track.space());
  Box<2> box{};
  for (int k = 0; k < 2; ++k) {
    const double low = features[2 * axes + k];
    const double high = features[3 * axes + k];
    box.low[k] = std::max(std::min(low, stored ? stored->low[k] : low) - reach, -kLargest);
    box.high[k] = std::min(std::max(high, stored ? stored->high[k] : high) + reach, kLargest);
  }
  return shape_of(work, {box.low[0], box.low[1], box.high[0], box.high[1]});
}

Shape search_point(Work& work, Track& track, bool end) {
  track.signature();  // checks the coordinates
  const double* vertex = track.shape().line[end ? track.size() - 1 : 0];
  return shape_of(work, {vertex[0], vertex[1]});
}

Shape search_everywhere(Work& work, Space space) {
  if (space == Space::kEarth) return shape_of(work, {0, 0});
  return shape_of(work, {-kLargest, -kLargest, kLargest, kLargest});
}

}  // namespace frechet
