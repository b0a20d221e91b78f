#include "core/index/key.h"

#include "core/tests/support/lines.h"
#include "core/track/track_measures.h"

namespace frechet::test {
namespace {

TEST(Key, BoundsHoldForAllThatItCoversAtAnyScale) {
  for_hard_pairs<2>(300, 6, [](const Line<2>& a, const Line<2>& b, Random& random) {
    const double scale = std::pow(10, 60 * random.signed_unit());
    const Point<2> offset = random.point<2>(scale * 1e6);
    const std::array lines{transformed(a, scale, offset), transformed(b, scale, offset),
                           transformed(a, 2 * scale)};
    Work work;
    Track query = track_of(work, lines[0]);
    Track near = track_of(work, lines[1]);
    Key key = Key::of(track_of(work, lines[2]).signature());
    key.cover(Key::of(near.signature()));
    EXPECT_LE(key.distance_at_least(query.signature()),
              Key::of(near.signature()).distance_at_least(query.signature()));
    EXPECT_LE(Key::of(near.signature()).distance_at_least(query.signature()),
              distance(work, query, near));
    const Neighbourhood around(query.signature(), distance(work, query, near));
    EXPECT_TRUE(key.may_meet(around));
    EXPECT_TRUE(Key::of(near.signature()).may_meet(around));
  });
}

TEST(Key, RulesOutAnEndOrASideThatIsTooFar) {
  Work work;
  const auto may_meet = [&](const Line<2>& line, double distance) {
    const Line<2> query = xy({0, 0, 50, 50, 100, 0});
    return Key::of(track_of(work, line).signature())
        .may_meet(Neighbourhood(track_of(work, query).signature(), distance));
  };
  for (const Line<2>& five_away :
       {xy({3, 4, 50, 50, 100, 0}), xy({0, 0, 50, 50, 97, 4}), xy({0, 0, 50, 55, 100, 0})}) {
    EXPECT_TRUE(may_meet(five_away, 5));
    EXPECT_FALSE(may_meet(five_away, 4.99));
  }
}

}  // namespace
}  // namespace frechet::test
