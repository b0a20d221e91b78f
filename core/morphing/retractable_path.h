// The retractable path through an implicit graph on a grid: Dijkstra's algorithm for bottlenecks.
//
// The search always goes on from the lowest node in sight. So between any two nodes of its path,
// the highest node is as low as any path can make it. Of equal nodes the one nearest the goal goes
// first, then the one with the lower i, then the lower kind: the result is deterministic, and a
// plateau is crossed, not flooded. O(v log v) time and O(v) memory for the v nodes that it visits.
//
// A Graph has start(), goal(), height(node), highest(), neighbours(node, direction, visit) and
// twins(node, direction, visit), which may name nodes that have the same neighbours. Heights are
// not negative, neighbours differ by at most 1 in i and in j, and the goal can be reached.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/base/curve.h"
#include "core/morphing/height_queue.h"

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

enum class Direction { kForward, kBackward };

// One byte for each node seen, naming the neighbour that it was seen from. They lie in tiles.
class Parents {
 public:
  explicit Parents(Work& work) : work_(work), tiles_(&work), slots_(64, &work) {}

  // Returns false, and changes nothing, if `child` was seen before.
  bool adopt(Node parent, Node child) {
    std::uint8_t& code = find(child);
    if (code != 0) return false;
    code = static_cast<std::uint8_t>(1 + (parent.i + 1 - child.i) + 3 * (parent.j + 1 - child.j) +
                                     9 * parent.kind);
    return true;
  }

  // Counts a node as seen.
  void exclude(Node at) { find(at) |= kExcluded; }

  Node parent_of(Node child) {
    const unsigned code = find(child) % kExcluded - 1U;
    return node(child.i + code % 3 - 1, child.j + code / 3 % 3 - 1, code / 9);
  }

 private:
  static constexpr std::uint8_t kExcluded = 0x80;
  static constexpr std::size_t kSide = 16;
  static constexpr std::size_t kTileSize = 2 * kSide * kSide;

  struct Slot {
    std::uint64_t key = 0;
    std::uint8_t* tile = nullptr;
  };

  static Slot& slot_for(Vector<Slot>& slots, std::uint64_t key) {
    for (std::size_t at = (key * 0x9E3779B97F4A7C15) >> 32;; ++at) {
      Slot& slot = slots[at & (slots.size() - 1)];
      if (slot.tile == nullptr || slot.key == key) return slot;
    }
  }

  std::uint8_t& find(Node at) {
    const std::uint64_t key = std::uint64_t{at.i / kSide} << 32 | at.j / kSide;
    std::uint8_t* tile = slot_for(slots_, key).tile;
    if (tile == nullptr) tile = add_tile(key);
    return tile[(at.kind * kSide + at.i % kSide) * kSide + at.j % kSide];
  }

  [[gnu::noinline]] std::uint8_t* add_tile(std::uint64_t key) {
    if (8 * ++tile_count_ > slots_.size()) {
      Vector<Slot> larger(2 * slots_.size(), &work_);
      for (const Slot& slot : slots_) {
        work_.poll();
        if (slot.tile != nullptr) slot_for(larger, slot.key) = slot;
      }
      slots_.swap(larger);
    }
    auto* tile = static_cast<std::uint8_t*>(tiles_.allocate(kTileSize));
    std::fill_n(tile, kTileSize, 0);
    slot_for(slots_, key) = {key, tile};
    return tile;
  }

  Work& work_;
  std::pmr::monotonic_buffer_resource tiles_;
  Vector<Slot> slots_;
  std::size_t tile_count_ = 0;
};

struct RetractablePath {
  Vector<Node> nodes;  // from the start to the goal
  double height;       // of the highest of them, or the floor if that is higher
};

// Heights under `floor` count as equal to it. That gives up retractability below it, and saves the
// visits that would establish it.
template <class Graph>
[[gnu::flatten]] RetractablePath retractable_path(Work& work, const Graph& graph,
                                                  double floor = 0) {
  // All that is lower than the next bottleneck gets visited, so it sets out from the high end.
  const bool backward = graph.height(graph.goal()) > graph.height(graph.start());
  const Node source = backward ? graph.goal() : graph.start();
  const Node target = backward ? graph.start() : graph.goal();
  const Direction direction = backward ? Direction::kBackward : Direction::kForward;

  // What breaks ties is also all that the queue needs to hold of a node.
  const std::uint64_t flip = backward ? 0 : 0xFFFFFFFF;
  const auto rank = [flip](Node at) {
    return ((std::uint64_t{at.i} + at.j) ^ flip) << 32 | at.i << 1 | at.kind;
  };
  const auto ranked = [flip](std::uint64_t rank) {
    const std::size_t i = (rank & 0xFFFFFFFF) >> 1;
    return node(i, ((rank >> 32) ^ flip) - i, rank & 1);
  };
  HeightQueue open(work, graph.highest(), std::size_t{graph.goal().i} + graph.goal().j);
  open.push({0, rank(source)});
  Parents parents(work);
  parents.adopt(source, source);
  bool arrived = source == target;
  while (!arrived) {
    work.poll();
    const Node from = ranked(open.pop());
    graph.twins(from, direction, [&](Node twin) { parents.exclude(twin); });
    graph.neighbours(from, direction, [&](Node next) {
      if (!parents.adopt(from, next)) return;
      arrived |= next == target;
      open.push({std::max(graph.height(next), floor), rank(next)});
    });
  }

  RetractablePath path{Vector<Node>(&work), floor};
  path.nodes.reserve(std::size_t{graph.goal().i} + graph.goal().j + 2);
  for (Node at = target;; at = parents.parent_of(at)) {
    work.poll();
    path.nodes.push_back(at);
    path.height = std::max(path.height, graph.height(at));
    if (at == source) break;
  }
  if (!backward) std::reverse(path.nodes.begin(), path.nodes.end());
  return path;
}

// The morphing along a path, for a graph that also has step(node).
template <class Graph>
auto steps_along(Work& work, const Graph& graph, const RetractablePath& path) {
  Vector<decltype(graph.step(graph.start()))> steps(&work);
  steps.reserve(path.nodes.size());
  for (const Node at : path.nodes) {
    work.poll();
    append(steps, graph.step(at));
  }
  return steps;
}

}  // namespace frechet
