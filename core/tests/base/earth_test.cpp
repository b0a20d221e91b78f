#include "core/base/earth.h"

#include <set>

#include "core/base/error.h"
#include "core/tests/support/lines.h"

namespace frechet::test {
namespace {

Curve<3> on_earth(Work& work, const Line<2>& line) {
  return on_ellipsoid(work, {line.front().data(), line.size(), 2});
}

// A track that keeps to a degree for a while, leaps, and visits whole and half degrees.
Line<2> travels() {
  Random random(1);
  Line<2> line = xy({180, 90, -180, -90, 0, 0, -0.0, 0.5, 179.5, -89.5});
  while (line.size() < 3000) {
    Point<2> p = line.back() + random.point<2>(random.below(40) == 0 ? 200 : 0.05);
    if (random.below(20) == 0) p = {{std::round(2 * p[0]) / 2, std::round(2 * p[1]) / 2}};
    line.push_back({{std::clamp(p[0], -180.0, 180.0), std::clamp(p[1], -90.0, 90.0)}});
  }
  return line;
}

TEST(Earth, PlacesVerticesWithinNanometres) {
  Work work;
  const Line<2> line = travels();
  const Curve<3> curve = on_earth(work, line);
  constexpr long double kDegree = std::numbers::pi_v<long double> / 180;
  constexpr long double kSquash = (1 - 1 / 298.257223563L) * (1 - 1 / 298.257223563L);
  for (std::size_t i = 0; i < line.size(); ++i) {
    const long double up = std::sin(line[i][1] * kDegree);
    const long double out = std::cos(line[i][1] * kDegree);
    const long double radius = 6378137 / std::sqrt(out * out + kSquash * up * up);
    const std::array expected{radius * out * std::cos(line[i][0] * kDegree),
                              radius * out * std::sin(line[i][0] * kDegree), radius * kSquash * up};
    for (int k = 0; k < 3; ++k) EXPECT_LT(std::abs(curve[i][k] - expected[k]), 4e-9) << i;
  }
}

TEST(Earth, PlacesAVertexTheSameInAnyCompany) {
  Work work;
  const Line<2> line = travels();
  const Curve<3> curve = on_earth(work, line);
  for (std::size_t i = 0; i < line.size(); ++i) EXPECT_EQ(curve[i], on_earth(work, {line[i]})[0]);
}

// Along the equator, in steps of 11 m but for some gaps of 1,113 m, each of which takes three
// pieces.
TEST(Earth, CutsEveryLongEdgeAndKeepsEveryVertex) {
  constexpr std::size_t kSize = 2 * kChunk + 2;
  const std::set<std::size_t> gaps{0, 1, 15, 16, 300, kChunk + 300, kChunk + 301, kSize - 2};
  Line<2> line(1);
  while (line.size() < kSize)
    line.push_back({{line.back()[0] + (gaps.contains(line.size() - 1) ? 1e-2 : 1e-4), 0}});
  Work work;
  Vector<Index> knots(&work);
  const Curve<3> given = on_earth(work, line);
  const Curve<3> curve = along_arcs(work, {line.front().data(), kSize, 2}, knots);
  ASSERT_EQ(curve.size(), kSize + 2 * gaps.size());
  ASSERT_EQ(knots.size(), kSize);
  for (std::size_t i = 0, knot = 0; i < kSize; knot += gaps.contains(i++) ? 3 : 1) {
    ASSERT_EQ(knots[i], knot);
    ASSERT_EQ(curve[knot], given[i]);
    for (std::size_t piece = 0; piece < 3 && gaps.contains(i); ++piece)
      EXPECT_NEAR(norm(curve.edge(knot + piece).along), 371.065, 1e-3);
  }
}

TEST(Earth, RefusesAVertexOutOfRangeAnywhere) {
  for (const std::size_t vertex : {0, 3, 255, 256, 298}) {
    for (const Point<2>& bad : xy({180.001, 0, 0, -90.001, std::nan(""), 0, 0, kInfinity})) {
      Line<2> line(299);
      line[vertex] = bad;
      Work work;
      try {
        on_earth(work, line);
        ADD_FAILURE() << "accepted vertex " << vertex;
      } catch (const Error& error) {
        EXPECT_TRUE(
            std::string(error.what()).starts_with("vertex " + std::to_string(vertex + 1) + " "));
      }
    }
  }
}

}  // namespace
}  // namespace frechet::test
