#include "core/sums/sweep_distance.h"

#include "core/sums/mean_length.h"
#include "core/tests/support/reference.h"
#include "core/track/track_measures.h"

namespace frechet::test {
namespace {

double integrated_length(const Point<2>& from, const Point<2>& to) {
  constexpr int kSlices = 20'000;
  double sum = 0;
  for (int k = 0; k < kSlices; ++k) sum += norm(from + (k + 0.5) / kSlices * (to - from));
  return sum / kSlices;
}

TEST(MeanLength, MatchesNumericalIntegration) {
  Random random(1);
  for (int round = 0; round < 20; ++round) {
    const Point<2> from = random.point<2>();
    const Point<2> nudge = random.point<2>(std::pow(10, -round));
    // In general; then nearly constant, through zero, along itself, and from or to zero.
    for (const Point<2>& to :
         {random.point<2>(), from + nudge, -2 * from + nudge, 3 * from + nudge, nudge}) {
      EXPECT_NEAR(mean_length(from, to), integrated_length(from, to), 1e-8);
      EXPECT_NEAR(mean_length(to, from), mean_length(from, to), 1e-14);
    }
  }
  EXPECT_EQ(mean_length(Point<2>{}, Point<2>{}), 0);
  EXPECT_EQ(mean_length(Point<2>{{3, 4}}, Point<2>{{3, 4}}), 5);
  EXPECT_EQ(mean_length(Point<2>{{-2, 0}}, Point<2>{{2, 0}}), 1);
}

TEST(Sweep, ParallelSegmentsCostTwiceLengthTimesHeight) {
  const Line<2> a = xy({0, 0, 7, 0});
  const Line<2> b = xy({0, 3, 7, 3});
  Work work;
  Track p = track_of(work, a);
  Track q = track_of(work, b);
  for (const int splits : {0, 1, 4}) {
    const Bounds bounds = cdtw_bounds(work, p, q, splits);
    EXPECT_NEAR(bounds.lower, 42, 1e-12);
    EXPECT_NEAR(bounds.upper, 42, 1e-12);
    EXPECT_EQ(sweep_distance(work, p, q, splits), bounds.upper);
  }
}

TEST(Sweep, EveryLowerBoundIsBelowEveryUpperAndTheGapCloses) {
  const auto check = [](const auto& a, const auto& b, Random&) {
    if (a.size() + b.size() > 14) return;
    Work work;
    Track p = track_of(work, a);
    Track q = track_of(work, b);
    const Bounds coarse = cdtw_bounds(work, p, q, 0);
    const Bounds fine = cdtw_bounds(work, p, q, 4);
    EXPECT_LE(std::max(coarse.lower, fine.lower),
              std::min(coarse.upper, fine.upper) * (1 + 1e-12) + 1e-12);
    EXPECT_LE(fine.upper - fine.lower, 0.9 * (coarse.upper - coarse.lower) + 1e-12);
    EXPECT_NEAR(sweep_distance(work, p, p, 0), 0, 1e-12);
  };
  for_hard_pairs<2>(100, 5, check);
  for_hard_pairs<3>(30, 5, check);
}

TEST(Dtw, PruningKeepsTheOptimum) {
  Random random(2);
  const Line<2> route = random.route<2>(800);
  const Line<2> a = random.trip(route, 0.5);
  const Line<2> b = random.trip(route, 0.5);
  ASSERT_GT(a.size() * b.size(), 1 << 20);  // large enough to be pruned
  Work work;
  Track p = track_of(work, a);
  Track q = track_of(work, b);
  EXPECT_NEAR(dtw(work, p, q), Reference(a, b).dtw(), 1e-9);
}

}  // namespace
}  // namespace frechet::test
