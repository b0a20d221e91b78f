#include "core/track/track_locate.h"

#include "core/tests/support/lines.h"

namespace frechet::test {
namespace {

// The least cost with positions on a grid, which no true least cost exceeds.
template <int D>
double grid_cost(const Line<D>& line, const Line<D>& points, double penalty) {
  constexpr int kSteps = 64;
  Line<D> grid{line.front()};
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (int step = 1; step <= kSteps; ++step)
      grid.push_back(line[i - 1] + (1.0 * step / kSteps) * (line[i] - line[i - 1]));
  }
  std::vector<double> cost(grid.size(), 0);
  for (const Point<D>& point : points) {
    double least = kInfinity;
    for (std::size_t k = 0; k < grid.size(); ++k)
      cost[k] = least = std::min(least, cost[k] + std::min(norm(grid[k] - point), penalty));
  }
  return cost.back();
}

// The cost of what locate() gives, measured anew, once its order is checked.
template <int D>
double located_cost(const Line<D>& line, const Line<D>& points, double penalty) {
  Work work;
  Track line_track = track_of(work, line);
  Track points_track = track_of(work, points);
  const auto locations = locate(work, line_track, points_track, penalty);
  EXPECT_EQ(locations.size(), points.size());
  const Curve<D> curve = curve_of(work, line);
  double cost = 0;
  Position reached;
  for (std::size_t i = 0; i < locations.size(); ++i) {
    const std::optional<Location>& location = locations[i];
    if (!location) {
      cost += penalty;
      continue;
    }
    EXPECT_LE(std::exchange(reached, location->position), location->position);
    const double distance = norm(curve.at(reached).rounded() - points[i]);
    EXPECT_NEAR(location->distance, distance, 1e-11);
    EXPECT_LE(distance, penalty + 1e-9);
    cost += distance;
  }
  return cost;
}

TEST(Locate, IsInOrderAndNoWorseThanAFineGrid) {
  const auto check = []<int D>(const Line<D>& line, const Line<D>& points, Random& random) {
    const double penalty =
        random.below(2) == 0 ? kInfinity : static_cast<double>(random.below(9)) / 4;
    EXPECT_LE(located_cost(line, points, penalty), grid_cost(line, points, penalty) + 1e-9);
  };
  for_hard_pairs<2>(600, 25, check);
  for_hard_pairs<2>(15, 150, check);
  for_hard_pairs<3>(100, 25, check);
}

TEST(Locate, PointsOutOfOrderShareTheBestPlaceBetweenThem) {
  // Mirrored, the two are a straight 3-4-5 line apart, which crosses the edge at neither's foot.
  EXPECT_NEAR(located_cost(xy({0, 0, 10, 0}), xy({7, 1, 3, 2}), kInfinity), 5, 1e-12);
  EXPECT_NEAR(located_cost(xy({0, 0, 10, 0}), xy({7, 1, 3, 2}), 3), 1 + 3, 1e-12);
}

}  // namespace
}  // namespace frechet::test
