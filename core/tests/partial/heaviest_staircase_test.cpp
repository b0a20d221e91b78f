#include "core/partial/heaviest_staircase.h"

#include "core/tests/support/lines.h"

namespace frechet::test {
namespace {

constexpr std::size_t kHeight = 24;

struct GivenColumn {
  std::vector<Interval> free;
  double weight;

  [[nodiscard]] bool holds(double low, double high) const {
    return std::ranges::any_of(free, [&](const Interval& interval) {
      return interval.low <= low && high <= interval.high;
    });
  }
};

// Whole numbers, so that every sum is exact and ties are common.
std::vector<GivenColumn> draw_columns(Random& random) {
  std::vector<GivenColumn> columns(1 + random.below(12));
  const std::size_t heaviest = random.below(3) * 3;
  for (GivenColumn& column : columns) {
    column.weight = static_cast<double>(random.below(heaviest + 1));
    for (std::size_t low = random.below(kHeight); low <= kHeight; low += 1 + random.below(12)) {
      const std::size_t high = std::min(low + random.below(7), kHeight);
      column.free.push_back({static_cast<double>(low), static_cast<double>(high)});
      low = high;
    }
  }
  return columns;
}

// Tries every entry and exit of every column.
double best_gain(const std::vector<GivenColumn>& columns) {
  std::vector<double> best(kHeight + 1);
  for (const GivenColumn& column : columns) {
    for (std::size_t exit = kHeight + 1; exit-- > 0;) {
      double climbed = 0;
      double touched = 0;
      const std::vector<double> before = best;
      for (std::size_t entry = exit + 1; entry-- > 0;) {
        const auto height = static_cast<double>(entry);
        if (column.holds(height, height)) touched = column.weight;
        if (entry < exit && column.holds(height, height + 1)) ++climbed;
        best[exit] = std::max(best[exit], before[entry] + climbed + touched);
      }
    }
  }
  return best.back();
}

TEST(HeaviestStaircase, FindsTheBestGainAndAPathThatHasIt) {
  Work work;
  Random random(1);
  for (int round = 0; round < 1000 && !HasFailure(); ++round) {
    const std::vector<GivenColumn> columns = draw_columns(random);
    HeaviestStaircase staircase(work);
    for (const GivenColumn& column : columns) staircase.add_column(column.free, column.weight);
    EXPECT_EQ(staircase.gain(), best_gain(columns));

    double gain = 0;
    double height = 0;
    std::size_t columns_passed = 0;
    for (const HeaviestStaircase::Riser& riser : staircase.path()) {
      EXPECT_TRUE(height <= riser.from && riser.from <= riser.to);
      EXPECT_TRUE(riser.column + 1 >= columns_passed && riser.free_from <= riser.from);
      EXPECT_TRUE(columns[riser.column].holds(riser.free_from, riser.to));
      gain += riser.to - riser.from;
      if (riser.column >= columns_passed) gain += columns[riser.column].weight;
      height = riser.to;
      columns_passed = riser.column + 1;
    }
    EXPECT_EQ(gain, staircase.gain());
  }
}

}  // namespace
}  // namespace frechet::test
