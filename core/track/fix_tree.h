// A static k-d tree over some fixes of a track, which finds one that another fix can be reached
// from. Building takes O(n log n) time and O(n) memory. A search skips every node whose box is too
// far for its earliest fix, so it is slow only where many fixes miss by little.
#pragma once

#include <optional>

#include "core/base/curve.h"

namespace frechet {

template <int D>
class FixTree {
 public:
  FixTree(Work& work, const Curve<D>& curve, Vector<Index> vertices)
      : vertices_(std::move(vertices)), nodes_(&work) {
    nodes_.reserve(2 * vertices_.size() / kLeaf);
    build(work, curve, 0, vertices_.size());
  }

  [[nodiscard]] const Vector<Index>& vertices() const { return vertices_; }

  // `in_time(vertex, distance2)` tells whether so far a step from that vertex is slow enough. It
  // must then also hold for earlier vertices and shorter steps.
  template <class InTime>
  std::optional<Index> find(const Work& work, const Curve<D>& curve, const Point<D>& to,
                            InTime in_time) const {
    for (std::size_t k = 0; k < nodes_.size();) {
      work.poll();
      const Node& node = nodes_[k];
      if (!in_time(node.earliest, node.box.distance2(to))) {
        k = node.skip;
        continue;
      }
      const bool is_leaf = node.skip == ++k;
      for (std::size_t i = node.from; is_leaf && i < node.to; ++i) {
        if (in_time(vertices_[i], norm2(curve[vertices_[i]] - to))) return vertices_[i];
      }
    }
    return {};
  }

 private:
  static constexpr std::size_t kLeaf = 8;

  // Nodes are in depth-first order.
  struct Node {
    Box<D> box;
    Index earliest;
    Index from;
    Index to;
    Index skip;  // the first node that is not below this one
  };

  void build(const Work& work, const Curve<D>& curve, std::size_t from, std::size_t to) {
    const Point<D> any = curve[vertices_[from]];
    Node node{{any, any}, vertices_[from], static_cast<Index>(from), static_cast<Index>(to), 0};
    for (std::size_t i = from; i < to; ++i) {
      work.poll();
      node.earliest = std::min(node.earliest, vertices_[i]);
      const Point<D> fix = curve[vertices_[i]];
      node.box = enclosing(node.box, {fix, fix});
    }
    const std::size_t self = nodes_.size();
    nodes_.push_back(node);
    if (to - from > kLeaf) {
      const Point<D> size = node.box.high - node.box.low;
      const double* axis = curve.axes()[std::ranges::max_element(size) - size.begin()];
      const std::size_t middle = (from + to) / 2;
      Index* all = vertices_.data();
      std::nth_element(all + from, all + middle, all + to, [&](Index a, Index b) {
        work.poll();
        return axis[a] < axis[b];
      });
      build(work, curve, from, middle);
      build(work, curve, middle, to);
    }
    nodes_[self].skip = static_cast<Index>(nodes_.size());
  }

  Vector<Index> vertices_;
  Vector<Node> nodes_;
};

}  // namespace frechet
