#include "core/track/diff_svg.h"

#include "core/tests/support/lines.h"

namespace frechet::test {
namespace {

std::string svg_of(const Line<2>& a, const Line<2>& b, double limit, Space space = Space::kPlane) {
  Work work;
  Track p = track_of(work, a, space);
  Track q = track_of(work, b, space);
  return draw_diff_svg(work, p, q, limit, 0);
}

// The numbers that follow each occurrence of `before`.
std::vector<double> numbers_after(const std::string& svg, const std::string& before) {
  std::vector<double> numbers;
  for (std::size_t at = svg.find(before); at != std::string::npos; at = svg.find(before, at + 1))
    numbers.push_back(std::strtod(svg.c_str() + at + before.size(), nullptr));
  return numbers;
}

TEST(DiffSvg, TellsTheSharesAndTheScale) {
  // A degree of the equator is 111.3 km, and fills 782 pixels; so 10 km are 70.2.
  const std::string svg =
      svg_of(xy({179.5, 0, 180, 0}), xy({179.5, 0, -179.5, 0}), 1, Space::kEarth);
  EXPECT_NE(svg.find(">Shared within 1 m: 100% of a and 50% of b<"), std::string::npos);
  EXPECT_NE(svg.find(">111.3 km<"), std::string::npos);
  EXPECT_NE(svg.find(">10 km<"), std::string::npos);
  EXPECT_NE(svg.find("M799.8,483.0v7H870.0"), std::string::npos);
}

TEST(DiffSvg, HasFiniteNumbersAndNoLabelOnAnother) {
  for_hard_pairs<2>(60, 40, [](const Line<2>& a, const Line<2>& b, Random& random) {
    const double scale = std::pow(10, 300 * random.signed_unit());
    const std::string svg = svg_of(transformed(a, scale), transformed(b, scale), 0.1 * scale);
    EXPECT_EQ(svg.find("nan"), std::string::npos);
    EXPECT_EQ(svg.find("inf"), std::string::npos);
    const std::vector<double> x = numbers_after(svg, "<text x=\"");
    const std::vector<double> y = numbers_after(svg, " y=\"");
    for (std::size_t i = 0; i < x.size(); ++i) {
      for (std::size_t j = 0; j < i && y[i] > 44 && y[i] < 470; ++j) {
        // A label is drawn twice, once as its rim.
        const double apart = std::hypot(x[i] - x[j], y[i] - y[j]);
        EXPECT_TRUE(apart > 23 || (apart == 0 && j + 1 == i));
      }
    }
  });
}

TEST(DiffSvg, StaysSmallForThousandsOfRows) {
  Random random(1);
  const Line<2> route = random.route<2>(10000);
  EXPECT_LT(svg_of(random.trip(route, 0.3), random.trip(route, 0.3), 0.001).size(), 300'000);
}

}  // namespace
}  // namespace frechet::test
