// The vertex that is farthest from the other curve, in a part of the diagram. It takes a
// nearest-edge search for each stretch that stays within that distance of one point.
#pragma once

#include <optional>

#include "core/base/kernels.h"
#include "core/morphing/parents.h"

namespace frechet {

// Paths lead from `first` to `last`. What lies between `from` and `to` is still unknown.
struct Gap {
  Node first;
  Node from;
  Node to;
  Node last;
};

// The node of such a vertex in the gap and its nearest item, if their squared distance is above
// `least2`. Its kind is 1 for a vertex of b against an edge.
template <int D>
std::optional<Node> highest_peak(const Work& work, const Curve<D>& a, const Curve<D>& b,
                                 Target target, const Gap& gap, double least2) {
  const Kernels<D>& kernel = kernels<D>();
  std::optional<Node> peak;
  const auto survey = [&](bool of_a, bool roughly) {
    const auto [own, other] = of_a ? std::tie(a, b) : std::tie(b, a);
    const auto [mine, theirs] =
        of_a ? std::pair(&Node::i, &Node::j) : std::pair(&Node::j, &Node::i);
    // The neighbours of the gap's ends are not unknown.
    const std::size_t begin = gap.from.*mine + std::size_t{2};
    const std::size_t end = std::max<std::size_t>(gap.to.*mine, begin + 1) - 1;
    const bool ends_inside_item = target == kVertices || gap.last.kind == (of_a ? 0 : 1);
    const std::size_t items = gap.last.*theirs + (ends_inside_item ? 1 : 0);
    const std::size_t leap = (end - begin) / 8 + 1;
    for (std::size_t vertex = begin + (roughly ? leap / 2 : 0); vertex < end;) {
      work.poll();
      const Hit hit = kernel.nearest[target](other, gap.first.*theirs, items, own[vertex], least2);
      if (hit.distance2 > least2) {
        least2 = hit.distance2;
        peak = of_a ? node(vertex, hit.index) : node(hit.index, vertex, target == kEdges ? 1 : 0);
      }
      const Segment<D> edge = other.edge(hit.index);
      const Anchor<D> witness = edge.at(target == kEdges ? edge.nearest(own[vertex]) : 0);
      vertex = roughly ? vertex + leap : kernel.first_beyond(own, vertex + 1, end, witness, least2);
    }
  };
  for (const bool roughly : {true, false}) {
    survey(true, roughly);
    survey(false, roughly);
  }
  return peak;
}

}  // namespace frechet
