// Lines for tests: written out, or drawn from seeded families that are hard in different ways.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "core/track/track.h"

namespace frechet::test {

template <int D>
using Line = std::vector<Point<D>>;

inline Line<2> xy(std::initializer_list<double> coordinates) {
  Line<2> line;
  for (const double* at = coordinates.begin(); at != coordinates.end(); at += 2)
    line.push_back({{at[0], at[1]}});
  return line;
}

template <int D>
Curve<D> curve_of(Work& work, const Line<D>& line) {
  return Curve<D>(work, {line.front().data(), line.size(), D});
}

// The line must outlive the track.
template <int D>
Track track_of(Work& work, const Line<D>& line,
               Space space = D == 2 ? Space::kPlane : Space::kXyz) {
  Shape shape(work, {0, D == 3, false});
  shape.line = {line.front().data(), line.size(), D};
  shape.make_plain(kLineString);
  return {work, "line", space, std::move(shape)};
}

template <int D>
Line<D> line_of(const Shape& shape) {
  Line<D> line;
  for (std::size_t i = 0; i < shape.line.count; ++i) line.push_back(shape.line.point<D>(i));
  return line;
}

// The accuracy that is promised for a distance between these lines.
template <int D>
double accuracy(const Line<D>& a, const Line<D>& b, double distance) {
  double largest = 0;
  for (const Line<D>* line : {&a, &b}) {
    for (const Point<D>& p : *line) {
      for (const double coordinate : p) largest = std::max(largest, std::abs(coordinate));
    }
  }
  return 1e-9 * distance + 1e-15 * largest;
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  // In [0, count), and in [-1, 1); the standard distributions differ between libraries.
  std::size_t below(std::size_t count) { return engine_() % count; }
  double signed_unit() { return static_cast<double>(engine_() >> 11) * 0x1p-52 - 1; }

  template <int D>
  Point<D> point(double size = 1) {
    Point<D> p;
    for (double& coordinate : p) coordinate = size * signed_unit();
    return p;
  }

  // A smooth path of unit steps.
  template <int D>
  Line<D> route(std::size_t size) {
    Line<D> line{Point<D>{}};
    for (Point<D> heading = point<D>(); line.size() < size;) {
      heading = heading + point<D>(0.5);
      heading = (1 / norm(heading)) * heading;
      line.push_back(line.back() + heading);
    }
    return line;
  }

  // Smooth loops, much wider than a step, that start and end at the origin.
  template <int D>
  Line<D> round_flight(std::size_t size) {
    Line<D> line = route<D>(size);
    const Point<D> drift = (1 / static_cast<double>(size - 1)) * line.back();
    for (std::size_t i = 0; i < size; ++i) line[i] = line[i] - static_cast<double>(i) * drift;
    return line;
  }

  // A recording of a route, with jitter, stops, gaps, steps back and repeated points.
  template <int D>
  Line<D> trip(const Line<D>& route, double jitter) {
    Line<D> line;
    for (double at = 0; at + 1 < static_cast<double>(route.size());) {
      const auto edge = static_cast<std::size_t>(at);
      const Point<D> on_route =
          route[edge] + (at - std::floor(at)) * (route[edge + 1] - route[edge]);
      for (std::size_t stay = below(25) == 0 ? below(20) + 1 : 1; stay > 0; --stay) {
        line.push_back(!line.empty() && below(12) == 0 ? line.back() : on_route + point<D>(jitter));
      }
      at = std::max(0.0, at + (below(30) == 0 ? 1 + 6 * signed_unit() : 1 + signed_unit() / 2));
    }
    line.push_back(route.back());
    return line;
  }

 private:
  std::mt19937_64 engine_;
};

template <int D>
Line<D> transformed(Line<D> line, double scale, const Point<D>& offset = {}) {
  for (Point<D>& p : line) p = scale * p + offset;
  return line;
}

// Two lines of up to about `size` vertices.
template <int D>
std::pair<Line<D>, Line<D>> hard_pair(Random& random, std::size_t size) {
  const std::size_t family = random.below(8);
  const Line<D> route = random.route<D>(2 + random.below(size));
  const double jitter = std::ldexp(1, static_cast<int>(random.below(8)) - 5);
  const auto draw = [&] {
    if (family < 3) return random.trip(route, family == 0 && random.below(3) == 0 ? 0 : jitter);
    if (family == 3)
      return transformed(random.route<D>(1 + random.below(size)), 1, random.point<D>(40 * jitter));
    Line<D> line(1 + random.below(1 + random.below(size)));
    for (Point<D>& p : line) {
      p = random.point<D>();  // a cloud
      for (int k = 0; k < D && family >= 5; ++k)
        p[k] = static_cast<double>(random.below(5));  // ties
      for (int k = 1; k < D && family >= 6; ++k)
        p[k] = family == 6 ? 3 * p[0] : 0;  // zigzags on a line
      if (family == 7) p[0] += random.signed_unit();
    }
    return line;
  };
  Line<D> a = draw();
  return {std::move(a), draw()};
}

// Runs `check(random)` for so many seeds. FRECHET_ROUNDS multiplies their number.
template <class Check>
void for_seeds(std::size_t count, Check check, std::size_t salt = 0) {
  const char* rounds = std::getenv("FRECHET_ROUNDS");
  count *= rounds == nullptr ? 1 : std::stoul(rounds);
  for (std::size_t seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed * 1000 + salt));
    Random random(seed * 1000 + salt);
    check(random);
  }
}

// The same for `check(a, b, random)`.
template <int D, class Check>
void for_hard_pairs(std::size_t count, std::size_t size, Check check) {
  const auto check_pair = [&](Random& random) {
    const auto pair = hard_pair<D>(random, size);
    check(pair.first, pair.second, random);
  };
  for_seeds(count, check_pair, size);
}

}  // namespace frechet::test
