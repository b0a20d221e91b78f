// The shortcuts of the search, on the kinds of tracks that take them.
#include "core/tests/support/distances.h"

namespace frechet::test {
namespace {

TEST(DistanceSearch, MatchesTheReferenceWhereSamplesGuideIt) {
  for_seeds(24, [](Random& random) {
    const Line<2> a = random.round_flight<2>(40 + random.below(120));
    expect_all_distances(a, random.round_flight<2>(40 + random.below(120)));
  });
  for_seeds(6, [](Random& random) {
    const Line<3> a = random.round_flight<3>(100);
    expect_all_distances(a, random.round_flight<3>(110));
  });
}

// Each wanders about on its own at a few stops of one long way, which may be its ends.
TEST(DistanceSearch, MatchesTheReferenceWhereWindowsHoldTheAnswer) {
  for_seeds(60, [](Random& random) {
    const Line<2> way = transformed(random.route<2>(2 + random.below(20)), 30);
    std::array<Line<2>, 2> lines;
    for (const Point<2>& place : way) {
      const bool stops = random.below(4) == 0;
      for (Line<2>& line : lines) {
        line.push_back(place);
        for (std::size_t k = stops ? random.below(16) : 0; k > 0; --k)
          line.push_back(place + random.point<2>(2));
        line.push_back(place);
      }
    }
    expect_all_distances(lines[0], lines[1]);
  });
}

TEST(CoarseDiagram, FindsASummitBetweenItsSamples) {
  // A tent over a straight line. It is 40 high at vertex 101, and the samples are 8 apart.
  Work work;
  const auto tent = [&](double height) {
    return Curve<2>::generate(work, 200, [&](std::size_t i) {
      const auto x = static_cast<double>(i);
      return Point<2>{{x, std::max(height - std::abs(x - 101) / 2, 0.0)}};
    });
  };
  const Curve<2> columns = tent(40);
  const Curve<2> rows = tent(0);
  CoarseDiagram<2> diagram(columns, rows);
  EXPECT_FALSE(diagram.sample(7));
  ASSERT_TRUE(diagram.sample(10));
  EXPECT_EQ(diagram.bottleneck().column.vertex, 104);
  EXPECT_EQ(diagram.bottleneck().leash, 38.5);
  const Saddle saddle = saddle_near(work, columns, rows, kEdges, diagram.bottleneck());
  EXPECT_EQ(saddle.height, 40);
  EXPECT_EQ(saddle.column(), 101);
  diagram.refine();
  EXPECT_EQ(diagram.bottleneck().column.vertex, 101);
  EXPECT_EQ(diagram.bottleneck().row.vertex, 101);
}

}  // namespace
}  // namespace frechet::test
