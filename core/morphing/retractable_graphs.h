// The two graphs that the retractable search runs on. Heights are squared leashes, right to
// rounding. Nodes and their neighbours are computed when asked for, in O(1), and never stored.
#pragma once

#include <functional>
#include <span>

#include "core/base/subdivision.h"
#include "core/morphing/retractable_path.h"

namespace frechet {

// Node (i, j) pairs vertex i of a with vertex j of b. Either frog jumps, or both do.
template <int D>
class VertexGraph {
 public:
  static constexpr std::size_t kKinds = 1;

  VertexGraph(const Curve<D>& a, const Curve<D>& b) : a_(a), b_(b) {}

  [[nodiscard]] Node start() const { return node(0, 0); }
  [[nodiscard]] Node goal() const { return node(a_.size() - 1, b_.size() - 1); }
  [[nodiscard]] double highest() const { return square(farthest_distance(a_.box(), b_.box())); }
  [[nodiscard]] double height(Node at) const { return norm2(a_[at.i] - b_[at.j]); }
  [[nodiscard]] Step step(Node at) const { return {a_.vertex(at.i), b_.vertex(at.j)}; }
  [[nodiscard]] std::optional<Node> peak(const Work& work, const Gap& gap, double least) const {
    return highest_peak(work, a_, b_, kVertices, gap, least);
  }

  template <class Visit>
  void neighbours(Node at, Direction direction, Visit visit) const {
    // Going back from index 0 wraps around, and so fails the same test as going too far.
    const std::size_t move = direction == Direction::kForward ? 1 : -std::size_t{1};
    const std::size_t i = at.i + move;
    const std::size_t j = at.j + move;
    if (i < a_.size() && j < b_.size()) visit(node(i, j));
    if (i < a_.size()) visit(node(i, at.j));
    if (j < b_.size()) visit(node(at.i, j));
  }
  template <class Visit>
  void twins(Node /*at*/, Direction /*direction*/, Visit /*visit*/) const {}

 private:
  const Curve<D>& a_;
  const Curve<D>& b_;
};

// The vertex-edge graph. A node is a portal, the lowest point of a side of cell (i, j): of its left
// side, where vertex i of a meets edge j of b, or of its bottom. The first cell's left portal
// stands for the start, and the last cell's right portal for the goal.
template <int D>
class PortalGraph {
 public:
  static constexpr std::size_t kKinds = 2;

  // A path may go back over a subdivision's vertices, but for these of its curve. An empty list
  // stands for all.
  PortalGraph(const Subdivision<D>& a, const Subdivision<D>& b,
              const std::array<std::span<const Index>, 2>& one_way = {})
      : a_(a), b_(b), columns_(a.edges()), rows_(b.edges()), one_way_(one_way) {}

  [[nodiscard]] Node start() const { return node(0, 0, kLeft); }
  [[nodiscard]] Node goal() const { return node(columns_, rows_ - 1, kLeft); }
  [[nodiscard]] double highest() const {
    return square(farthest_distance(a_.curve().box(), b_.curve().box()));
  }

  [[nodiscard]] double height(Node at) const {
    if (at == start() || at == goal()) [[unlikely]]
      return height_of_end(at);
    return at.kind == kLeft ? b_.distance2(at.j, a_, at.i) : a_.distance2(at.i, b_, at.j);
  }

  [[nodiscard]] Step step(Node at) const {
    if (at == start()) return {};
    if (at == goal()) return {a_.curve().end(), b_.curve().end()};
    if (at.kind == kLeft) return {a_.position(at.i), foot(at).position};
    return {foot(at).position, b_.position(at.j)};
  }

  template <class Visit>
  void neighbours(Node at, Direction direction, Visit visit) const {
    const bool forward = direction == Direction::kForward;
    if (!all_one_way()) return neighbours_both_ways(at, forward, std::ref(visit));
    if (forward && at != goal()) exits(at.i, at.j, visit);
    if (!forward && at != start())
      entries(at.i - (at.kind == kLeft ? 1 : 0), at.j - at.kind, visit);
  }

  [[nodiscard]] std::optional<Node> peak(const Work& work, const Gap& gap, double least) const {
    if (!all_one_way() || !a_.as_given() || !b_.as_given()) return {};
    return highest_peak(work, a_.curve(), b_.curve(), kEdges, gap, least);
  }

  // The other way into the same cell.
  template <class Visit>
  void twins(Node at, Direction direction, Visit visit) const {
    if (!all_one_way()) return;
    if (direction == Direction::kForward) return visit(node(at.i, at.j, 1 - at.kind));
    visit(node(at.i - 1 + 2 * at.kind, at.j + 1 - 2 * at.kind, 1 - at.kind));
  }

 private:
  enum Side : unsigned { kLeft, kBottom };

  // What is rare stays out of line, or the search would take minutes to compile.
  [[nodiscard, gnu::noinline]] double height_of_end(Node at) const {
    return square(leash(a_.curve(), b_.curve(), step(at)));
  }
  [[nodiscard]] typename Subdivision<D>::Foot foot(Node at) const {
    return at.kind == kLeft ? b_.nearest(at.j, a_.vertex(at.i)) : a_.nearest(at.i, b_.vertex(at.j));
  }
  [[nodiscard]] bool all_one_way() const {
    return one_way_[kLeft].empty() && one_way_[kBottom].empty();
  }
  [[nodiscard]] bool two_way(Node at) const {
    if (one_way_[at.kind].empty() || at == goal()) return false;
    const Position vertex = at.kind == kLeft ? a_.position(at.i) : b_.position(at.j);
    return !std::ranges::binary_search(one_way_[at.kind], vertex.edge);
  }
  [[gnu::noinline]] void neighbours_both_ways(Node at, bool forward,
                                              const std::function<void(Node)>& visit) const {
    const auto visit_if_two_way = [&](Node next) {
      if (two_way(next)) visit(next);
    };
    const auto cross = [&](std::size_t i, std::size_t j) {
      forward ? exits(i, j, std::cref(visit)) : entries(i, j, std::cref(visit));
      forward ? entries(i, j, visit_if_two_way) : exits(i, j, visit_if_two_way);
    };
    if (at != goal() && (forward || two_way(at))) cross(at.i, at.j);
    if (at != start() && (!forward || two_way(at)))
      cross(at.i - (at.kind == kLeft ? 1 : 0), at.j - at.kind);
  }
  template <class Visit>
  void exits(std::size_t i, std::size_t j, Visit visit) const {
    if (i + 1 < columns_ || j + 1 == rows_) visit(node(i + 1, j, kLeft));
    if (j + 1 < rows_) visit(node(i, j + 1, kBottom));
  }
  template <class Visit>
  void entries(std::size_t i, std::size_t j, Visit visit) const {
    if (i > 0 || j == 0) visit(node(i, j, kLeft));
    if (j > 0) visit(node(i, j, kBottom));
  }

  const Subdivision<D>& a_;
  const Subdivision<D>& b_;
  std::size_t columns_;
  std::size_t rows_;
  std::array<std::span<const Index>, 2> one_way_;  // by Side
};

}  // namespace frechet
