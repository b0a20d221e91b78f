#include "core/base/morphing.h"

#include <set>

#include "core/distance/distance.h"
#include "core/morphing/coarse_to_fine_morphing.h"
#include "core/morphing/height_queue.h"
#include "core/morphing/morphing_repair.h"
#include "core/morphing/refinement.h"
#include "core/morphing/retractable_graphs.h"
#include "core/morphing/retractable_morphing.h"
#include "core/tests/support/reference.h"
#include "core/track/track_morphing.h"

namespace frechet::test {
namespace {

template <int D>
double width(const Curve<D>& a, const Curve<D>& b, const Morphing& morphing) {
  double longest = 0;
  for (const Step& step : morphing) longest = std::max(longest, leash(a, b, step));
  return longest;
}

// It runs from corner to corner, and each move stays in one cell, so every vertex is in some step.
template <int D>
void expect_valid(const Curve<D>& a, const Curve<D>& b, const Morphing& morphing, bool monotone) {
  EXPECT_EQ(morphing.front(), Step{});
  EXPECT_EQ(morphing.back(), (Step{a.end(), b.end()}));
  for (std::size_t k = 1; k < morphing.size(); ++k) {
    for (const auto side : {&Step::a, &Step::b}) {
      const auto [low, high] = std::minmax(morphing[k - 1].*side, morphing[k].*side);
      ASSERT_LE(high, (Position{low.edge + 1, 0})) << "step " << k;
      ASSERT_TRUE(!monotone || morphing[k].*side == high) << "step " << k;
    }
  }
}

TEST(CoarseToFineMorphing, IsMonotoneAndAsWideAsTheDistance) {
  const auto check = []<int D>(const Line<D>& a, const Line<D>& b, Random&) {
    Work work;
    const Curve<D> p = curve_of(work, a);
    const Curve<D> q = curve_of(work, b);
    const double exact = distance(work, p, q);
    const Morphing morphing = coarse_to_fine_morphing(work, ScaledPair(work, p, q), exact);
    expect_valid(p, q, morphing, true);
    EXPECT_NEAR(width(p, q, morphing), exact, 2 * accuracy(a, b, exact));
  };
  for_hard_pairs<2>(600, 10, check);
  for_hard_pairs<2>(100, 200, check);
  for_hard_pairs<3>(40, 80, check);
}

TEST(CoarseToFineMorphing, StaysShortBesideASpike) {
  Work work;
  const Line<2> a = xy({0, 0, 4, 0});
  const Line<2> b = xy({0, 0.15, 1.8, 0.15, 2, 1.35, 2.2, 0.15, 4, 0.15});
  Track p = track_of(work, a);
  Track q = track_of(work, b);
  const TrackMorphing morphing(work, p, q, Kind::kFrechet);
  ASSERT_EQ(morphing.size(), 5);
  for (std::size_t step = 0; step < 5; ++step)
    EXPECT_DOUBLE_EQ(morphing.row(step).leash, step == 2 ? 1.35 : 0.15);
  EXPECT_DOUBLE_EQ(morphing.row(2).a.index, 1.5);
}

TEST(CoarseToFineMorphing, WaitsAtTheFootOfASpikeThatLeansBack) {
  const Line<2> straight = xy({0, 0, 100, 0});
  const Line<2> spiked = xy({0, 1, 52, 1, 50, 30, 49, 1, 53, 1, 100, 1});
  Work work;
  Track road = track_of(work, straight);
  Track ride = track_of(work, spiked);
  const TrackMorphing morphing(work, road, ride, Kind::kFrechet);
  EXPECT_EQ(morphing.row(morphing.longest()).b.index, 3);
  for (std::size_t step = 0; step < morphing.size(); ++step) {
    const TrackMorphing::Row row = morphing.row(step);
    EXPECT_LE(row.leash, row.b.index == 3 ? 30 : 2.24) << step;  // from (52, 1) to (50, 0)
  }
}

TEST(CoarseToFineMorphing, StaysShortOnLongTracksWithOneOutlier) {
  Random random(3);
  const Line<2> route = random.route<2>(3000);
  Line<2> detour = random.trip(route, 0.1);
  detour[2900][1] += 20;
  Work work;
  const Curve<2> a = curve_of(work, route);
  const Curve<2> b = curve_of(work, detour);
  const Morphing morphing =
      coarse_to_fine_morphing(work, ScaledPair(work, a, b), distance(work, a, b));
  EXPECT_LT(
      std::ranges::count_if(morphing, [&](const Step& step) { return leash(a, b, step) > 3; }),
      300);
}

TEST(CoarseToFineMorphing, KeepsToItsLapWhereCoarseLevelsCannotTellThemApart) {
  Random random(7);
  const auto laps = [&](std::size_t per_lap) {
    Line<2> line;
    for (std::size_t k = 0; k <= 60 * per_lap; ++k) {
      const double angle =
          2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(per_lap);
      line.push_back(Point<2>{{50 * std::cos(angle), 50 * std::sin(angle)}} + random.point<2>(0.2));
    }
    return line;
  };
  Work work;
  const Curve<2> a = curve_of(work, laps(64));
  const Curve<2> b = curve_of(work, laps(101));
  const Morphing morphing =
      coarse_to_fine_morphing(work, ScaledPair(work, a, b), distance(work, a, b));
  expect_valid(a, b, morphing, true);
  EXPECT_LT(width(a, b, morphing), 2);
}

TEST(Repair, MendsTheWorstMorphing) {
  for_hard_pairs<2>(300, 40, [](const Line<2>& a, const Line<2>& b, Random&) {
    Work work;
    const Curve<2> p = curve_of(work, a);
    const Curve<2> q = curve_of(work, b);
    Morphing one_then_the_other(&work);
    for (std::size_t i = 0; i <= p.edges(); ++i) append(one_then_the_other, {p.vertex(i), {}});
    for (std::size_t j = 0; j <= q.edges(); ++j) append(one_then_the_other, {p.end(), q.vertex(j)});
    const ScaledPair pair(work, p, q);
    const double exact = distance(work, p, q);
    const Morphing mended =
        repair(work, pair, std::move(one_then_the_other), sufficient(exact, pair.noise()));
    expect_valid(p, q, mended, true);
    EXPECT_NEAR(width(p, q, mended), exact, 2 * accuracy(a, b, exact));
  });
}

TEST(TrackMorphing, EachKindHasTheWidthOrSumOfItsMeasure) {
  for_hard_pairs<2>(200, 12, [](const Line<2>& a, const Line<2>& b, Random&) {
    const Reference reference(a, b);
    Work work;
    Track p = track_of(work, a);
    Track q = track_of(work, b);
    const auto longest = [&](Kind kind, double factor) {
      const TrackMorphing morphing(work, p, q, kind, factor);
      EXPECT_EQ(morphing.row(morphing.size() - 1).b.index, b.size());
      return morphing.row(morphing.longest()).leash;
    };
    const double tolerance = accuracy(a, b, reference.discrete());
    EXPECT_NEAR(longest(Kind::kVertexEdge, 1), reference.portals(true), tolerance);
    EXPECT_NEAR(longest(Kind::kDiscrete, 1), reference.discrete(), tolerance);
    EXPECT_LE(longest(Kind::kFrechet, 1.2), 1.2 * reference.frechet() + tolerance);
    const TrackMorphing warping(work, p, q, Kind::kDtw);
    double sum = 0;
    for (std::size_t step = 0; step < warping.size(); ++step) sum += warping.row(step).leash;
    EXPECT_NEAR(sum, reference.dtw(), 1e-12 * sum);
  });
}

std::size_t place_of(Node at, Node goal) { return 2 * (at.i * (goal.j + 2) + at.j) + at.kind; }

// By place_of() each node: how low the highest node strictly between `from` and it can be.
template <class Graph>
std::vector<double> inner_bottlenecks(const Graph& graph, Node from) {
  const Node goal = graph.goal();
  std::vector<double> best(place_of(node(goal.i + 2, 0), goal), kInfinity);
  const auto go_on = [&](Node at, double highest) {
    graph.neighbours(at, Direction::kForward, [&](Node next) {
      best[place_of(next, goal)] = std::min(best[place_of(next, goal)], highest);
    });
  };
  go_on(from, 0);
  for (std::size_t place = 0; place < best.size(); ++place) {
    const Node at = node(place / 2 / (goal.j + 2), place / 2 % (goal.j + 2), place % 2);
    if (best[place] < kInfinity) go_on(at, std::max(best[place], graph.height(at)));
  }
  return best;
}

// Exactly and from every node; or with `sampler`, to rounding and from some.
template <class Graph>
void expect_retractable(Work& work, const Graph& graph, Random* sampler = nullptr) {
  const Vector<Node> path = retractable_path(work, graph).nodes;
  ASSERT_EQ(path.front(), graph.start());
  ASSERT_EQ(path.back(), graph.goal());
  for (std::size_t from = 0; from < path.size();
       from += 1 + (sampler == nullptr ? 0 : sampler->below(1 + path.size() / 4))) {
    const std::vector<double> best = inner_bottlenecks(graph, path[from]);
    double highest = 0;
    for (std::size_t to = from + 1; to < path.size();
         highest = std::max(highest, graph.height(path[to++]))) {
      ASSERT_NEAR(highest, best[place_of(path[to], graph.goal())],
                  sampler == nullptr ? 0 : 1e-12 * highest + 1e-24);
    }
  }
}

TEST(Retractable, EverySubpathHasTheLeastBottleneck) {
  Random random(4);
  for (int round = 0; round < 150; ++round) {
    Work work;
    const auto cloud = [&] {
      return Curve<2>::generate(work, 1 + random.below(6), [&](auto) { return random.point<2>(); });
    };
    const Curve<2> a = cloud();
    const Curve<2> b = cloud();
    expect_retractable(work, VertexGraph<2>(a, b));
    expect_retractable(work, PortalGraph<2>(Subdivision<2>(work, a), Subdivision<2>(work, b)));
  }
}

TEST(Retractable, HoldsAmongTiesAndAcrossPeaks) {
  const auto check = [](const Line<2>& a, const Line<2>& b, Random& random) {
    Work work;
    const Curve<2> p = curve_of(work, a);
    const Curve<2> q = curve_of(work, b);
    expect_retractable(work, VertexGraph<2>(p, q), &random);
    expect_retractable(work, PortalGraph<2>(Subdivision<2>(work, p), Subdivision<2>(work, q)),
                       &random);
  };
  for_hard_pairs<2>(200, 6, check);
  // Between two stops' clouds the floods are wide, and spikes make peaks.
  for_seeds(20, [&](Random& random) {
    std::array<Line<2>, 2> lines;
    for (Line<2>& line : lines) {
      for (std::size_t k = 30 + random.below(60); k > 0; --k) {
        const Point<2> fix = random.point<2>(random.below(10) == 0 ? 30 : 3);
        line.push_back({{std::round(fix[0]), std::round(fix[1])}});
      }
    }
    check(lines[0], lines[1], random);
  });
}

TEST(Retractable, VisitsLittleOfTheDiagramOfSimilarCurves) {
  Random random(5);
  const Line<2> line = random.route<2>(20'000);
  Work curves;
  const Curve<2> a = curve_of(curves, line);
  Work work(6 << 20);  // the diagram has 400 million nodes
  EXPECT_EQ(discrete_morphing(work, a, a).size(), line.size());
}

TEST(HeightQueue, PopsInOrder) {
  Random random(6);
  for (const std::size_t expected : {0, 50, 100'000}) {
    Work work;
    HeightQueue queue(work, 100, expected);
    std::set<std::pair<double, std::uint64_t>> sorted;
    for (std::uint64_t k = 0; k < 20'000; ++k) {
      // Ties, crowded buckets, and heights outside the range of the buckets.
      const auto few = static_cast<double>(random.below(5));
      const std::array heights{few, 1 + 1e-9 * few * static_cast<double>(random.below(999)),
                               std::ldexp(1 + few, 20 - static_cast<int>(random.below(80)))};
      const std::pair entry{heights[random.below(3)], k * 7919 % 20'011};
      queue.push({entry.first, entry.second});
      sorted.insert(entry);
      while (!sorted.empty() && random.below(k % 2000 < 1000 ? 4 : 3) % 2 == k / 500 % 2) {
        ASSERT_EQ(queue.pop().rank, sorted.begin()->second);
        sorted.erase(sorted.begin());
      }
    }
  }
}

TEST(Refinement, NearsTheEventByBisection) {
  Work work;
  const Curve<2> a = curve_of(work, xy({0, 0, 10, 0}));
  const Curve<2> b = curve_of(work, xy({0, 0, 7, 2, 3, 0, 10, 0}));
  Subdivision<2> p(work, a);
  Subdivision<2> q(work, b);
  const auto morph = [&] {
    const PortalGraph<2> graph(p, q);
    return steps_along(work, graph, retractable_path(work, graph));
  };
  Morphing morphing = morph();
  EXPECT_DOUBLE_EQ(width(a, b, morphing), 2);
  for (int round = 0; round < 40 && refine(work, p, q, morphing); ++round) morphing = morph();
  expect_valid(a, b, morphing, false);
  EXPECT_NEAR(width(a, b, morphing), 2.5, 1e-9);  // (5.5, 0) is that far from (7, 2) and (3, 0)
}

}  // namespace
}  // namespace frechet::test
