#include "core/sums/sweep_distance.h"

#include "core/sums/cell_kernels.h"
#include "core/sums/mean_length.h"
#include "core/tests/support/lines.h"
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

// The least sum over vertex pairs of `leash(i, j)`, row by row.
template <class Leash>
double plain_dtw(std::size_t n, std::size_t m, Leash leash) {
  std::vector<double> sums(m + 1, kInfinity);
  for (std::size_t i = 0; i < n; ++i) {
    double diagonal = i == 0 ? 0 : kInfinity;
    for (std::size_t j = 1; j <= m; ++j) {
      const double before = std::min({diagonal, sums[j - 1], sums[j]});
      diagonal = std::exchange(sums[j], before + leash(i, j - 1));
    }
  }
  return sums.back();
}

TEST(Dtw, PruningKeepsTheOptimum) {
  const auto check = [](const auto& a, const auto& b, Random&) {
    Work work;
    Track p = track_of(work, a);
    Track q = track_of(work, b);
    const double expected =
        plain_dtw(a.size(), b.size(), [&](auto i, auto j) { return norm(a[i] - b[j]); });
    EXPECT_NEAR(dtw(work, p, q), expected, 1e-13 * expected);
    EXPECT_EQ(dtw(work, p, p), 0);
  };
  for_hard_pairs<2>(60, 400, check);
  for_hard_pairs<3>(20, 400, check);
  for_hard_pairs<2>(6, 1600, check);
}

TEST(Dtw, AddsArcsOfAnyLengthOnTheEarth) {
  Random random(5);
  for (const double degrees : {0.001, 1.0, 3.0, 90.0}) {
    std::array<Line<2>, 2> lines{Line<2>(20), Line<2>(15)};
    for (Line<2>& line : lines)
      std::ranges::generate(line, [&] { return random.point<2>(degrees); });
    Work work;
    Track p = track_of(work, lines[0], Space::kEarth);
    Track q = track_of(work, lines[1], Space::kEarth);
    const double expected = plain_dtw(20, 15, [&](auto i, auto j) {
      constexpr Dimensions<3> kXyz;
      return length_of_chord(Space::kEarth, norm(p.vertices(kXyz)[i] - q.vertices(kXyz)[j]));
    });
    EXPECT_NEAR(dtw(work, p, q), expected, 1e-13 * expected);
  }
}

TEST(CellKernels, MatchScalarFormulas) {
  const auto check = []<int D>(const Line<D>& a, const Line<D>& b, Random& random) {
    Work work;
    const Curve<D> p = curve_of(work, a);
    const Curve<D> q = curve_of(work, b);
    const EdgeColumns<D> columns(work, Subdivision<D>(work, p));
    const EdgeColumns<D> rows(work, Subdivision<D>(work, q));
    const CellRun<D> run{columns, rows, Space::kPlane, random.below(p.edges()),
                         random.below(q.edges())};
    RunPrices prices;
    RunValues least;
    price_portals(run, prices);
    least_leashes(run, least);
    for (std::size_t k = 0; k < std::min(kRun, q.edges() - run.j); ++k) {
      const Segment<D> e = p.edge(run.i);
      const Segment<D> f = q.edge(run.j + k);
      // The two points at a portal: the left, bottom, right or top one.
      const auto portal = [&](std::size_t side) {
        const Point<D> vertex = (side % 2 == 0 ? e : f).at(side < 2 ? 0 : 1).rounded();
        return side % 2 == 0 ? std::pair(vertex, f.at(f.nearest(vertex)).rounded())
                             : std::pair(e.at(e.nearest(vertex)).rounded(), vertex);
      };
      for (std::size_t way = 0; way < 4; ++way) {
        const auto [a_from, b_from] = portal(way / 2);
        const auto [a_to, b_to] = portal(2 + way % 2);
        EXPECT_NEAR(
            prices[way / 2][way % 2][k],
            (norm(a_to - a_from) + norm(b_to - b_from)) * mean_length(a_from - b_from, a_to - b_to),
            1e-10);
      }
      double sampled = kInfinity;
      for (int step = 0; step <= 200; ++step)
        sampled = std::min(sampled, std::sqrt(f.distance2(e.at(step / 200.0).rounded())));
      EXPECT_LE(least[k], sampled + 1e-12);
      EXPECT_GE(least[k], sampled - norm(e.along) / 400 - 1e-12);
    }
  };
  for_hard_pairs<2>(100, 30, check);
  for_hard_pairs<3>(50, 30, check);
}

}  // namespace
}  // namespace frechet::test
