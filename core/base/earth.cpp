#include "core/base/earth.h"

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

// A small box holds no long edge, so few edges need a look.
std::size_t next_long_edge(const Curve<3>& curve, std::size_t edge) {
  const BoxLevel<3>& boxes = curve.level(0);
  for (; edge < curve.edges(); ++edge) {
    const std::size_t box = edge / kFan;
    if (norm2(boxes.high.point(box) - boxes.low.point(box)) <= square(kLongestChord)) {
      edge |= kFan - 1;
    } else if (norm2(curve.edge(edge).along) > square(kLongestChord)) {
      return edge;
    }
  }
  return curve.edges();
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
  const auto arc_of = [&](std::size_t edge) {
    return Arc(normal_at(given[edge]), normal_at(given[edge + 1]));
  };
  std::size_t long_edge = next_long_edge(given, 0);
  if (long_edge == given.edges()) return given;

  knots.reserve(given.size());
  knots.push_back(0);
  for (std::size_t edge = 0; edge < given.edges(); ++edge) {
    work.poll();
    if (edge != long_edge) {
      knots.push_back(knots.back() + 1);
      continue;
    }
    long_edge = next_long_edge(given, edge + 1);
    const double angle = arc_of(edge).angle();
    if (angle > std::numbers::pi - 1e-7) {
      throw Error(Fault::kInvalidValue,
                  "vertices " + std::to_string(edge + 1) + " and " + std::to_string(edge + 2) +
                      " are at opposite ends of the earth",
                  "Add a vertex between them to choose the way.");
    }
    const double end = knots.back() + 1 + std::floor(angle * kEquatorialRadius / kLongestChord);
    check_vertex_count(end + 1, " once its edges are cut into pieces of 500 m",
                       "Cut the curve into shorter ones, or project it and use geometry.");
    knots.push_back(static_cast<Index>(end));
  }

  std::size_t next = 0;
  Arc arc = arc_of(0);
  return Curve<3>::generate(work, knots.back() + std::size_t{1}, [&](std::size_t i) {
    if (i == knots[next]) return given[next++];
    const std::size_t piece = i - knots[next - 1];
    if (piece == 1) arc = arc_of(next - 1);
    return point_with(arc.at(static_cast<double>(piece) / (knots[next] - knots[next - 1])));
  });
}

std::array<double, 2> along_arc(const double* from, const double* to, double t) {
  const Point<3> p = Arc(unit_vector(from), unit_vector(to)).at(t);
  return {std::atan2(p[1], p[0]) / kDegree, std::atan2(p[2], std::hypot(p[0], p[1])) / kDegree};
}

}  // namespace frechet
