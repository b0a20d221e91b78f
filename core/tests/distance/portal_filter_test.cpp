#include "core/distance/portal_filter.h"

#include "core/tests/support/lines.h"
#include "core/tests/support/reference.h"

namespace frechet::test {
namespace {

template <int D>
void check_verdicts(const Line<D>& first, const Line<D>& second, Random& random) {
  const double scale = std::pow(10, 6 * random.signed_unit());
  const Point<D> offset = random.point<D>(scale * 1e4);
  const Line<D> a = transformed(first, scale, offset);
  const Line<D> b = transformed(second, scale, offset);
  const Reference reference(a, b);
  const double exact = reference.frechet();
  if (exact < 0.01 * scale) return;
  Work work;
  const auto verdict = [&](double surely, double perhaps) {
    return filter_by_portals(curve_of(work, a), curve_of(work, b), surely, perhaps);
  };
  for (const double factor : {0.5, 0.99, 1 - 1e-9})
    EXPECT_NE(verdict(factor * exact, exact), Verdict::kWithin);
  for (const double factor : {1.0, 1.01, 2.0})
    EXPECT_NE(verdict(-1, factor * exact), Verdict::kBeyond);
  EXPECT_NE(verdict(exact * 1.2, kInfinity), Verdict::kBetween);
  // A chain of cells is a path of the vertex-edge distance, but for its ends.
  const double ve = reference.portals(true);
  if (ve > 1.3 * std::max({norm(a.front() - b.front()), norm(a.back() - b.back()), 0.01 * scale})) {
    EXPECT_EQ(verdict(0, 0.8 * ve), Verdict::kBeyond);
  }
}

TEST(PortalFilter, ProvesOnlyWhatHolds) {
  for_hard_pairs<2>(300, 40, check_verdicts<2>);
  for_hard_pairs<3>(100, 20, check_verdicts<3>);
}

TEST(PortalFilter, FollowsParallelLinesOfAnySizesUpToTheMost) {
  Work work;
  const auto line = [&](std::size_t size, double y) {
    return Curve<2>::generate(work, size, [&](std::size_t i) {
      return Point<2>{{100.0 * static_cast<double>(i) / static_cast<double>(size - 1), y}};
    });
  };
  for (const std::size_t columns : {2, 9, 128}) {
    for (const std::size_t rows : {2, 8, 9, 10, 127, 128})
      EXPECT_EQ(filter_by_portals(line(columns, 0), line(rows, 1), 1.01, 2), Verdict::kWithin);
  }
  EXPECT_EQ(filter_by_portals(line(2, 0), line(129, 1), 1.01, 2), Verdict::kUnknown);
}

// Going back by 10 along the other's one edge takes a leash of 5, though every vertex lies on it.
TEST(PortalFilter, TakesNoStepBackForAPath) {
  Work work;
  const Curve<2> straight = curve_of(work, xy({0, 0, 100, 0}));
  const Curve<2> back = curve_of(work, xy({0, 0, 60, 0, 50, 0, 100, 0}));
  EXPECT_EQ(filter_by_portals(straight, back, 4, 4), Verdict::kUnknown);
  EXPECT_EQ(filter_by_portals(back, straight, 4, 4), Verdict::kUnknown);
}

}  // namespace
}  // namespace frechet::test
