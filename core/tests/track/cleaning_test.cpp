#include "core/tests/support/timed.h"
#include "core/track/despike.h"
#include "core/track/trips.h"

namespace frechet::test {
namespace {

template <int N>
bool in_time(const Point<N>& from, const Point<N>& to, double speed) {
  return apart(from, to) <= speed * (to.back() - from.back());
}

template <int N>
std::size_t slow_longest_chain(const Line<N>& line, double speed) {
  std::vector<std::size_t> longest(line.size(), 1);
  for (std::size_t to = 0; to < line.size(); ++to) {
    for (std::size_t from = 0; from < to; ++from) {
      if (in_time(line[from], line[to], speed))
        longest[to] = std::max(longest[to], longest[from] + 1);
    }
  }
  return std::ranges::max(longest);
}

TEST(Despike, KeepsAsManyAsTheSlowReference) {
  const auto check = []<int D>(const Line<D>& a, const Line<D>&, Random& random) {
    Line<D> spiky = a;
    for (Point<D>& p : spiky) p = random.below(10) == 0 ? p + random.point<D>(30) : p;
    const Line<D + 1> line = with_times(spiky, random);
    const double speed = random.below(8) == 0 ? 0 : std::exp2(4 * random.signed_unit() - 2);
    Work work;
    Track track = timed_track_of(work, line);
    const Line<D + 1> kept = line_of<D + 1>(despike(work, track, speed));
    EXPECT_EQ(kept.size(), slow_longest_chain(line, speed));
    EXPECT_TRUE(is_subsequence(kept, line));
    for (std::size_t i = 1; i < kept.size(); ++i) EXPECT_TRUE(in_time(kept[i - 1], kept[i], speed));
  };
  for_hard_pairs<2>(150, 400, check);
  for_hard_pairs<3>(30, 300, check);
}

// Marks the edges that go, straight from the definition.
std::vector<Trip> slow_trips(const Line<3>& line, const TripRule& rule) {
  std::vector<bool> goes(line.size(), true);
  for (std::size_t i = 0; i + 1 < line.size(); ++i)
    goes[i] = line[i + 1][2] - line[i][2] > rule.max_gap;
  for (std::size_t first = 0; first < line.size();) {
    std::size_t last = first;
    while (last + 1 < line.size() && apart(line[first], line[last + 1]) <= rule.stop_radius) ++last;
    if (last == first || line[last][2] - line[first][2] < rule.stop_time) ++first, last = first;
    for (; first < last; ++first) goes[first] = true;
  }
  std::vector<Trip> trips;
  for (Index first = 0, last = 0; last < line.size(); ++last) {
    if (!goes[last]) continue;
    if (first < last) trips.push_back({first, last});
    first = last + 1;
  }
  return trips;
}

TEST(Split, AgreesWithTheSlowReference) {
  for_hard_pairs<2>(400, 200, [](const Line<2>& a, const Line<2>&, Random& random) {
    const Line<3> line = with_times(a, random);
    // Routes take steps of 1 to within rounding, which must not decide.
    const TripRule rule{static_cast<double>(random.below(9)),
                        static_cast<double>(random.below(5)) * (1 + 1e-9),
                        static_cast<double>(random.below(15))};
    Work work;
    Track track = timed_track_of(work, line);
    EXPECT_TRUE(std::ranges::equal(split_into_trips(work, track, rule), slow_trips(line, rule)));
  });
}

}  // namespace
}  // namespace frechet::test
