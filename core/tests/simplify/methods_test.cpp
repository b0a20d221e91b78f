// The methods 'optimal' and 'timed', long arcs and heights, against references of their own.
#include "core/base/earth.h"
#include "core/distance/distance.h"
#include "core/simplify/earth_shortcut_test.h"
#include "core/simplify/flat_shortcut_test.h"
#include "core/simplify/optimal.h"
#include "core/tests/support/timed.h"
#include "core/track/track_measures.h"
#include "core/track/track_simplify.h"

namespace frechet::test {
namespace {

template <int D>
Vertices vertices_of(const Line<D>& line) {
  return {line.front().data(), line.size(), D};
}

// Tries every edge.
template <class Fits>
std::size_t slow_fewest(std::size_t size, Fits fits) {
  std::vector<std::size_t> fewest(size, size);
  fewest[0] = 1;
  for (std::size_t last = 1; last < size; ++last) {
    for (std::size_t first = 0; first < last; ++first) {
      if (fewest[first] + 1 < fewest[last] && fits(first, last)) fewest[last] = fewest[first] + 1;
    }
  }
  return fewest.back();
}

template <class Test>
void expect_shortest_path(Work& work, Test test, double tolerance) {
  const auto fits = [&](std::size_t i, std::size_t j) { return test.fits(i, j, tolerance); };
  const Vector<Index> kept = simplify_optimal(work, test, tolerance);
  EXPECT_EQ(kept.size(), slow_fewest(test.size(), fits));
  for (std::size_t k = 1; k < kept.size(); ++k) EXPECT_TRUE(fits(kept[k - 1], kept[k]));
}

double any_tolerance(Random& random) { return std::exp2(3 * random.signed_unit()); }

// From metres to thousands of kilometres across, anywhere, also over a pole or the 180th meridian.
template <int D>
Line<D> on_earth(Line<D> line, double degrees, Random& random) {
  const Point<2> centre{{180 * random.signed_unit(), 90 * random.signed_unit()}};
  for (Point<D>& p : line) {
    const double latitude = std::remainder(centre[1] + degrees * p[1], 360);
    const bool over_pole = std::abs(latitude) > 90;
    p[0] = std::remainder(centre[0] + degrees * p[0] + (over_pole ? 180 : 0), 360);
    p[1] = over_pole ? std::copysign(180, latitude) - latitude : latitude;
  }
  return line;
}

TEST(Optimal, IsAShortestPathAmongAllEdgesThatFit) {
  const auto check = []<int D>(const Line<D>& line, const Line<D>&, Random& random) {
    Work work;
    expect_shortest_path(work, FlatShortcutTest<D>(work, vertices_of(line)), any_tolerance(random));
  };
  for_hard_pairs<2>(150, 200, check);
  for_hard_pairs<3>(50, 150, check);
}

TEST(Optimal, IsAShortestPathOnTheEarth) {
  for_hard_pairs<3>(60, 50, [](const Line<3>& a, const Line<3>&, Random& random) {
    const double degrees = 8 * std::pow(10, -static_cast<double>(random.below(6)));
    Line<3> line = on_earth(a, degrees, random);
    for (Point<3>& p : line) p[2] *= 1e5 * degrees;
    Work work;
    expect_shortest_path(work, EarthShortcutTest(work, vertices_of(line), random.below(2) == 0),
                         1e5 * degrees * any_tolerance(random));
  });
}

TEST(Optimal, AgreesWithTheDistanceOfEachStretch) {
  for_hard_pairs<2>(100, 25, [](const Line<2>& line, const Line<2>&, Random& random) {
    const double tolerance = any_tolerance(random);
    Work work;
    const auto fits = [&](std::size_t first, std::size_t last) {
      return distance(work, Curve<2>(work, {line[first].data(), last - first + 1, 2}),
                      curve_of<2>(work, {line[first], line[last]})) <= tolerance;
    };
    Track track = track_of(work, line);
    EXPECT_EQ(simplify(work, track, tolerance, Method::kOptimal).line.count,
              slow_fewest(line.size(), fits));
  });
}

template <int N>
void expect_in_time(const Line<N>& line, Space space, double tolerance) {
  Work work;
  Track track = timed_track_of(work, line, space);
  Track result(work, "result", space, simplify(work, track, tolerance, Method::kTimed));
  EXPECT_TRUE(is_subsequence(line_of<N>(result.shape()), line));
  EXPECT_LE(synchronous_distance(work, track, result).value_or(kInfinity), tolerance);
}

TEST(Timed, KeepsItsGuarantee) {
  const auto check = []<int D>(const Line<D>& line, const Line<D>&, Random& random) {
    const double scale = random.below(4) == 0 ? std::pow(10, 200 * random.signed_unit()) : 1;
    expect_in_time(with_times(transformed(line, scale), random),
                   D == 2 ? Space::kPlane : Space::kXyz,
                   scale * static_cast<double>(random.below(9)) / 2);
  };
  for_hard_pairs<2>(300, 150, check);
  for_hard_pairs<3>(50, 80, check);
  for_hard_pairs<2>(30, 20, [](const Line<2>& line, const Line<2>&, Random& random) {
    const double degrees = 3 * std::pow(10, -static_cast<double>(random.below(6)));
    expect_in_time(with_times(on_earth(line, degrees, random), random), Space::kEarth,
                   1e5 * degrees * static_cast<double>(random.below(4)));
  });
}

// Above the distance by 1.2% the edge must fit, and below it not.
TEST(EarthShortcutTest, IsTightOnArcsOfAnyLength) {
  for_hard_pairs<2>(15, 1, [](const Line<2>&, const Line<2>&, Random& random) {
    const Line<2> ends = on_earth<2>({random.point<2>(), random.point<2>()}, 90, random);
    Line<2> line{ends[0]};
    const double off = std::pow(10, -3 * std::abs(random.signed_unit()));
    for (const double t : {0.1, 0.1 + off * random.signed_unit() / 20, 0.9}) {
      const auto [x, y] = along_arc(ends[0].data(), ends[1].data(), t);
      line.push_back({{x, y - std::copysign(off * random.signed_unit(), y)}});
    }
    line.push_back(ends[1]);
    Work work;
    Track whole = track_of(work, line, Space::kEarth);
    Track edge = track_of(work, ends, Space::kEarth);
    const double error = distance(work, whole, edge);
    EarthShortcutTest test(work, vertices_of(line));
    EXPECT_FALSE(test.fits(0, 4, error));
    EXPECT_TRUE(test.fits(0, 4, 1.012 * error + 0.02));
    EXPECT_GE(test.width(0, 4), error);
  });
}

// Earth-centred, with short pieces in place of arcs.
Line<3> in_space(const Line<3>& line) {
  constexpr int kPieces = 30;
  constexpr double kDegree = std::numbers::pi / 180;
  constexpr double kEccentricity2 = kFlattening * (2 - kFlattening);
  Line<3> points;
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    for (int piece = 0; piece <= kPieces; ++piece) {
      const double t = 1.0 * piece / kPieces;
      const auto [x, y] = along_arc(line[i].data(), line[i + 1].data(), t);
      const double z = std::lerp(line[i][2], line[i + 1][2], t);
      const double sine = std::sin(y * kDegree);
      const double radius = kEquatorialRadius / std::sqrt(1 - kEccentricity2 * square(sine));
      const double across = (radius + z) * std::cos(y * kDegree);
      points.push_back({{across * std::cos(x * kDegree), across * std::sin(x * kDegree),
                         (radius * (1 - kEccentricity2) + z) * sine}});
    }
  }
  return points;
}

TEST(Simplify3d, KeepsItsGuaranteeWithHeightsOnTheEarth) {
  for_hard_pairs<3>(30, 30, [](const Line<3>& a, const Line<3>&, Random& random) {
    if (a.size() < 2) return;
    Line<3> line = on_earth(a, 0.01, random);
    for (Point<3>& p : line) p[2] *= 1000;
    const double tolerance = 1000 * any_tolerance(random);
    Work work;
    Track track = track_of(work, line, Space::kEarth);
    for (const Method method :
         {Method::kGreedy, Method::kRadial, Method::kExtract, Method::kOptimal}) {
      const Line<3> result = line_of<3>(simplify_3d(work, track, tolerance, method));
      EXPECT_LE(distance(work, curve_of(work, in_space(line)), curve_of(work, in_space(result))),
                tolerance);
    }
  });
}

}  // namespace
}  // namespace frechet::test
