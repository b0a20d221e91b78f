#include "core/base/error.h"
#include "core/index/key.h"
#include "core/tests/support/lines.h"
#include "core/tests/support/stored.h"
#include "core/track/track_measures.h"
#include "core/track/track_simplify.h"

namespace frechet::test {
namespace {

TEST(Hierarchy, GivesBackEveryVertex) {
  Random random(1);
  for (const std::size_t size : {1, 2, 3, 4, 5, 63, 64, 65, 66, 129, 1000, 70'000}) {
    const Line<3> line = random.route<3>(size);
    Work work;
    Track plain = track_of(work, line, Space::kPlane);
    Stored stored(work, plain);
    EXPECT_EQ(line_of<3>(Track(work, "hierarchy", stored).shape()), line);
  }
}

TEST(Hierarchy, DecidesAsTheCurveDoes) {
  const auto check = [](const Line<2>& a, const Line<2>& b, Random& random) {
    const Space space = random.below(4) == 0 ? Space::kEarth : Space::kPlane;
    const Line<2> a_far = transformed(a, 1e-4, {{116, 40}});
    const Line<2> b_far = transformed(b, 1e-4, {{116, 40}});
    Work work;
    Track p = track_of(work, a_far, space);
    Track q = track_of(work, b_far, space);
    Stored p_stored(work, p);
    Stored q_stored(work, q);
    const double exact = distance(work, p, q);
    EXPECT_LE(distance_at_least(p.signature(), q.signature()), exact);
    EXPECT_LE(Key::of(p.signature()).distance_at_least(q.signature()), exact);
    for (const double factor : {0.5, 0.9, 0.9999, 1.0, 1.1, 3.0}) {
      Track p_hierarchy(work, "a", p_stored);
      Track q_hierarchy(work, "b", q_stored);
      if (exact < 1e-7 && factor < 1) continue;
      EXPECT_EQ(within(work, p_hierarchy, q_hierarchy, factor * exact), factor >= 1) << factor;
      EXPECT_EQ(within(work, p, q_hierarchy, factor * exact), factor >= 1) << factor;
    }
  };
  for_hard_pairs<2>(100, 200, check);
  for_hard_pairs<2>(4, 8000, check);
}

TEST(Hierarchy, ReadsOnlyWhatItNeeds) {
  Line<2> wave;
  for (int i = 0; i < 100'000; ++i) wave.push_back({{1.0 * i, 1000 * std::sin(i / 2000.0)}});
  const Line<2> shifted = transformed(wave, 1, {{0, 100}});
  Work work;
  Track plain = track_of(work, wave);
  Track other = track_of(work, shifted);
  Stored stored(work, plain);
  EXPECT_LT(stored.size(), 1.4 * 16 * 100'000);
  Track hierarchy(work, "hierarchy", stored);
  EXPECT_TRUE(within(work, hierarchy, other, 1000));
  EXPECT_FALSE(within(work, hierarchy, other, 50));
  EXPECT_EQ(stored.bytes_read, Hierarchy::kFirstRead);
  EXPECT_TRUE(within(work, hierarchy, other, 120));
  EXPECT_LT(simplify(work, hierarchy, 30, Method::kGreedy).line.count, 100);
  EXPECT_LT(stored.bytes_read, stored.size() / 20);
}

TEST(Hierarchy, NoticesAnyChangedOrMissingByte) {
  Random random(2);
  const Line<2> line = random.route<2>(70);
  Work work;
  Track plain = track_of(work, line);
  const Stored sound(work, plain);
  for (std::size_t at = 0; at < sound.size(); ++at) {
    Stored changed(sound.bytes);
    changed.bytes[at] ^= static_cast<std::byte>(1 + random.below(255));
    Stored cut(Bytes(sound.bytes).first(at));
    EXPECT_THROW(Track(work, "changed", changed).shape(), Error) << at;
    EXPECT_THROW(Track(work, "cut", cut).shape(), Error) << at;
  }
}

}  // namespace
}  // namespace frechet::test
