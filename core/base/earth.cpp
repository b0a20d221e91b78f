#include "core/base/earth.h"

#include <numeric>
#include <string>

#include "core/base/ellipse_series.h"
#include "core/base/error.h"
#include "core/base/kernels.h"
#include "core/base/space.h"

namespace frechet {
namespace {

constexpr double kEccentricity2 = kFlattening * (2 - kFlattening);
constexpr double kDegree = std::numbers::pi / 180;

Point<3> unit_vector(const double* vertex) {
  const double parallel = std::cos(vertex[1] * kDegree);
  return {{parallel * std::cos(vertex[0] * kDegree), parallel * std::sin(vertex[0] * kDegree),
           std::sin(vertex[1] * kDegree)}};
}

Point<3> normal_at(Point<3> point) {
  point[2] /= 1 - kEccentricity2;
  return (1 / norm(point)) * point;
}

Point<3> point_with(Point<3> normal) {
  const double radius = kEquatorialRadius / std::sqrt(1 - kEccentricity2 * square(normal[2]));
  normal[2] *= 1 - kEccentricity2;
  return radius * normal;
}

class Arc {
 public:
  Arc(const Point<3>& from, const Point<3>& to)
      : from_(from), angle_(2 * std::atan2(norm(to - from), norm(to + from))) {
    const Point<3> across = (to - from) + (norm2(to - from) / 2) * from;
    tangent_ = (1 / std::max(norm(across), kTiny)) * across;
  }

  [[nodiscard]] double angle() const { return angle_; }
  [[nodiscard]] Point<3> at(double t) const {
    return std::cos(t * angle_) * from_ + std::sin(t * angle_) * tangent_;
  }

 private:
  Point<3> from_;
  double angle_;
  Point<3> tangent_;
};

// PostGIS keeps geography in range, but text input comes here without passing through that type.
void check_range(const Vertices& vertices, std::size_t from, std::size_t to) {
  for (std::size_t i = from; i < to; ++i) {
    const double* vertex = vertices[i];
    if (std::abs(vertex[0]) <= 180 && std::abs(vertex[1]) <= 90) continue;
    if (!std::isfinite(vertex[0]) || !std::isfinite(vertex[1])) throw_not_finite(i);
    throw Error(Fault::kInvalidValue,
                "vertex " + std::to_string(i + 1) + " is not a longitude and a latitude");
  }
}

Curve<3> on_surface(Work& work, const Vertices& vertices, const EllipseSeries& meridian) {
  static const EllipseSeries kEquator(1, 0, 180);
  return Curve<3>::filled(work, vertices.count, [&](const auto& axes, auto from, auto to) {
    if (!geocentric(vertices, from, to, kEquator, meridian, axes)) check_range(vertices, from, to);
  });
}

Arc arc_of(const Curve<3>& curve, std::size_t edge) {
  return {normal_at(curve[edge]), normal_at(curve[edge + 1])};
}

std::size_t pieces_of(const Curve<3>& curve, std::size_t long_edge) {
  const double angle = arc_of(curve, long_edge).angle();
  if (angle > std::numbers::pi - 1e-7) {
    throw Error(Fault::kInvalidValue,
                "vertices " + std::to_string(long_edge + 1) + " and " +
                    std::to_string(long_edge + 2) + " are at opposite ends of the earth",
                "Add a vertex between them to choose the way.");
  }
  return 1 + static_cast<std::size_t>(angle * kEquatorialRadius / kLongestChord);
}

// Vertices [from, to) that stay together, and the pieces of the edge that leaves them.
struct Run {
  Index from;
  Index to;
  Index pieces;
};

// No run is longer than a chunk.
Deque<Run> runs_of(Work& work, const Curve<3>& curve) {
  Deque<Run> runs(&work);
  for (std::size_t from = 0, size = curve.size(); from < curve.size();) {
    work.poll();
    const std::size_t end = std::min(from + kChunk, curve.size() - 1);
    const std::size_t edge = first_long_edge(curve, from, end, square(kLongestChord));
    const std::size_t pieces = edge < end ? pieces_of(curve, edge) : 1;
    const std::size_t to = edge < end || from == end ? edge + 1 : end;
    size += pieces - 1;
    check_vertex_count(static_cast<double>(size), " once its edges are cut into pieces of 500 m",
                       "Cut the curve into shorter ones, or project it and use geometry.");
    runs.push_back({static_cast<Index>(std::exchange(from, to)), static_cast<Index>(to),
                    static_cast<Index>(pieces)});
  }
  return runs;
}

}  // namespace

Curve<3> on_unit_sphere(Work& work, const Vertices& vertices) {
  static const EllipseSeries kMeridian(1, 0, 90);
  return on_surface(work, vertices, kMeridian);
}

Curve<3> on_ellipsoid(Work& work, const Vertices& vertices) {
  static const EllipseSeries kMeridian(kEquatorialRadius, kEccentricity2, 90);
  return on_surface(work, vertices, kMeridian);
}

Curve<3> along_arcs(Work& work, const Vertices& vertices, Vector<Index>& knots) {
  Curve<3> given = on_ellipsoid(work, vertices);
  if (first_long_edge(given, 0, given.edges(), square(kLongestChord)) == given.edges())
    return given;
  const Deque<Run> runs = runs_of(work, given);
  knots.reserve(given.size());
  std::size_t next = 0;
  for (const auto [from, to, pieces] : runs) {
    work.poll();
    knots.resize(to);
    std::iota(knots.begin() + from, knots.end(), static_cast<Index>(next));
    next = knots.back() + std::size_t{pieces};
  }
  return Curve<3>::written(work, next, [&](const Axes<3>& axes) {
    for (const auto [from, to, pieces] : runs) {
      work.poll();
      for (int k = 0; k < 3; ++k)
        std::copy(given.axes()[k] + from, given.axes()[k] + to, axes[k] + knots[from]);
      if (pieces == 1) continue;
      const Arc arc = arc_of(given, to - 1);
      for (std::size_t piece = 1; piece < pieces; ++piece)
        axes.set(knots[to - 1] + piece, point_with(arc.at(static_cast<double>(piece) / pieces)));
    }
  });
}

std::array<double, 2> along_arc(const double* from, const double* to, double t) {
  const Point<3> p = Arc(unit_vector(from), unit_vector(to)).at(t);
  return {std::atan2(p[1], p[0]) / kDegree, std::atan2(p[2], std::hypot(p[0], p[1])) / kDegree};
}

}  // namespace frechet
