// The loops that run on vector instructions, chosen at run time for the processor by Highway.
//
// Ranges are [from, to), and a search that finds nothing returns `to`. The searches skip whole
// boxes of the curve's tree, so they cost O(log n) plus what lies near the circle that they test.
// Targets differ by rounding only (some fuse multiply and add).
#pragma once

#include <cstddef>

#include "core/base/curve.h"

namespace frechet {

// A vertex or an edge of a curve, and its squared distance from a point.
struct Hit {
  std::size_t index;
  double distance2;
};

// What a search measures to.
enum Target { kVertices, kEdges };

template <int D>
struct Kernels {
  void (*transpose)(const Vertices& vertices, std::size_t from, std::size_t to,
                    const Axes<D>& axes);

  // Computes boxes [from, to) of `level`; with `closed`, each takes in its successor's first item.
  // Returns whether all that it read was finite.
  bool (*enclose)(const BoxLevel<D>& below, bool closed, std::size_t from, std::size_t to,
                  const BoxLevel<D>& level);

  // The first vertex farther than sqrt(radius2) from `centre`.
  std::size_t (*first_beyond)(const Curve<D>& curve, std::size_t from, std::size_t to,
                              const Anchor<D>& centre, double radius2);

  // The vertex farthest from `centre` on the hill that starts at `from`: a guess, from a scan that
  // ends soon after the vertices come back within sqrt(radius2). The range must not be empty.
  std::size_t (*summit)(const Curve<D>& curve, std::size_t from, std::size_t to,
                        const Anchor<D>& centre, double radius2);

  // By Target: the first one within sqrt(radius2) of `centre`.
  std::array<std::size_t (*)(const Curve<D>& curve, std::size_t from, std::size_t to,
                             const Point<D>& centre, double radius2),
             2>
      first_within;

  // By Target: the last such one before `to`.
  std::array<std::size_t (*)(const Curve<D>& curve, std::size_t to, const Point<D>& centre,
                             double radius2),
             2>
      last_within;

  // By Target: the nearest one, or any one within sqrt(enough2). The range must not be empty.
  std::array<Hit (*)(const Curve<D>& curve, std::size_t from, std::size_t to,
                     const Point<D>& centre, double enough2),
             2>
      nearest;

  // Walks `t` forward along `segment` so as to stay within sqrt(radius2) of each vertex in turn,
  // and returns the first vertex for which that is impossible. Linear: it uses no boxes.
  std::size_t (*follow)(const Axes<D>& axes, std::size_t from, std::size_t to,
                        const Segment<D>& segment, double radius2, double& t);

  // The same, and quicker, for a caller that only asks whether the result is `to`.
  decltype(follow) follow_all;
};

template <int D>
const Kernels<D>& kernels();
template <>
const Kernels<2>& kernels<2>();
template <>
const Kernels<3>& kernels<3>();

// The first edge that is longer than sqrt(length2).
std::size_t first_long_edge(const Curve<3>& curve, std::size_t from, std::size_t to,
                            double length2);

class EllipseSeries;

// Writes the points of an ellipsoid at vertices [from, to), which are longitude and latitude in
// degrees. `equator` is scaled to radius 1. Returns false if an angle is out of range.
bool geocentric(const Vertices& vertices, std::size_t from, std::size_t to,
                const EllipseSeries& equator, const EllipseSeries& meridian, const Axes<3>& axes);

}  // namespace frechet
