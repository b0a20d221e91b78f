#include "core/distance/gate_search.h"

#include "core/tests/support/distances.h"

namespace frechet::test {
namespace {

constexpr std::array kMotions{Motion::kContinuous, Motion::kVertexEdge, Motion::kDiscrete};

template <int D>
double reference_distance(const Line<D>& a, const Line<D>& b, Motion motion) {
  const Reference reference(a, b);
  if (motion == Motion::kDiscrete) return reference.discrete();
  return motion == Motion::kContinuous ? reference.frechet() : reference.portals(true);
}

template <int D>
Passage search(const Curve<D>& columns, const Curve<D>& rows, Motion motion, double leash) {
  const Work work;
  Staircase<D> stairs(work, columns, rows, motion);
  stairs.set_leash(leash);
  return GateSearch<D>(columns, rows, motion, leash, stairs).run();
}

// Counts the searches, and those that gave up.
struct Tally {
  template <int D>
  void check(const Line<D>& a, const Line<D>& b, Motion motion) {
    const double exact = reference_distance(a, b, motion);
    if (exact < 1e-6) return;
    Work work;
    const Curve<D> p = curve_of(work, a);
    const Curve<D> q = curve_of(work, b);
    for (const double factor : {0.3, 0.7, 0.9, 0.99, 1 - 1e-8, 1 + 1e-8, 1.01, 1.1, 1.5}) {
      if (factor * exact < end_distance(p, q)) continue;
      const Passage passage = search(p, q, motion, factor * exact);
      ++searches;
      if (passage == Passage::kUnknown) {
        ++given_up;
      } else {
        EXPECT_EQ(passage, factor > 1 ? Passage::kOpen : Passage::kClosed) << factor;
      }
    }
  }

  std::size_t searches = 0;
  std::size_t given_up = 0;
};

TEST(GateSearch, ProvesOnlyWhatHolds) {
  const auto check = [](const auto& a, auto b, Random& random) {
    // Otherwise the ends would decide most of them.
    if (random.below(4) > 0) std::tie(b.front(), b.back()) = std::pair(a.front(), a.back());
    for (const Motion motion : kMotions) Tally().check(a, b, motion);
  };
  for_hard_pairs<2>(600, 12, check);
  for_hard_pairs<2>(100, 80, check);
  for_hard_pairs<3>(50, 30, check);
}

TEST(GateSearch, SettlesMostPairsOfSmoothLoops) {
  Tally tally;
  for_seeds(30, [&](Random& random) {
    const Line<2> a = random.round_flight<2>(120);
    const Line<2> b = random.round_flight<2>(140);
    tally.check(a, b, Motion::kContinuous);
    tally.check(a, b, Motion::kDiscrete);
  });
  EXPECT_LT(10 * tally.given_up, tally.searches);
}

// In unit steps along the x axis, from each place to the next.
Line<2> walk(std::initializer_list<double> places, double y = 0) {
  Line<2> line{{{*places.begin(), y}}};
  for (const double place : places) {
    while (line.back()[0] != place)
      line.push_back({{line.back()[0] + std::copysign(1, place - line.back()[0]), y}});
  }
  return line;
}

// Going back from 70 to 30, 15 aside, is best watched from 50, with a leash of 25.
TEST(GateSearch, HoldsOneCurveBackWhileTheOtherTurnsRound) {
  Work work;
  const Curve<2> turning = curve_of(work, walk({0, 70, 30, 100}, 15));
  const Curve<2> straight = curve_of(work, walk({0, 100}));
  for (const Motion motion : {Motion::kContinuous, Motion::kDiscrete}) {
    EXPECT_EQ(search(turning, straight, motion, 25.001), Passage::kOpen);
    EXPECT_EQ(search(straight, turning, motion, 25.001), Passage::kOpen);
    EXPECT_EQ(search(turning, straight, motion, 24.999), Passage::kClosed);
    EXPECT_EQ(search(straight, turning, motion, 24.999), Passage::kClosed);
  }
  const Conflict turn{{{Position{110, 0}, Position{45, 0}}, 0}, 0, 70};
  for (const Motion motion : kMotions)
    EXPECT_EQ(least_leash(work, turning, straight, motion, turn), 25);
}

TEST(Conflict, NeedsNoMoreThanTheDistanceWhateverItsVertices) {
  for_hard_pairs<2>(300, 12, [](const Line<2>& a, const Line<2>& b, Random& random) {
    Work work;
    const Curve<2> p = curve_of(work, a);
    const Curve<2> q = curve_of(work, b);
    for (const Motion motion : kMotions) {
      const double exact = reference_distance(a, b, motion);
      for (int round = 0; round < 20; ++round) {
        const Spot at{Position{random.below(a.size()), 0}, Position{random.below(b.size()), 0}};
        const std::size_t side = random.below(2);
        const Conflict conflict{{at, random.below(2)}, side, random.below(at[side].edge + 1)};
        EXPECT_LE(least_leash(work, p, q, motion, conflict), exact + accuracy(a, b, exact));
      }
    }
  });
}

// Long enough for three levels of boxes.
TEST(Kernels, FindTheLastVertexOrEdgeInACircle) {
  for_seeds(6, [](Random& random) {
    const Line<2> line = random.route<2>(1 + random.below(20'000));
    Work work;
    const Curve<2> curve = curve_of(work, line);
    for (int round = 0; round < 100; ++round) {
      const Point<2> centre = line[random.below(line.size())] + random.point<2>(3);
      const std::size_t to = random.below(line.size());
      for (const Target target : {kVertices, kEdges}) {
        std::size_t expected = to;
        for (std::size_t i = 0; i < to; ++i) {
          if ((target == kEdges ? curve.edge(i).distance2(centre) : norm2(line[i] - centre)) <= 4)
            expected = i;
        }
        EXPECT_EQ(kernels<2>().last_within[target](curve, to, centre, 4), expected);
      }
    }
  });
}

}  // namespace
}  // namespace frechet::test
