#include "core/index/key_tree.h"

#include <bit>

namespace frechet {
namespace {

// Judged on a sample, by how much each member differs from the next.
std::size_t widest_feature(std::span<const KeyTree::Member> members) {
  std::array<float, kMaxFeatures> spread{};
  const std::size_t stride = members.size() / 32 + 1;
  for (std::size_t k = 0; k + stride < members.size(); k += stride) {
    for (std::size_t f = 0; f < spread.size(); ++f) {
      const float step =
          std::abs(members[k].key.ranges[f].low - members[k + stride].key.ranges[f].low);
      if (std::isfinite(step)) spread[f] += step;
    }
  }
  return static_cast<std::size_t>(std::ranges::max_element(spread) - spread.begin());
}

}  // namespace

std::size_t KeyTree::nodes_for(std::size_t members) {
  return 2 * std::bit_ceil((members + kLeafSize - 1) / kLeafSize);
}

KeyTree::KeyTree(const Work& work, std::span<Member> members, std::span<Key> nodes)
    : members_(members), nodes_(nodes) {
  if (!members.empty()) build(work, 1, members);
}

void KeyTree::build(const Work& work, std::size_t node, std::span<Member> members) {
  if (members.size() <= kLeafSize) {
    nodes_[node] = members.front().key;
    for (const Member& member : members.subspan(1)) nodes_[node].cover(member.key);
    return;
  }
  const std::size_t half = members.size() / 2;
  const std::size_t feature = widest_feature(members);
  std::nth_element(members.data(), members.data() + half, members.data() + members.size(),
                   [&](const Member& p, const Member& q) {
                     work.poll();
                     return p.key.ranges[feature].low < q.key.ranges[feature].low;
                   });
  build(work, 2 * node, members.first(half));
  build(work, 2 * node + 1, members.subspan(half));
  nodes_[node] = nodes_[2 * node];
  nodes_[node].cover(nodes_[2 * node + 1]);
}

}  // namespace frechet
