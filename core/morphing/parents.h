// The nodes of a graph on a grid, and the tree that a search grows over them. O(1) an operation.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/base/curve.h"

namespace frechet {

struct Node {
  Index i;
  Index j;
  Index kind;

  friend bool operator==(const Node&, const Node&) = default;
};

constexpr Node node(std::size_t i, std::size_t j, unsigned kind = 0) {
  return {static_cast<Index>(i), static_cast<Index>(j), kind};
}

// One byte for each node seen, naming the neighbour that it was seen from. They lie in tiles.
template <std::size_t kKinds>
class Parents {
 public:
  explicit Parents(Work& work) : work_(work), tiles_(&work), slots_(64, &work) {}

  // Returns false, and changes nothing, if `child` was seen before.
  bool adopt(Node parent, Node child) {
    Code& code = find(child);
    if (code != kUnseen) return false;
    code = static_cast<Code>(1 + (parent.i + 1 - child.i) + 3 * (parent.j + 1 - child.j) +
                             9 * parent.kind);
    return true;
  }

  [[nodiscard]] bool has_parent(Node at) {
    const Code* tile = slot_for(slots_, key_of(at)).tile;
    return tile != nullptr && tile[place_of(at)] % kExcluded != 0;
  }

  // Counts a node as seen.
  void exclude(Node at) {
    Code& code = find(at);
    code = static_cast<Code>(code | kExcluded);
  }

  Node parent_of(Node child) {
    const unsigned code = find(child) % kExcluded - 1U;
    return node(child.i + code % 3 - 1, child.j + code / 3 % 3 - 1, code / 9);
  }

 private:
  // Not a character type, whose stores would make the compiler load everything else anew.
  enum Code : std::uint8_t { kUnseen = 0, kExcluded = 0x80 };

  static constexpr std::size_t kSide = 16;
  static constexpr std::size_t kTileSize = kKinds * kSide * kSide;

  struct Slot {
    std::uint64_t key = 0;
    Code* tile = nullptr;
  };

  static Slot& slot_for(Vector<Slot>& slots, std::uint64_t key) {
    for (std::size_t at = (key * 0x9E3779B97F4A7C15) >> 32;; ++at) {
      Slot& slot = slots[at & (slots.size() - 1)];
      if (slot.tile == nullptr || slot.key == key) return slot;
    }
  }

  static std::uint64_t key_of(Node at) { return std::uint64_t{at.i / kSide} << 32 | at.j / kSide; }
  static std::size_t place_of(Node at) {
    return (at.kind * kSide + at.i % kSide) * kSide + at.j % kSide;
  }

  Code& find(Node at) {
    Code* tile = slot_for(slots_, key_of(at)).tile;
    if (tile == nullptr) tile = add_tile(key_of(at));
    return tile[place_of(at)];
  }

  [[gnu::noinline]] Code* add_tile(std::uint64_t key) {
    if (8 * ++tile_count_ > slots_.size()) {
      Vector<Slot> larger(2 * slots_.size(), &work_);
      for (const Slot& slot : slots_) {
        work_.poll();
        if (slot.tile != nullptr) slot_for(larger, slot.key) = slot;
      }
      slots_.swap(larger);
    }
    auto* tile = static_cast<Code*>(tiles_.allocate(kTileSize));
    std::fill_n(tile, kTileSize, kUnseen);
    slot_for(slots_, key) = {key, tile};
    return tile;
  }

  Work& work_;
  std::pmr::monotonic_buffer_resource tiles_;
  Vector<Slot> slots_;
  std::size_t tile_count_ = 0;
};

}  // namespace frechet
