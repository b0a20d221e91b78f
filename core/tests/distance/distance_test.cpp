#include "core/distance/distance.h"

#include "core/base/error.h"
#include "core/tests/support/distances.h"
#include "core/track/track_measures.h"

namespace frechet::test {
namespace {

TEST(Distance, ClosedFormsComeBackExactly) {
  EXPECT_EQ(distance_of(xy({0, 0, 80, 0}), xy({0, 0, 40, 30, 80, 0})), 30);
  EXPECT_EQ(distance_of(xy({0, 0, 5, 1}), xy({0, 7, 5, 2})), 7);
  EXPECT_EQ(distance_of(xy({0, 0, 9, 12}), xy({0, 0, -1, 7, 9, 12})), 5);  // 3-4-5 off a slope
  EXPECT_EQ(distance_of(xy({0, 0, 3, 3}), xy({0, 0, 1, 1, 3, 3})), 0);
  EXPECT_EQ(distance_of(xy({1, 1}), xy({4, 5})), 5);
  // Going back from 7 to 3 is best watched from 5.
  EXPECT_DOUBLE_EQ(distance_of(xy({0, 0, 10, 0}), xy({0, 0, 7, 0, 3, 0, 10, 0})), 2);
}

TEST(Distance, MatchesTheReference) {
  const auto check = [](const auto& a, const auto& b, Random&) {
    expect_distance_and_decisions(a, b);
  };
  for_hard_pairs<2>(1500, 8, check);
  for_hard_pairs<2>(100, 60, check);
  for_hard_pairs<2>(8, 300, check);
  for_hard_pairs<3>(150, 20, check);
}

TEST(Distance, HoldsAtAnyScaleAndOffset) {
  for_hard_pairs<2>(600, 10, [](const Line<2>& a, const Line<2>& b, Random& random) {
    const double scale = std::pow(10, 290 * random.signed_unit());
    const Point<2> offset =
        random.point<2>(random.below(2) == 0 ? 0 : scale * std::pow(10, random.below(13)));
    expect_distance_and_decisions(transformed(a, scale, offset), transformed(b, scale, offset));
  });
}

TEST(Distance, HoldsWhereEdgesDwarfIt) {
  for_hard_pairs<2>(400, 6, [](const Line<2>& a, const Line<2>&, Random& random) {
    const double jitter = std::pow(10, -4 - static_cast<double>(random.below(14)));
    Line<2> b{a.front()};
    for (std::size_t i = 1; i < a.size(); ++i) {
      b.push_back(a[i - 1] + std::abs(random.signed_unit()) * (a[i] - a[i - 1]) +
                  random.point<2>(jitter));
      b.push_back(a[i]);
    }
    expect_distance_and_decisions(a, b);
  });
}

// A coordinate that never changes keeps the curves from being scaled, so their squares underflow.
TEST(Distance, AgreesWithDecisionsOnCurvesTooSmallToSquare) {
  for_hard_pairs<2>(300, 10, [](const Line<2>& a, const Line<2>& b, Random& random) {
    const double scale = std::pow(10, -160 + 25 * random.signed_unit());
    const auto shrunk = [&](const Line<2>& line) {
      Line<3> lifted;
      for (const Point<2>& p : line) lifted.push_back({{scale * p[0], scale * p[1], 1}});
      return lifted;
    };
    expect_distance_and_decisions(shrunk(a), shrunk(b));
  });
}

TEST(Distance, IsRoundedUpAmongSubnormalNumbers) {
  constexpr double kStep = std::numeric_limits<double>::denorm_min();
  for (int k = 1; k < 50; ++k) {
    Work work;
    const Curve<2> p = curve_of(work, xy({0, 0}));
    const Curve<2> q = curve_of(work, xy({0, 0, k * kStep, k * kStep, 0, 0}));
    const double expected = std::ceil(k * std::sqrt(2)) * kStep;
    EXPECT_EQ(distance(work, p, q), expected);
    EXPECT_TRUE(within(work, p, q, expected));
    EXPECT_FALSE(within(work, p, q, expected - kStep));
  }
}

// The squares of such an edge and of the distance are too far apart to be divided.
TEST(Distance, HoldsWhereItDwarfsAnEdge) {
  for (int exponent = -140; exponent > -170; --exponent) {
    for (const double digits : {1.0, 1.1, 3.0}) {
      const double edge = digits * std::pow(10, exponent);
      const Line<2> spike = xy({0, 0, 1000, 0, -400, 0, edge, 0});
      Work work;
      Track whole = track_of(work, spike);
      const Curve<2> across = curve_of(work, xy({0, 0, edge, 0}));
      EXPECT_EQ(distance(work, across, curve_of(work, spike)), 1000) << edge;
      EXPECT_FALSE(whole.shortcut_test()->fits(0, 3, 999)) << edge;
      EXPECT_TRUE(whole.shortcut_test()->fits(0, 3, 1001)) << edge;
      EXPECT_TRUE(across.edge(0).within(spike[1], square(999)).empty()) << edge;
    }
  }
}

TEST(Distance, IsAVertexEdgeDistanceToTheLastDigit) {
  for_hard_pairs<2>(800, 14, [](const Line<2>& a, const Line<2>& b, Random&) {
    const Reference reference(a, b);
    const double vertex_edge = reference.portals(true);
    if (vertex_edge > 1e-3 && std::abs(reference.frechet() / vertex_edge - 1) < 2e-12) {
      EXPECT_NEAR(distance_of(a, b), vertex_edge, 1e-13 * vertex_edge);
    }
  });
}

TEST(Distance, ObeysTheTriangleInequality) {
  for_hard_pairs<2>(300, 40, [](const Line<2>& a, const Line<2>& b, Random& random) {
    const Line<2> c = random.trip(a, 0.5);
    const double direct = distance_of(a, b);
    EXPECT_LE(direct, distance_of(a, c) + distance_of(c, b) + 3 * accuracy(a, b, direct));
    EXPECT_EQ(distance_of(a, a), 0);
  });
}

TEST(Distance, RelativesMatchTheReferenceAndKeepTheirOrder) {
  const auto check = [](const auto& a, const auto& b, Random&) {
    const Reference reference(a, b);
    Work work;
    Track p = track_of(work, a);
    Track q = track_of(work, b);
    const std::array found{weak_distance(work, p, q), ve_distance(work, p, q), distance(work, p, q),
                           discrete_distance(work, p, q)};
    const double tolerance = accuracy(a, b, found[3]);
    EXPECT_NEAR(found[0], reference.portals(false), tolerance);
    EXPECT_NEAR(found[1], reference.portals(true), tolerance);
    EXPECT_DOUBLE_EQ(found[3], reference.discrete());
    for (std::size_t k = 1; k < found.size(); ++k) EXPECT_LE(found[k - 1], found[k] + tolerance);
    EXPECT_NEAR(dtw(work, p, q), reference.dtw(), 1e-12 * reference.dtw());
  };
  for_hard_pairs<2>(600, 10, check);
  for_hard_pairs<2>(100, 80, check);
  for_hard_pairs<3>(100, 20, check);
}

TEST(Distance, BoundsAreCertified) {
  for_hard_pairs<2>(400, 40, [](const Line<2>& a, const Line<2>& b, Random&) {
    Work work;
    Track p = track_of(work, a);
    Track q = track_of(work, b);
    const double exact = distance(work, p, q);
    for (const double factor : {1.0, 1 + 1e-12, 1.000001, 1.01, 4.0, kInfinity}) {
      const Bounds bounds = distance_bounds(work, p, q, factor);
      EXPECT_LE(bounds.lower, exact * (1 + 1e-14));
      EXPECT_GE(bounds.upper, exact * (1 - 1e-14));
      EXPECT_TRUE(bounds.upper == bounds.lower || bounds.upper <= factor * bounds.lower) << factor;
    }
  });
}

TEST(Distance, StandInsTellWhatTheirErrorAndTheirPortalsAllow) {
  for_hard_pairs<2>(300, 60, [](const Line<2>& a, const Line<2>& b, Random&) {
    const double exact = Reference(a, b).frechet();
    if (exact < 1e-6) return;
    Work work;
    const auto answer = [&](double factor) {
      return within_roughly(work, curve_of(work, a), curve_of(work, b), 0.1 * exact,
                            factor * exact);
    };
    // A no that is due only to the order inside an edge is left to the curves themselves.
    const double ve = Reference(a, b).portals(true);
    for (const double factor : {0.0, 0.5, 0.89}) {
      EXPECT_NE(answer(factor), true);
      EXPECT_TRUE(answer(factor) || (factor + 0.101) * exact > ve) << factor;
    }
    for (const double factor : {0.91, 1.0, 1.09}) EXPECT_EQ(answer(factor), std::nullopt);
    for (const double factor : {1.11, 2.0, kInfinity}) EXPECT_EQ(answer(factor), true);
  });
}

// The most vertices in a row of `line` that are farther than `leash` from all of `other`.
std::size_t longest_stray(const Line<2>& line, const Line<2>& other, double leash) {
  std::size_t longest = 0;
  std::size_t run = 0;
  for (const Point<2>& p : line) {
    Real nearest = kNever;
    for (std::size_t j = 0; j < other.size(); ++j)
      nearest =
          std::min(nearest, Side(p, other[j], other[std::min(j + 1, other.size() - 1)]).least());
    run = nearest > leash ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  return longest;
}

TEST(NegativeFilter, FindsAStrayOnlyIfThereIsOneAndSurelyIfThereAreMany) {
  for_hard_pairs<2>(100, 150, [](const Line<2>& a, const Line<2>& b, Random&) {
    const double exact = distance_of(a, b);
    if (exact < 1e-6) return;
    Work work;
    const Curve<2> p = curve_of(work, a);
    const Curve<2> q = curve_of(work, b);
    NegativeFilter<2> filter(work, p, q);
    // Up and down, for the filter remembers what it has found.
    for (const double factor : {0.613, 1.01, 0.217, 0.943, 0.379, 0.053}) {
      const std::size_t of_a = longest_stray(a, b, factor * exact);
      const std::size_t of_b = longest_stray(b, a, factor * exact);
      const bool found = filter.find_stray(factor * exact, 0, 0).has_value();
      EXPECT_TRUE(!found || of_a + of_b > 0) << factor;
      EXPECT_TRUE(found || (16 * of_a <= a.size() && 16 * of_b <= b.size())) << factor;
    }
  });
}

// Loops, and a leash as long as the curves, leave dead ends that take the search many runs.
TEST(Distance, MatchesTheReferenceOnUnrelatedWalks) {
  for_hard_pairs<2>(60, 150, [](const Line<2>& a, const Line<2>&, Random& random) {
    Line<2> b = random.trip(random.route<2>(150), 1);
    b.front() = a.front();
    b.back() = a.back();
    expect_all_distances(a, b);
  });
}

TEST(Distance, FindsOneSpikeInLongTracksInLittleMemory) {
  Line<2> a;
  Line<2> b;
  for (int i = 0; i < 100'000; ++i) {
    a.push_back({{1.0 * i, 0}});
    b.push_back({{i + 0.5, i == 77'777 ? 9.0 : 1.0}});
  }
  Work work(8 << 20);
  EXPECT_EQ(distance(work, curve_of(work, a), curve_of(work, b)), 9);
}

TEST(Work, LimitAndCancelEndACallAndFreeEverything) {
  Random random(1);
  const Line<2> a = random.route<2>(5000);
  const Line<2> b = random.trip(a, 1);
  Work work(100'000);
  EXPECT_THROW(distance(work, curve_of(work, a), curve_of(work, b)), Error);
  EXPECT_EQ(work.used(), 0);

  static volatile std::sig_atomic_t pending = 1;
  static int polls = 0;
  polls = 0;
  work.set_limit(1 << 30);
  work.set_interrupts(&pending, [] {
    if (++polls == 500) throw std::runtime_error("cancelled");
  });
  EXPECT_THROW(distance(work, curve_of(work, a), curve_of(work, b)), std::runtime_error);
  EXPECT_EQ(work.used(), 0);
  // From now on the handler returns, as it does for an interrupt that is no cancel.
  EXPECT_EQ(distance(work, curve_of(work, a), curve_of(work, b)), distance_of(a, b));
}

TEST(Curve, NamesTheVertexThatIsNotFinite) {
  for (const std::size_t vertex : {0, 15, 16, 699}) {
    for (const double bad : {kInfinity, -kInfinity, std::nan("")}) {
      Line<2> line(700);
      line[vertex][vertex % 2] = bad;
      Work work;
      try {
        curve_of(work, line);
        ADD_FAILURE() << "accepted vertex " << vertex;
      } catch (const Error& error) {
        EXPECT_EQ(error.what(),
                  "vertex " + std::to_string(vertex + 1) + " has a NaN or infinite coordinate");
      }
    }
  }
}

}  // namespace
}  // namespace frechet::test
