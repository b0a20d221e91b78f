#include "core/index/key_tree.h"

#include "core/tests/support/lines.h"

namespace frechet::test {
namespace {

// Mostly planar curves of one SRID, in both formats; a few are empty, in 3D or unknown.
Key any_key(Random& random) {
  Signature signature{random.below(40) == 0 ? Space::kXyz : Space::kPlane, random.below(40) == 0};
  for (double& feature : signature.features) feature = random.signed_unit();
  Key key = random.below(60) == 0 ? Key::unknown() : Key::of(signature);
  if (random.below(30) == 0) key.format = 0;
  return key;
}

TEST(KeyTree, FindsTheKeysThatAScanDoes) {
  Random random(5);
  const Work work;
  std::size_t ruled_out = 0;
  for (const std::size_t size : {0, 1, 8, 9, 16, 17, 65, 500}) {
    std::vector<KeyTree::Member> members;
    for (std::uint32_t id = 0; id < size; ++id) members.push_back({any_key(random), id});
    const std::vector<KeyTree::Member> in_order = members;
    std::vector<Key> nodes(KeyTree::nodes_for(size));
    const KeyTree tree(work, members, nodes);
    for (const double distance : {0.0, 0.5, 0.9, 1.3, kInfinity}) {
      Signature signature{Space::kPlane, false};
      for (double& feature : signature.features) feature = random.signed_unit();
      const Neighbourhood query(signature, distance);
      std::vector<int> visits(size);
      tree.search([&](Space /*space*/) -> const Neighbourhood& { return query; },
                  [&](std::uint32_t id) { return ++visits[id] > 0; });
      for (const KeyTree::Member& member : in_order)
        EXPECT_EQ(visits[member.id], member.key.may_meet(query) ? 1 : 0);
      ruled_out += std::ranges::count(visits, 0);
    }
  }
  EXPECT_GT(ruled_out, 1000);
}

}  // namespace
}  // namespace frechet::test
