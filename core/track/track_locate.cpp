#include "core/track/track_locate.h"

#include "core/partial/ordered_placement.h"

namespace frechet {
namespace {

using Locations = Vector<std::optional<Location>>;

template <int D>
double distance_to(const Curve<D>& line, const Position& position, const Point<D>& point) {
  const Segment<D> edge = line.edge(position.edge);
  if (position.t == edge.nearest(point))
    return precise_distance(point, line[position.edge], line[position.edge + 1]);
  return norm(line.at(position) - Anchor<D>{point});
}

Locations by_member(Work& work, const Shape& multipoint, const Locations& by_vertex) {
  Locations locations(&work);
  auto next = by_vertex.begin();
  for (const Part& part : multipoint.parts) {
    work.poll();
    if (part.type == kPoint) locations.push_back(part.count > 0 ? *next++ : std::nullopt);
  }
  return locations;
}

}  // namespace

Locations locate(Work& work, Track& line, Track& points, double max_distance) {
  const Space space = line.space();
  Locations locations(&work);
  locations.reserve(points.size());
  with_dimensions(space, [&](auto d) {
    const ScaledPair pair(work, line.curve(d), points.vertices(d));
    const double penalty = chord_of_length(space, max_distance) * pair.scale();
    for (const std::optional<Position>& position : place_in_order(work, pair, penalty)) {
      work.poll();
      const auto point = pair.b()[locations.size()];
      locations.emplace_back();
      if (!position) continue;
      const double chord = unscaled(distance_to(pair.a(), *position, point), pair.scale());
      locations.back() = {*position, length_of_chord(space, chord)};
    }
  });
  if (points.shape().parts.front().type != kMultiPoint) return locations;
  return by_member(work, points.shape(), locations);
}

}  // namespace frechet
