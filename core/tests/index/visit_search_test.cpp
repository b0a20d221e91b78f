#include "core/index/visit_search.h"

#include "core/tests/support/reference.h"

namespace frechet::test {
namespace {

// What the index does with one row, key by key.
template <int D>
bool finds(Track& row, Track& query, const Following& following) {
  Work work;
  const Dimensions<D> d;
  VisitSearch search;
  Vector<Lookup> lookups(1, VisitSearch::other_kinds(), &work);
  search.add(work, query.signature(), query.curve(d), following, lookups);
  EXPECT_LT(lookups.size(), 700);
  std::uint64_t places = 0;
  for (const VisitKey& key : visit_keys(work, row.signature(), row.curve(d)))
    places |= search.places_of(lookups, key.bytes());
  return search.accepts(places);
}

// A lower bound on the share of a's length that b follows in order: the longest chain of short
// pieces of a, each within the distance of one point of b.
template <int D>
double share_followed(const Line<D>& a, const Line<D>& b, double distance) {
  constexpr int kPieces = 12;
  const auto sampled = [](const Line<D>& line) {
    Line<D> points;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
      for (int k = 0; k < kPieces; ++k)
        points.push_back(line[i] + (1.0 * k / kPieces) * (line[i + 1] - line[i]));
    }
    points.push_back(line.back());
    return points;
  };
  const Line<D> cuts = sampled(a);
  const Line<D> waiting = sampled(b);
  std::vector<double> best(waiting.size());
  double total = 0;
  for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
    const double length = norm(cuts[i + 1] - cuts[i]);
    total += length;
    for (std::size_t j = 0; j < waiting.size(); ++j) {
      const bool near =
          std::max(norm(cuts[i] - waiting[j]), norm(cuts[i + 1] - waiting[j])) <= distance;
      best[j] = std::max(best[j] + (near ? length : 0), j > 0 ? best[j - 1] : 0);
    }
  }
  return total > 0 ? best.back() / total : 0;
}

TEST(VisitSearch, MissesNoRowAtAnyScale) {
  const auto check = []<int D>(const Line<D>& a, const Line<D>& b, Random& random) {
    const double whole = Reference(a, b).frechet();
    const double distance = whole * (random.signed_unit() + 1) / 2;
    const double of_row = share_followed(a, b, distance);
    const double of_query = share_followed(b, a, distance);
    const double scale =
        std::ldexp(1, static_cast<int>(random.below(random.below(4) == 0 ? 1800 : 70)) -
                          (random.below(2) == 0 ? 35 : 900));
    if (scale > 1e290) return;
    const Point<D> offset = random.point<D>(random.below(2) == 0 ? 0 : 1000 * scale);
    const Line<D> row_line = transformed(a, scale, offset);
    const Line<D> query_line = transformed(b, scale, offset);
    Work work;
    Track row = track_of(work, row_line);
    Track query = track_of(work, query_line);
    EXPECT_TRUE(finds<D>(row, query, {whole * scale, 1, 1, true}));
    EXPECT_TRUE(finds<D>(row, query, {whole * scale, 0, 1, true}));
    EXPECT_TRUE(of_query == 0 || finds<D>(row, query, {distance * scale, of_query, of_row, false}));
    EXPECT_TRUE(of_row == 0 || finds<D>(row, query, {distance * scale, 0, of_row, false}));
  };
  for_hard_pairs<2>(250, 20, check);
  for_hard_pairs<3>(50, 20, check);
  for_hard_pairs<2>(6, 200, check);
}

TEST(VisitSearch, RulesOutRowsThatOnlyCrossOrContainOrGoTheOtherWay) {
  Work work;
  const Line<2> road = xy({0, 0, 1000, 0});
  const Line<2> crossing = xy({500, -400, 500, 400});
  const Line<2> longer = xy({-1000, 0, 2000, 0});
  Track query = track_of(work, road);
  Track across = track_of(work, crossing);
  Track along = track_of(work, longer);
  EXPECT_FALSE(finds<2>(across, query, {10, 1, 0, true}));
  EXPECT_FALSE(finds<2>(across, query, {10, 0.9, 0, false}));
  EXPECT_TRUE(finds<2>(along, query, {10, 1, 0, true}));
  EXPECT_FALSE(finds<2>(along, query, {10, 0.9, 0.9, false}));
  const Line<2> back = xy({1000, 0, 0, 0});
  Track opposite = track_of(work, back);
  EXPECT_FALSE(finds<2>(opposite, query, {10, 0.9, 0.9, false}));
}

// The faces of the cube meet at these places.
TEST(VisitSearch, FindsANeighbourAcrossTheBordersOfCharts) {
  Work work;
  for (const Point<2>& place : xy({45, 0, -135, 35.4462, 179.9999, 45.1924, 90, 89.9999})) {
    for (int k = -4; k <= 4; ++k) {
      const Line<2> here{place + Point<2>{{-0.0001, 0.00002 * k}}, place};
      const Line<2> there = transformed(here, 1, {{0.00009, -0.0001}});
      Track row = track_of(work, here, Space::kEarth);
      Track query = track_of(work, there, Space::kEarth);
      EXPECT_TRUE(finds<3>(row, query, {15.1, 1, 1, true}));
      EXPECT_TRUE(finds<3>(row, query, {15.1, 0.9, 0.9, false}));
    }
  }
}

TEST(LengthProfile, MedianHalvesTheLength) {
  Work work;
  // 10 long in X, then 4 in Y: half of 14 is reached at X = 7, and at Y = 0.
  const Curve<2> curve = curve_of(work, xy({0, 0, 10, 0, 10, 4}));
  const Point<2> median = LengthProfile(work, curve).median(1e-9);
  EXPECT_NEAR(median[0], 7, 1e-9);
  EXPECT_NEAR(median[1], 0, 1e-9);
}

}  // namespace
}  // namespace frechet::test
