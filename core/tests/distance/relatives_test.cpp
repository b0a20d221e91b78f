// The Hausdorff, synchronous and cyclic distances. The weak one is in distance_test.cpp.
#include "core/distance/distance.h"
#include "core/distance/synchronous.h"
#include "core/tests/support/reference.h"
#include "core/track/track_loops.h"
#include "core/track/track_measures.h"

namespace frechet::test {
namespace {

// Halves each edge of `line` for as long as the farthest point may be in it.
template <int D>
Real farthest_point(const Line<D>& line, const Line<D>& other, Real found) {
  for (std::size_t i = 0; i < line.size(); ++i) {
    std::vector<std::pair<Point<D>, Point<D>>> open{{line[i], line[i - (i > 0 ? 1 : 0)]}};
    while (!open.empty()) {
      const auto [p, q] = open.back();
      open.pop_back();
      Real at_p = kNever;
      Real at_most = kNever;
      for (std::size_t j = 0; j < other.size(); ++j) {
        const Point<D>& before = other[j - (j > 0 ? 1 : 0)];
        const Real gap = Side(p, before, other[j]).least();
        at_p = std::min(at_p, gap);
        at_most = std::min(at_most, std::max(gap, Side(q, before, other[j]).least()));
      }
      found = std::max(found, at_p);
      if (at_most <= found + 1e-12) continue;
      open.insert(open.end(), {{0.5 * (p + q), p}, {0.5 * (p + q), q}});
    }
  }
  return found;
}

TEST(Hausdorff, MatchesBisectionAtAnyScale) {
  const auto check = []<int D>(const Line<D>& a, const Line<D>& b, Random& random) {
    const auto expected = static_cast<double>(farthest_point(b, a, farthest_point(a, b, 0)));
    const double scale = std::array{1.0, 0x1p-600, 0x1p600}[random.below(3)];
    const Line<D> scaled_a = transformed(a, scale);
    const Line<D> scaled_b = transformed(b, scale);
    Work work;
    Track p = track_of(work, scaled_a);
    Track q = track_of(work, scaled_b);
    EXPECT_NEAR(hausdorff_distance(work, p, q) / scale, expected, 2e-12 + 1e-11 * expected);
  };
  for_hard_pairs<2>(150, 10, check);
  for_hard_pairs<3>(50, 10, check);
  for_hard_pairs<2>(8, 80, check);
}

// The points of a line that have one time.
template <int D>
Line<D> at_time(const Line<D>& line, const std::vector<double>& times, double time) {
  Line<D> points;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (times[i] == time) points.push_back(line[i]);
    if (i > 0 && times[i - 1] < time && time < times[i]) {
      const double t = (time - times[i - 1]) / (times[i] - times[i - 1]);
      points.push_back((1 - t) * line[i - 1] + t * line[i]);
    }
  }
  return points;
}

TEST(Synchronous, IsTheWorstDistanceAtAnyOneTime) {
  const auto check = []<int D>(const Line<D>& a, const Line<D>& b, Random& random) {
    const auto draw_times = [&](std::size_t count) {
      std::vector times{static_cast<double>(random.below(6))};
      while (times.size() < count)
        times.push_back(times.back() +
                        (random.below(2) == 0 ? 0 : static_cast<double>(random.below(4))));
      return times;
    };
    const std::vector<double> a_times = draw_times(a.size());
    const std::vector<double> b_times = draw_times(b.size());
    double expected = -1;
    for (int half = 0; half <= 2 * a_times.back(); ++half) {
      const Line<D> p = at_time(a, a_times, half / 2.0);
      const Line<D> q = at_time(b, b_times, half / 2.0);
      if (!p.empty() && !q.empty()) expected = std::max(expected, Reference(p, q).frechet());
    }
    Work work;
    const Curve<D> p = curve_of(work, a);
    const Curve<D> q = curve_of(work, b);
    EXPECT_NEAR(synchronous_distance(work, ScaledPair(work, p, q), a_times, b_times).value_or(-1),
                expected, accuracy(a, b, std::abs(expected)) + 1e-14);
  };
  for_hard_pairs<2>(120, 12, check);
  for_hard_pairs<3>(30, 12, check);
}

template <int D>
Line<D> closed(Line<D> line) {
  line.push_back(line.front());
  return line;
}

// A closed line, begun at a fractional vertex number from 0.
template <int D>
Line<D> begun_at(const Line<D>& loop, double start) {
  const auto edge = static_cast<std::size_t>(start);
  Line<D> line{loop[edge] + (start - std::floor(start)) * (loop[edge + 1] - loop[edge])};
  for (std::size_t k = 1; k < loop.size(); ++k)
    line.push_back(loop[(edge + k) % (loop.size() - 1)]);
  return closed(line);
}

template <int D>
void check_cyclic(const Line<D>& open_a, const Line<D>& open_b, Random& random) {
  const Line<D> a = closed(open_a);
  const Line<D> b = closed(open_b);
  const auto edges = static_cast<double>(open_a.size());
  Work work;
  Track p = track_of(work, open_a);
  Track q = track_of(work, open_b);
  const double found = cyclic_distance(work, p, q);
  const double error = accuracy(a, b, found);

  // It is reached...
  const Line<D> aligned = line_of<D>(align(work, p, q));
  EXPECT_EQ(aligned.front(), aligned.back());
  EXPECT_NEAR(Reference(aligned, b).frechet(), found, 2 * error);

  // ...no start does better, nor as well from nearer by...
  const Curve<D> other = curve_of(work, b);
  for (int k = 0; k < 120; ++k) {
    const Line<D> line = begun_at(a, edges * k / 120);
    const double leash = distance(work, curve_of(work, line), other);
    EXPECT_GE(leash, found - 2 * error);
    if (leash <= found) {
      EXPECT_GE(norm(line[0] - b[0]), norm(aligned[0] - b[0]) - 1e-6);
    }
  }

  // ...and it does not matter which is which, or where they begin.
  const Line<D> moved = begun_at(a, edges * (1 + random.signed_unit()) / 2);
  Track r = track_of(work, moved);
  EXPECT_NEAR(cyclic_distance(work, q, r), found, 3 * error);
}

TEST(Cyclic, IsTheLeastOverAllStarts) {
  for_hard_pairs<2>(150, 8, check_cyclic<2>);
  for_hard_pairs<3>(30, 8, check_cyclic<3>);
  for_hard_pairs<2>(12, 40, check_cyclic<2>);
}

}  // namespace
}  // namespace frechet::test
