// Dijkstra's algorithm for bottlenecks, from one node of an implicit graph on a grid.
//
// It always goes on from the lowest node in sight. So between any two nodes of a path of its tree,
// the highest node is as low as any path can make it. Of equal nodes the foremost goes first, then
// the one with the lower i, then the lower kind: the result is deterministic, and a plateau is
// crossed, not flooded. O(v log v) time and O(v) memory for the v nodes that it visits.
//
// A Graph has kKinds of nodes, start(), goal(), height(node), highest(), neighbours(node,
// direction, visit) and twins(node, direction, visit), which may name nodes that have the same
// neighbours. Heights are not negative, neighbours differ by at most 1 in i and in j, and every
// node is on a way from the start to the goal.
#pragma once

#include <optional>

#include "core/morphing/height_queue.h"
#include "core/morphing/parents.h"

namespace frechet {

enum class Direction { kForward, kBackward };

template <class Graph>
class Flood {
 public:
  // Heights under `floor` count as equal to it.
  Flood(Work& work, const Graph& graph, Node source, Direction direction, double floor,
        std::size_t diagonals)
      : work_(work),
        graph_(graph),
        direction_(direction),
        floor_(floor),
        source_(source),
        extent_(source),
        flip_(direction == Direction::kForward ? ~Index{0} : 0),
        open_(work, graph.highest(), diagonals),
        parents_(work) {
    open_.push({0, rank(source)});
    parents_.adopt(source, source);
  }

  // Visits so many nodes, and returns nothing. Or stops before one that is not under `ceiling`, or
  // that `opposite` has seen, and returns that.
  [[gnu::flatten]] std::optional<Node> spread(std::size_t visits, double ceiling, Flood& opposite) {
    const std::uint64_t too_high = HeightQueue::Item(ceiling, 0).height;
    // It has seen nothing beyond the neighbours of its extent.
    const auto edge_of_sight = [&](Index extent) { return std::uint64_t{extent ^ flip_} + 1; };
    const std::pair sight{edge_of_sight(opposite.extent_.i), edge_of_sight(opposite.extent_.j)};
    for (; visits > 0; --visits) {
      work_.poll();
      const HeightQueue::Item lowest = open_.pop();
      const Node from = ranked(lowest.rank);
      level_ = lowest.height;
      const bool in_sight = (from.i ^ flip_) <= sight.first && (from.j ^ flip_) <= sight.second;
      if (lowest.height >= too_high || (in_sight && opposite.parents_.has_parent(from))) {
        put_back(lowest);
        return from;
      }
      extent_.i = std::min(extent_.i ^ flip_, from.i ^ flip_) ^ flip_;
      extent_.j = std::min(extent_.j ^ flip_, from.j ^ flip_) ^ flip_;
      graph_.twins(from, direction_, [&](Node twin) { parents_.exclude(twin); });
      graph_.neighbours(from, direction_, [&](Node next) {
        if (parents_.adopt(from, next))
          open_.push({std::max(graph_.height(next), floor_), rank(next)});
      });
    }
    return {};
  }

  // Appends the nodes that lead from `at` back to the source, without `at`.
  void trace(Node at, Vector<Node>& nodes) {
    while (at != source_) {
      work_.poll();
      nodes.push_back(at = parents_.parent_of(at));
    }
  }

  [[nodiscard]] Node source() const { return source_; }

  // The farthest i, and the farthest j, of the nodes visited.
  [[nodiscard]] Node extent() const { return extent_; }

  // The height of the last node that it came to.
  [[nodiscard]] double level() const { return std::bit_cast<double>(level_); }

 private:
  // What breaks ties is also all that the queue needs to hold of a node.
  [[nodiscard]] std::uint64_t rank(Node at) const {
    return (std::uint64_t{at.i + at.j} ^ flip_) << 32 | at.i << 1 | at.kind;
  }
  [[nodiscard]] Node ranked(std::uint64_t rank) const {
    const std::size_t i = (rank & 0xFFFFFFFF) >> 1;
    return node(i, ((rank >> 32) ^ flip_) - i, rank % Graph::kKinds);
  }
  [[gnu::noinline]] void put_back(HeightQueue::Item item) { open_.push(item); }

  Work& work_;
  const Graph& graph_;
  Direction direction_;
  double floor_;
  Node source_;
  Node extent_;
  Index flip_;  // makes the foremost index the least
  std::uint64_t level_ = 0;
  HeightQueue open_;
  Parents<Graph::kKinds> parents_;
};

}  // namespace frechet
