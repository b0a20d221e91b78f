#include "core/track/simplify_parts.h"

#include <string>

#include "core/storage/rewrite_lines.h"

namespace frechet {
namespace {

// The inner vertex, other than `taken`, that is farthest from the segment between it and the start.
template <int D>
Index farthest_inner(const Work& work, const Curve<D>& curve, Index taken) {
  const Segment<D> segment{curve[0], curve[taken] - curve[0]};
  Index farthest = 0;
  double distance2 = -1;
  for (Index vertex = 1; vertex + std::size_t{1} < curve.size(); ++vertex) {
    work.poll();
    if (vertex == taken || segment.distance2(curve[vertex]) <= distance2) continue;
    distance2 = segment.distance2(curve[farthest = vertex]);
  }
  return farthest;
}

// Three or four vertices that span the line well, its ends among them.
Vector<Index> corners(Work& work, Track& line, std::size_t count) {
  Vector<Index> found({0, static_cast<Index>(line.size() - 1)}, &work);
  with_dimensions(line.space(), [&](auto d) {
    const ScaledPair scaled(work, line.vertices(d), line.vertices(d));
    while (found.size() < count) found.push_back(farthest_inner(work, scaled.a(), found.back()));
  });
  std::ranges::sort(found);
  return found;
}

// Adding a vertex to a simplification could break its guarantee, so one that is too short is made
// anew, from corner to corner.
Vector<Index> at_least(std::size_t fewest, Work& work, Track& line, double tolerance,
                       Method method) {
  Vector<Index> kept = kept_vertices(work, line, tolerance, method);
  if (kept.size() >= fewest) return kept;
  kept.resize(1);
  for (const Index corner : corners(work, line, fewest)) {
    const Index first = kept.back();
    if (corner == first) continue;
    Track side(work, line.name(), line.space(), stretch_of(work, line.shape(), first, corner));
    for (const Index vertex : kept_vertices(work, side, tolerance, method)) {
      if (vertex > 0) kept.push_back(first + vertex);
    }
  }
  return kept;
}

}  // namespace

Vector<std::byte> simplify_parts(Work& work, const char* name, Space space, Bytes ewkb,
                                 double tolerance, Method method) {
  std::size_t number = 0;
  return rewrite_lines(work, ewkb, [&](Shape shape, bool is_part_of_ring) {
    const std::string line_name = std::string(name) + ", line " + std::to_string(++number);
    const Vertices vertices = shape.line;
    const bool closed = std::equal(vertices[0], vertices[0] + 2, vertices[vertices.count - 1]);
    const std::size_t fewest = closed ? 4 : is_part_of_ring ? 3 : 2;
    Track line(work, line_name.c_str(), space, std::move(shape));
    return at_least(std::min(fewest, vertices.count), work, line, tolerance, method);
  });
}

}  // namespace frechet
