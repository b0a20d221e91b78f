#include "core/track/track_average.h"

#include "core/sums/average_curve.h"

namespace frechet {
namespace {

// Longitude and latitude of a point near the ellipsoid.
Point<3> in_degrees(const Point<3>& p) {
  constexpr double kPerRadian = 180 / std::numbers::pi;
  const double parallel = std::hypot(p[0], p[1]) * square(1 - kFlattening);
  return {{std::atan2(p[1], p[0]) * kPerRadian, std::atan2(p[2], parallel) * kPerRadian}};
}

// Vertex i begins with the ordinates of `vertex(i)`.
template <class Vertex>
Shape line_like(Work& work, const Track& model, std::size_t count, Vertex vertex) {
  Shape shape(work, {model.layout().srid, model.space() == Space::kXyz, false});
  double* out = shape.allocate(work, count);
  bool moves = false;
  for (std::size_t i = 0; i < count; ++i, out += shape.line.stride) {
    work.poll();
    std::copy_n(vertex(i).begin(), shape.line.stride, out);
    moves = moves || !std::equal(out, out + shape.line.stride, shape.line[0]);
  }
  if (!moves) shape.line.count = 1;
  shape.make_plain(moves ? kLineString : kPoint);
  return shape;
}

template <int D>
Shape average_in(Work& work, std::span<Track* const> tracks, Dimensions<D> d) {
  Vector<const Curve<D>*> curves(&work);
  for (Track* track : tracks) curves.push_back(&track->curve(d));
  const Average<D> found = average_curve<D>(work, curves);
  Track& medoid = **std::ranges::find(tracks, found.medoid, [&](Track* t) { return &t->curve(d); });
  if (!found.curve) {
    const Vertices& line = medoid.shape().line;
    return line_like(work, medoid, line.count,
                     [&](std::size_t i) { return std::span(line[i], line.stride); });
  }
  const Curve<D>& curve = *found.curve;
  return line_like(work, medoid, curve.size(), [&](std::size_t i) {
    if constexpr (D == 3) {
      if (medoid.space() == Space::kEarth) return in_degrees(curve[i]);
    }
    return curve[i];
  });
}

}  // namespace

Shape average(Work& work, std::span<Track* const> tracks) {
  const auto frame = [](const Track* t) {
    return Signature{t->space(), true, t->layout().srid, {}};
  };
  for (const Track* track : tracks)
    check_comparable("one curve", frame(tracks.front()), "another", frame(track));
  return with_dimensions(tracks.front()->space(),
                         [&](auto d) { return average_in(work, tracks, d); });
}

}  // namespace frechet
