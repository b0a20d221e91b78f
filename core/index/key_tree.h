// A k-d tree over keys, in memory that its caller owns. O(n log n) to build.
//
// A search finds exactly the keys for which Key::may_meet holds.
#pragma once

#include "core/index/key.h"

namespace frechet {

class KeyTree {
 public:
  struct Member {
    Key key;
    std::uint32_t id;
  };

  static std::size_t nodes_for(std::size_t members);

  KeyTree() = default;

  // Reorders the members, and fills nodes_for() nodes.
  KeyTree(const Work& work, std::span<Member> members, std::span<Key> nodes);

  // Calls visit(id) while it returns true. `around(space)` is the Neighbourhood that keys of a
  // space are tested against.
  template <class Around, class Visit>
  void search(const Around& around, const Visit& visit) const {
    if (!members_.empty()) search(1, members_, around, visit);
  }

 private:
  static constexpr std::size_t kLeafSize = 8;

  void build(const Work& work, std::size_t node, std::span<Member> members);

  template <class Around, class Visit>
  bool search(std::size_t node, std::span<const Member> members, const Around& around,
              const Visit& visit) const {
    const Key& cover = nodes_[node];
    const Neighbourhood& query = around(cover.space);
    if (cover.format == Key::kFormat ? cover.is_outside(query) : !cover.may_meet(query))
      return true;
    if (members.size() > kLeafSize) {
      const std::size_t half = members.size() / 2;
      return search(2 * node, members.first(half), around, visit) &&
             search(2 * node + 1, members.subspan(half), around, visit);
    }
    return std::ranges::all_of(members, [&](const Member& member) {
      return !member.key.may_meet(around(member.key.space)) || visit(member.id);
    });
  }

  std::span<Member> members_;
  std::span<Key> nodes_;  // node k has the children 2k and 2k + 1
};

}  // namespace frechet
