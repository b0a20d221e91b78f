#include "core/tests/support/shared_length_grid.h"
#include "core/tests/support/stored.h"
#include "core/track/track_coverage.h"
#include "core/track/track_diff.h"
#include "core/track/track_matches.h"
#include "core/track/track_measures.h"

namespace frechet::test {
namespace {

// Adds a late start, a spike, a detour, a U-turn or a loop, or turns the trip round.
template <int D>
Line<D> with_mishap(Line<D> line, Random& random) {
  const std::size_t first = random.below(line.size());
  const auto from = line.begin() + static_cast<std::ptrdiff_t>(first);
  const auto to = from + static_cast<std::ptrdiff_t>(random.below((line.size() - first) / 2 + 1));
  const Line<D> stretch(from, to);
  const Point<D> aside = random.point<D>(3);
  switch (random.below(7)) {
    case 0:
      return {from, line.end()};
    case 1:
      *from = *from + aside;
      break;
    case 2:
      std::ranges::copy(transformed(stretch, 1, aside), from);
      break;
    case 3:
      line.insert(line.insert(to, stretch.begin(), stretch.end()), stretch.rbegin(),
                  stretch.rend());
      break;
    case 4:
      line.insert(to, stretch.begin(), stretch.end());
      break;
    case 5:
      std::reverse(random.below(2) == 0 ? line.begin() : from, line.end());
      break;
    default:
      break;
  }
  return line;
}

template <int D>
double length_of(const Line<D>& line) {
  double sum = 0;
  for (std::size_t i = 1; i < line.size(); ++i) sum += norm(line[i] - line[i - 1]);
  return sum;
}

// Metres east and north of a place, as longitude and latitude.
Line<2> on_earth(Line<2> line, const Point<2>& place) {
  constexpr double kRadian = 180 / std::numbers::pi;
  const double sine = std::sin(place[1] / kRadian);
  const double cosine = std::cos(place[1] / kRadian);
  for (Point<2>& p : line) {
    const double out = 6.4e6 * cosine - p[1] * sine;
    p = {{std::remainder(place[0] + kRadian * std::atan2(p[0], out), 360),
          kRadian * std::atan2(6.4e6 * sine + p[1] * cosine, std::hypot(p[0], out))}};
  }
  return line;
}

// Returns the shared length of both tracks, once the rows are seen to be what they claim.
double checked_diff(Work& work, Track& a, Track& b, double limit, double min_length = 0) {
  const TrackDiff diff(work, a, b, limit, min_length);
  double shared = 0;
  Step done;
  for (const DiffRow& row : diff.rows) {
    EXPECT_TRUE(row.from == done && row.from.a <= row.to.a && row.from.b <= row.to.b);
    EXPECT_TRUE(&row == diff.rows.data() || (&row - 1)->shared != row.shared);
    done = row.to;
    const double a_length = diff.a.length(row.from.a, row.to.a);
    const double b_length = diff.b.length(row.from.b, row.to.b);
    EXPECT_TRUE(diff.rows.size() == 1 || a_length + b_length > 0);
    if (!row.shared) continue;
    Track a_part(work, "a", a.space(), diff.a.part(row.from.a, row.to.a));
    Track b_part(work, "b", a.space(), diff.b.part(row.from.b, row.to.b));
    // No interpolated point is exactly on a slanted edge.
    EXPECT_TRUE(within(
        work, a_part, b_part,
        limit > 0 ? limit : 1e-15 * std::max(a.signature().magnitude(), b.signature().magnitude())))
        << distance(work, a_part, b_part) << " > " << limit;
    EXPECT_GE(std::min(a_length, b_length), min_length);
    shared += a_length + b_length;
  }
  EXPECT_EQ(diff.a.index(done.a), static_cast<double>(a.size()));
  EXPECT_EQ(diff.b.index(done.b), static_cast<double>(b.size()));
  if (min_length == 0 && within(work, a, b, limit)) {
    EXPECT_TRUE(diff.rows.size() == 1 && diff.rows[0].shared);
  }
  return shared;
}

// The predicates agree with the values, from the tracks and from hierarchies that are yet unread.
void check_predicates(Work& work, Track& a, Track& b, double limit) {
  Stored a_bytes(work, a);
  Stored b_bytes(work, b);
  const double covered = coverage(work, a, b, limit);
  const double both = similarity(work, a, b, limit);
  EXPECT_EQ(both, std::min(covered, coverage(work, b, a, limit)));
  for (const double share : {0.0, 0.3, 0.6, 0.9, 1.0, covered, both, std::nextafter(covered, 1),
                             std::nextafter(both, 1)}) {
    EXPECT_EQ(covers(work, a, b, limit, share), covered >= share) << share;
    EXPECT_EQ(similar(work, a, b, limit, share), both >= share) << share;
    const auto stored = [&](auto function) {
      Track a_stored(work, "a", a_bytes);
      Track b_stored(work, "b", b_bytes);
      return function(work, a_stored, b_stored, limit, share);
    };
    EXPECT_EQ(stored(covers), covered >= share) << share;
    EXPECT_EQ(stored(similar), both >= share) << share;
  }
  Track a_stored(work, "a", a_bytes);
  Track b_stored(work, "b", b_bytes);
  EXPECT_EQ(coverage(work, a_stored, b_stored, limit), covered);
}

template <int D>
void check_promises(const Line<D>& a_line, const Line<D>& b_line, Space space, double limit,
                    double spacing) {
  Work work(std::size_t{64} << 20);
  Track a = track_of(work, a_line, space);
  Track b = track_of(work, b_line, space);
  const SharedLengthGrid grid(a_line, b_line, space, spacing);
  const double sag = space == Space::kEarth ? 0.02 : 0;
  const double covered = coverage(work, a, b, limit);
  const double shared = checked_diff(work, a, b, limit);
  checked_diff(work, a, b, limit, 2 * limit);
  check_predicates(work, a, b, limit);
  if (contains(work, a, b, limit)) {
    EXPECT_EQ(covered, 1);
  }
  if (grid.b_length() == 0) return;
  EXPECT_GE(covered, grid.at_least(0.9 * limit - sag, false) - 0.01);
  EXPECT_LE(covered, grid.at_most(limit + sag, false) + 1e-6);
  const double share = shared / (grid.a_length() + grid.b_length());
  EXPECT_GE(share, grid.at_least(0.9 * limit - sag, true) - 0.01);
  EXPECT_LE(share, grid.at_most(limit + sag, true) + 1e-6);
}

// Calls check(a, b, limit, spacing), with a spacing that gives a grid of some 250 by 250 samples.
template <int D, class Check>
void for_partial_pairs(std::size_t count, Check check) {
  for_hard_pairs<D>(count, 14, [&](const Line<D>& first, const Line<D>& second, Random& random) {
    const Line<D> a = with_mishap(first, random);
    const Line<D> b = with_mishap(random.below(4) == 0 ? first : second, random);
    const double limit = std::exp2(2 * random.signed_unit() - 0.5);
    check(a, b, limit, std::max(length_of(a) + length_of(b), 1.0) / 500);
  });
}

template <int D>
void check_flat_pairs(std::size_t count) {
  for_partial_pairs<D>(count, [](const Line<D>& a, const Line<D>& b, double limit, double spacing) {
    check_promises(a, b, D == 2 ? Space::kPlane : Space::kXyz, limit, spacing);
  });
}

TEST(Coverage, KeepsItsPromisesInThePlane) { check_flat_pairs<2>(120); }

TEST(Coverage, KeepsItsPromisesInSpace) { check_flat_pairs<3>(40); }

TEST(Coverage, KeepsItsPromisesOnTheEarth) {
  const Line<2> places = xy({116, 40, 180, -20, 0, 90, -70, -89.99});
  std::size_t round = 0;
  for_partial_pairs<2>(40, [&](const Line<2>& a, const Line<2>& b, double limit, double spacing) {
    const Point<2> place = places[round % places.size()];
    const double metres = ++round % 3 == 0 ? 900 : 40;
    check_promises(on_earth(transformed(a, metres), place), on_earth(transformed(b, metres), place),
                   Space::kEarth, metres * limit, metres * spacing);
  });
}

// Walks along the lines of a lattice meet only on those, so the grid is exact for a short leash.
TEST(Coverage, KeepsItsPromisesInLittleMemoryAsTheLeashShrinksToNothing) {
  for_hard_pairs<2>(80, 1, [](const Line<2>&, const Line<2>&, Random& random) {
    const auto walk = [&] {
      Line<2> line(1);
      for (std::size_t turns = 1 + random.below(25); turns > 0; --turns) {
        line.push_back(line.back());
        line.back()[random.below(2)] = static_cast<double>(random.below(5));
      }
      return line;
    };
    Line<2> a_line = walk();
    Line<2> b_line = walk();
    const SharedLengthGrid grid(a_line, b_line, Space::kPlane, 0.25);
    if (grid.b_length() == 0) return;
    for (Line<2>* line : {&a_line, &b_line}) {
      for (Point<2>& p : *line) p = {{3 * p[0] - 4 * p[1], 4 * p[0] + 3 * p[1]}};
    }
    for (const double limit : {1e-4, 1e-9, 0.0}) {
      Work work(std::size_t{2} << 20);
      Track a = track_of(work, a_line);
      Track b = track_of(work, b_line);
      const double covered = coverage(work, a, b, limit);
      EXPECT_GE(covered, grid.at_least(1e-9, false) - 0.01);
      EXPECT_LE(covered, grid.at_least(1e-9, false) + 50 * limit + 1e-9);
      EXPECT_GE(checked_diff(work, a, b, limit) / 5 / (grid.a_length() + grid.b_length()),
                grid.at_least(1e-9, true) - 0.01);
    }
  });
}

// Long enough for sketches, with stops whose length no sketch shows.
TEST(Coverage, PredicatesAgreeWithItOnLongTracks) {
  for_hard_pairs<2>(20, 1, [](const Line<2>&, const Line<2>&, Random& random) {
    const Line<2> route = random.route<2>(200);
    const auto trip = [&] {
      Line<2> line = with_mishap(random.trip(route, 0.1), random);
      const std::size_t stop = random.below(line.size());
      for (std::size_t count = random.below(2) * 600; count > 0; --count)
        line.insert(line.begin() + static_cast<std::ptrdiff_t>(stop) + 1,
                    line[stop] + random.point<2>(0.4));
      return line;
    };
    const Line<2> a_line = trip();
    const Line<2> b_line = trip();
    Work work;
    Track a = track_of(work, a_line);
    Track b = track_of(work, b_line);
    const double limit = std::exp2(1 + 2 * random.signed_unit());
    check_predicates(work, a, b, limit);
    checked_diff(work, a, b, limit);
  });
}

TEST(Coverage, CountsAStopThatTheSketchHides) {
  // The pattern runs 1,000 east, then paces 40,000 times over half a unit. The track has only that.
  Line<2> pattern_line = xy({0, 0});
  for (int k = 0; k <= 40000; ++k) pattern_line.push_back({{1000, 0.5 * (k % 2)}});
  const Line<2> track_line = xy({1000, 0});
  Work work;
  Track pattern = track_of(work, pattern_line);
  Track track = track_of(work, track_line);
  EXPECT_NEAR(coverage(work, track, pattern, 1), 20001.0 / 21000, 1e-9);
  check_predicates(work, track, pattern, 1);
}

TEST(Coverage, SketchesRefuteWithoutReading) {
  Random random(3);
  const Line<2> route = random.route<2>(300);
  const Line<2> out = random.trip(route, 0.02);
  const Line<2> back(route.rbegin(), route.rend());
  Work work;
  Track out_track = track_of(work, out);
  Track back_track = track_of(work, back);
  Stored bytes(work, out_track);
  Track stored(work, "out", bytes);
  back_track.signature();
  EXPECT_FALSE(similar(work, stored, back_track, 2, 0.9));
  EXPECT_FALSE(covers(work, stored, back_track, 2, 0.9));
  EXPECT_LE(bytes.bytes_read, Hierarchy::kFirstRead);
}

TEST(Coverage, HoldsAtAnyScale) {
  const Line<2> detour = xy({0, 0, 40, 0, 40, 30, 60, 30, 60, 0, 100, 0});
  const Line<2> straight = xy({0, 0, 100, 0});
  for (const double scale : {1e-300, 1e-130, 1.0, 1e119, 1e300}) {
    const Line<2> a_line = transformed(detour, scale);
    const Line<2> b_line = transformed(straight, scale);
    Work work;
    Track a = track_of(work, a_line);
    Track b = track_of(work, b_line);
    EXPECT_NEAR(coverage(work, a, b, 2 * scale), 0.84, 1e-9);
    EXPECT_NEAR(coverage(work, b, a, 0), 0.5, 1e-9);
    EXPECT_NEAR(checked_diff(work, a, b, 0) / scale, 160, 1e-9);
    for (const double limit : {0.0, 2 * scale, 1e305, kInfinity})
      check_predicates(work, a, b, limit);
  }
}

}  // namespace
}  // namespace frechet::test
