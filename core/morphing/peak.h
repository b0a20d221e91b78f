// The vertex that is farthest from the other curve, in a part of the diagram. It costs what a
// Survey does.
#pragma once

#include <optional>

#include "core/distance/survey.h"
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
  const std::array sides = both_sides(a, b, target);
  const double least = std::sqrt(least2);
  Saddle peak{least};
  for (const bool roughly : {true, false}) {
    for (const CurveSide<D>& side : sides) {
      const auto [mine, theirs] =
          side.is_columns ? std::pair(&Node::i, &Node::j) : std::pair(&Node::j, &Node::i);
      // The neighbours of the gap's ends are not unknown.
      const std::size_t begin = gap.from.*mine + std::size_t{2};
      const std::size_t end = std::max<std::size_t>(gap.to.*mine, begin + 1) - 1;
      const bool ends_inside_item =
          target == kVertices || gap.last.kind == (side.is_columns ? 0 : 1);
      const SameItems partners{
          {gap.first.*theirs, gap.last.*theirs + (ends_inside_item ? 1U : 0U)}};
      Survey survey(work, side, {begin, end}, partners, peak);
      peak = roughly ? survey.sample() : survey.scan();
    }
  }
  if (peak.height == least) return {};
  return node(peak.column(), peak.row(), target == kEdges && !peak.is_column ? 1 : 0);
}

}  // namespace frechet
