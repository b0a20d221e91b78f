#include "core/partial/subcurve_match.h"

#include "core/tests/support/reference.h"

namespace frechet::test {
namespace {

template <int D>
Line<D> stretch_of(const Curve<D>& track, const Match& match) {
  Line<D> line{track.at(match.start).rounded()};
  for (std::size_t i = match.start.edge + 1; i <= match.end.edge; ++i) line.push_back(track[i]);
  line.push_back(track.at(match.end).rounded());
  return line;
}

TEST(Match, NoStretchIsBetterAndPassesDoNotOverlap) {
  const auto check = []<int D>(const Line<D>& a, Line<D> b, Random& random) {
    b.erase(b.begin(), b.begin() + static_cast<std::ptrdiff_t>(random.below(b.size())));
    b.resize(1 + random.below(b.size()));
    Work work;
    const Curve<D> track = curve_of(work, a);
    const Curve<D> pattern = curve_of(work, b);
    const ScaledPair pair(work, track, pattern);
    const Match best = best_match(work, pair);
    const double tolerance = 2 * accuracy(a, b, best.distance);
    EXPECT_NEAR(best.distance, Reference(b, a).frechet(true), tolerance);
    EXPECT_NEAR(best.distance, Reference(stretch_of(track, best), b).frechet(), tolerance);

    EXPECT_FALSE(matches(work, pair, best.distance).empty());
    EXPECT_TRUE(best.distance < 1e-6 || matches(work, pair, 0.999 * best.distance).empty());
    const double limit = best.distance + 0.5;
    Position previous_end;
    for (const Match& match : matches(work, pair, limit)) {
      EXPECT_LE(std::exchange(previous_end, match.end), match.start);
      EXPECT_GE(match.distance, best.distance - tolerance);
      EXPECT_LE(match.distance, limit * (1 + 1e-9));
      EXPECT_NEAR(match.distance, Reference(stretch_of(track, match), b).frechet(),
                  2 * accuracy(a, b, limit));
    }
  };
  for_hard_pairs<2>(400, 10, check);
  for_hard_pairs<2>(60, 70, check);
  for_hard_pairs<3>(40, 20, check);
}

TEST(Match, EndsAreNearestToThePatterns) {
  Work work;
  const Curve<2> track = curve_of(work, xy({0, 0, 100, 0}));
  const Curve<2> pattern = curve_of(work, xy({20, 1, 30, 5, 40, 1}));
  const Match match = best_match(work, ScaledPair(work, track, pattern));
  EXPECT_EQ(match.distance, 5);
  EXPECT_DOUBLE_EQ(match.start.t, 0.2);
  EXPECT_DOUBLE_EQ(match.end.t, 0.4);
}

TEST(Match, FindsEachLapButNoneTheOtherWayRound) {
  Random random(1);
  Line<2> lap;
  for (int i = 0; i <= 100; ++i)
    lap.push_back(
        {{50 * std::cos(i * std::numbers::pi / 50), 50 * std::sin(i * std::numbers::pi / 50)}});
  Line<2> laps;
  for (int i = 0; i <= 500; ++i) laps.push_back(lap[i % 100] + random.point<2>());
  Work work;
  const Curve<2> track = curve_of(work, laps);
  const Curve<2> pattern = curve_of(work, lap);
  const Vector<Match> found = matches(work, ScaledPair(work, track, pattern), 5);
  ASSERT_EQ(found.size(), 5);
  for (std::size_t k = 0; k < 5; ++k)
    EXPECT_NEAR(found[k].start.index(), 100.0 * static_cast<double>(k), 1);
  EXPECT_TRUE(matches(work, ScaledPair(work, track, pattern.reversed(work)), 5).empty());
}

}  // namespace
}  // namespace frechet::test
