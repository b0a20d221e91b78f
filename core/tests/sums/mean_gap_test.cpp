#include "core/tests/support/lines.h"
#include "core/track/track_average.h"
#include "core/track/track_measures.h"

namespace frechet::test {
namespace {

template <int D>
double length_of(const Line<D>& line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) length += norm(line[i] - line[i - 1]);
  return length;
}

template <int D>
Point<D> point_at(const Line<D>& line, double length) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double edge = norm(line[i] - line[i - 1]);
    if (length < edge) return line[i - 1] + length / edge * (line[i] - line[i - 1]);
    length -= edge;
  }
  return line.back();
}

template <int D>
double gap(const Line<D>& a, const Line<D>& b) {
  Work work;
  Track p = track_of(work, a);
  Track q = track_of(work, b);
  return mean_gap(work, p, q);
}

// The least mean leash over staircases on a grid with `count` steps along both lines together.
// Every morphing has a staircase within one step of it, so this is off by at most that, and much
// less where the leash is longer.
template <int D>
double gap_on_grid(const Line<D>& a, const Line<D>& b, int count) {
  const double length = length_of(a) + length_of(b);
  const auto sample = [&](const Line<D>& line) {
    const int steps = 1 + static_cast<int>(count * length_of(line) / length);
    Line<D> points;
    for (int k = 0; k <= 2 * steps; ++k)
      points.push_back(point_at(line, length_of(line) * k / (2 * steps)));
    return std::pair(points, length_of(line) / steps);
  };
  const auto [p, p_step] = sample(a);
  const auto [q, q_step] = sample(b);
  std::vector<double> sums(q.size(), kInfinity);
  sums[0] = 0;
  for (std::size_t i = 0; i < p.size(); i += 2) {
    for (std::size_t j = 0; j < q.size(); j += 2) {
      if (i > 0) sums[j] += p_step * norm(p[i - 1] - q[j]);
      if (j > 0) sums[j] = std::min(sums[j], sums[j - 2] + q_step * norm(p[i] - q[j - 1]));
    }
  }
  return sums.back() / length;
}

template <int D>
Line<D> with_more_vertices(const Line<D>& line, Random& random) {
  Line<D> more{line.front()};
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (double t = 0; (t += (1 + random.signed_unit()) / 2) < 1;)
      more.push_back(line[i - 1] + t * (line[i] - line[i - 1]));
    more.push_back(line[i]);
  }
  return more;
}

TEST(MeanGap, IsNearTheBestOnAFineGridWhereverTheVerticesAre) {
  const auto check = [](const auto& a, const auto& b, Random& random) {
    constexpr int kSteps = 1200;
    const double step = (length_of(a) + length_of(b)) / kSteps;
    if (step == 0) return;
    const double found = gap(a, b);
    const double on_grid = gap_on_grid(a, b, kSteps);
    EXPECT_LE(found, 1.03 * on_grid);
    EXPECT_GE(found, on_grid - step);
    EXPECT_EQ(gap(b, a), found);
    EXPECT_NEAR(gap(with_more_vertices(a, random), with_more_vertices(b, random)), found,
                0.01 * found + 1e-14);
    EXPECT_EQ(gap(a, a), 0);
    EXPECT_LT(gap(a, with_more_vertices(a, random)), 1e-12);
    EXPECT_NEAR(gap(transformed(a, 0x1p600), transformed(b, 0x1p600)) / 0x1p600, found, 1e-12);
  };
  for_hard_pairs<2>(30, 12, check);
  for_hard_pairs<3>(8, 12, check);
}

TEST(MeanGap, FindsDifferencesFarSmallerThanItsFirstSamples) {
  // A spur of height h is walked out and back while the other waits: h * h in all.
  const Line<2> plain = xy({0, 0, 4e4, 0, 4e4, 7e4, 0, 7e4});
  const Line<2> spur = xy({0, 0, 12345, 0, 12345, 3, 12345, 0, 4e4, 0, 4e4, 7e4, 0, 7e4});
  EXPECT_NEAR(gap(plain, spur) * (3e5 + 6), 9, 0.2);

  // A winding line, just above itself.
  Random random(3);
  Line<3> low;
  for (const Point<2>& p : random.route<2>(3000)) low.push_back({{p[0], p[1], 0}});
  EXPECT_NEAR(gap(low, transformed(low, 1, {{0, 0, 1e-5}})), 1e-5, 1e-7);
}

Line<2> average_of(const std::vector<Line<2>>& lines) {
  Work work;
  std::deque<Track> tracks;
  std::vector<Track*> pointers;
  pointers.reserve(lines.size());
  for (const Line<2>& line : lines) pointers.push_back(&tracks.emplace_back(track_of(work, line)));
  return line_of<2>(average(work, pointers));
}

TEST(Average, HalvesTheNoiseAndKeepsCornersBesideWildTracks) {
  const Line<2> route = xy({0, 0, 300, 0, 300, 200, 500, 200, 400, 400, 100, 400});
  constexpr double kNoise = 8;
  Random random(4);
  for (const int count : {20, 40}) {
    std::vector<Line<2>> lines(count);
    double mean = 0;
    for (Line<2>& line : lines) {
      const double step = 25 + 18 * random.signed_unit();
      for (double at = 0; at < length_of(route); at += step * (1 + random.signed_unit() / 2))
        line.push_back(point_at(route, at) + random.point<2>(kNoise));
      line.push_back(route.back() + random.point<2>(kNoise));
      mean += gap(line, route) / count;
      // Each has a spike of its own, the medoid too.
      if (count == 40) line[1 + random.below(line.size() - 2)][0] += 10 * kNoise;
    }
    lines.push_back(xy({0, 0, -900, 900, 2000, 2000, 100, 400}));
    lines.emplace_back(route.rbegin(), route.rend());
    const Line<2> found = average_of(lines);
    EXPECT_LE(gap(found, route), mean / 3);
    Work work;
    Track p = track_of(work, found);
    Track q = track_of(work, route);
    EXPECT_LE(distance(work, p, q), kNoise);

    std::rotate(lines.begin(), lines.begin() + 7, lines.end());
    EXPECT_EQ(average_of(lines), found);
  }
}

}  // namespace
}  // namespace frechet::test
