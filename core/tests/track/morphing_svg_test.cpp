#include "core/track/morphing_svg.h"

#include "core/tests/support/lines.h"

namespace frechet::test {
namespace {

std::string svg_of(const Line<2>& a, const Line<2>& b, Kind kind = Kind::kFrechet) {
  Work work;
  Track p = track_of(work, a);
  Track q = track_of(work, b);
  return draw_svg(work, p, q, kind);
}

TEST(Svg, LabelsTheLongestLeash) {
  const std::string svg = svg_of(xy({0, 0, 80, 0}), xy({0, 0, 40, 30, 80, 0}));
  EXPECT_TRUE(svg.starts_with("<svg xmlns="));
  EXPECT_NE(svg.find(">30</text>"), std::string::npos);
}

TEST(Svg, HasOnlyFiniteNumbersAtAnyScale) {
  for_hard_pairs<2>(20, 4, [](const Line<2>& a, const Line<2>& b, Random& random) {
    const double scale = std::pow(10, 300 * random.signed_unit());
    const std::string svg =
        svg_of(transformed(a, scale), transformed(b, scale), static_cast<Kind>(random.below(5)));
    EXPECT_EQ(svg.find("nan"), std::string::npos);
    EXPECT_EQ(svg.find("inf"), std::string::npos);
  });
}

TEST(Svg, StaysSmallForAScribble) {
  Random random(1);
  Line<2> scribble(8000);
  for (Point<2>& p : scribble) p = random.point<2>();
  EXPECT_LT(svg_of(scribble, transformed(scribble, 0.7)).size(), 300'000);
}

}  // namespace
}  // namespace frechet::test
