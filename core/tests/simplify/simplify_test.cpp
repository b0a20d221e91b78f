#include "core/tests/support/reference.h"
#include "core/tests/support/stored.h"
#include "core/tests/support/timed.h"
#include "core/track/simplify_to_count.h"
#include "core/track/track_measures.h"
#include "core/track/track_simplify.h"

namespace frechet::test {
namespace {

constexpr std::array kMethods{Method::kGreedy, Method::kRadial, Method::kExtract, Method::kOptimal};

template <int D>
bool is_subsequence_with_ends(const Line<D>& part, const Line<D>& whole) {
  return is_subsequence(part, whole) && part.front() == whole.front() &&
         part.back() == whole.back();
}

template <int D>
void expect_within_tolerance(const Line<D>& line, Space space, double tolerance) {
  Work work;
  Track plain = track_of(work, line, space);
  Stored stored(work, plain);
  Track hierarchy(work, "hierarchy", stored);
  const std::size_t fewest = simplify(work, plain, tolerance, Method::kOptimal).line.count;
  for (const Method method : kMethods) {
    for (Track* track : {&plain, &hierarchy}) {
      const Line<D> result = line_of<D>(simplify(work, *track, tolerance, method));
      Track simplified = track_of(work, result, space);
      // With no tolerance, rounding decides which vertices of an extraction lie on an edge.
      EXPECT_TRUE(result.size() >= fewest || (track == &hierarchy && tolerance == 0));
      EXPECT_TRUE(is_subsequence_with_ends(result, line));
      EXPECT_LE(distance(work, plain, simplified), tolerance)
          << "method " << static_cast<int>(method);
    }
  }
  EXPECT_EQ(line_of<D>(simplify(work, plain, tolerance, Method::kExtract)),
            line_of<D>(simplify(work, hierarchy, tolerance, Method::kExtract)));
}

TEST(Simplify, KeepsItsGuarantee) {
  const auto check = []<int D>(const Line<D>& a, const Line<D>&, Random& random) {
    const double scale = random.below(4) == 0 ? std::pow(10, 200 * random.signed_unit()) : 1;
    const double tolerance = scale * static_cast<double>(random.below(9)) / 2;
    expect_within_tolerance(transformed(a, scale), D == 2 ? Space::kPlane : Space::kXyz, tolerance);
  };
  for_hard_pairs<2>(200, 150, check);
  for_hard_pairs<3>(40, 80, check);
}

TEST(Simplify, KeepsItsGuaranteeOnTheEarth) {
  for_hard_pairs<2>(40, 30, [](const Line<2>& a, const Line<2>&, Random& random) {
    const double degrees = std::pow(10, -static_cast<double>(random.below(6))) / 4;
    expect_within_tolerance(transformed(a, degrees, random.point<2>(70)), Space::kEarth,
                            degrees * 1e5 * static_cast<double>(random.below(4)));
  });
}

TEST(Simplify, KeepsATurnBackThatLiesOnTheLine) {
  Work work;
  const Line<2> line = xy({0, 0, 1, 0, 7, 0, 5, 0, 3, 0, 8, 0, 10, 0});
  Track track = track_of(work, line);
  EXPECT_EQ(line_of<2>(simplify(work, track, 0.5, Method::kGreedy)), xy({0, 0, 7, 0, 3, 0, 10, 0}));
  // Waiting at 5 is 2 from both 7 and 3.
  EXPECT_EQ(line_of<2>(simplify(work, track, 2.001, Method::kGreedy)), xy({0, 0, 10, 0}));
  EXPECT_EQ(line_of<2>(simplify(work, track, 2.5, Method::kRadial)),
            xy({0, 0, 7, 0, 3, 0, 8, 0, 10, 0}));
}

TEST(Simplify, ExtractionDropsTheMiddleOfAStraightLine) {
  Line<2> line;
  for (int i = 0; i < 100; ++i) line.push_back({{1.0 * i, 0}});
  Work work;
  Track track = track_of(work, line);
  EXPECT_EQ(simplify(work, track, 1e-6, Method::kExtract).line.count, 2);
}

TEST(Simplify, AGreatCircleNeedsOnlyItsEnds) {
  const Line<2> meridian = xy({10, -30, 10, -10, 10, 5, 10, 40});
  Work work;
  Track track = track_of(work, meridian, Space::kEarth);
  EXPECT_EQ(line_of<2>(simplify(work, track, 1, Method::kGreedy)), xy({10, -30, 10, 40}));
}

TEST(SimplifyToCount, FindsTheCornersUnderJitter) {
  Random random(1);
  const Line<2> corners = xy({0, 0, 100, 0, 100, 100, 0, 100});
  Line<2> line;
  for (int i = 0; i < 3000; ++i) {
    line.push_back(corners[i / 1000] +
                   (i % 1000 / 1000.0) * (corners[i / 1000 + 1] - corners[i / 1000]) +
                   random.point<2>(0.1));
  }
  Work work;
  Track plain = track_of(work, line);
  Stored stored(work, plain);
  Track hierarchy(work, "hierarchy", stored);
  for (Track* track : {&plain, &hierarchy}) {
    EXPECT_EQ(simplify_to_count(work, *track, 2).line.count, 2);
    Track four(work, "result", Space::kPlane, simplify_to_count(work, *track, 4));
    EXPECT_EQ(four.size(), 4);
    EXPECT_LT(distance(work, plain, four), 2);
  }
}

void expect_error_never_grows(Work& work, Track& plain, Track& given, std::size_t up_to) {
  double before = kInfinity;
  for (std::size_t most = 2; most <= up_to; ++most) {
    Track result(work, "result", plain.space(), simplify_to_count(work, given, most));
    const double error = distance(work, plain, result);
    EXPECT_LE(result.size(), most);
    EXPECT_LE(error, before * (1 + 1e-8) + 1e-13) << most;
    before = error;
  }
}

TEST(SimplifyToCount, ErrorNeverGrowsWithTheCount) {
  for_hard_pairs<2>(60, 40, [](const Line<2>& a, const Line<2>&, Random& random) {
    const bool on_earth = random.below(8) == 0;
    const Line<2> line = transformed(a, on_earth ? 1e-3 : 1);
    Work work;
    Track track = track_of(work, line, on_earth ? Space::kEarth : Space::kPlane);
    expect_error_never_grows(work, track, track, std::min<std::size_t>(line.size(), 20));
  });
}

TEST(SimplifyToCount, ErrorNeverGrowsOnALargeHierarchy) {
  Random random(2);
  const Line<2> line = random.trip(random.route<2>(4000), 0.2);
  Work work;
  Track plain = track_of(work, line);
  Stored stored(work, plain);
  Track hierarchy(work, "hierarchy", stored);
  expect_error_never_grows(work, plain, hierarchy, 40);
}

TEST(SimplifyToCount, GoesRoundEndsThatAreAntipodes) {
  Line<2> line;
  for (int i = 0; i <= 12; ++i) line.push_back({{15.0 * i, i % 2 * 0.1}});
  Work work;
  Track track = track_of(work, line, Space::kEarth);
  EXPECT_EQ(simplify_to_count(work, track, 3).line.count, 3);
}

}  // namespace
}  // namespace frechet::test
