// The retractable path through a graph: between any two of its nodes, the highest node is as low as
// any path can make it.
//
// A Flood finds one, but visits all that is lower than the next bottleneck, while the way down from
// a bottleneck costs little. So floods set out from both ends, until either comes to a node that
// the other has seen: no lower way leads from one half to the other, or they would have met on it.
// If that takes long, two more set out from the highest peak between them, and so on. A peak is the
// lowest node of a line that all paths cross, and so is on the path if both its floods get through
// under it.
//
// The Graph is that of a Flood, and also has peak(work, gap, least), which may find none.
#pragma once

#include "core/morphing/flood.h"
#include "core/morphing/peak.h"

namespace frechet {

struct RetractablePath {
  Vector<Node> nodes;  // from the start to the goal
  double height;       // of the highest of them, or the floor if that is higher
};

template <class Graph>
class RetractableSearch {
 public:
  RetractableSearch(Work& work, const Graph& graph, double floor)
      : work_(work), graph_(graph), floor_(floor), nodes_(&work) {}

  Vector<Node> run() && {
    const std::size_t span = diagonals(graph_.start(), graph_.goal());
    nodes_.reserve(span + 2);
    Flood forward(work_, graph_, graph_.start(), Direction::kForward, floor_, span);
    Flood backward(work_, graph_, graph_.goal(), Direction::kBackward, floor_, span);
    join(forward, backward, kInfinity, 0);
    return std::move(nodes_);
  }

 private:
  static std::size_t diagonals(Node from, Node to) {
    return std::size_t{to.i} + to.j - std::min(from.i + from.j, to.i + to.j);
  }

  // Appends the path from one source to the other, unless that needs a new node as high as
  // `ceiling`.
  bool join(Flood<Graph>& forward, Flood<Graph>& backward, double ceiling, int depth) {
    constexpr std::size_t kTurn = 64;
    constexpr int kDeepest = 24;
    std::pair turn{&forward, &backward};
    if (graph_.height(backward.source()) > graph_.height(forward.source()))
      std::swap(turn.first, turn.second);
    const auto gap = [&] { return diagonals(forward.extent(), backward.extent()); };
    const std::size_t gap_at_first = gap();
    // Looking for a peak takes about as long as visiting a node on each diagonal.
    std::size_t review = 4 * kTurn + gap_at_first;
    std::optional<Node> tried;
    for (std::size_t visits = kTurn;; visits += kTurn, std::swap(turn.first, turn.second)) {
      if (const std::optional<Node> last = turn.first->spread(kTurn, ceiling, *turn.second)) {
        if (turn.first->level() >= ceiling) return false;
        const auto size = static_cast<std::ptrdiff_t>(nodes_.size());
        nodes_.push_back(*last);
        forward.trace(*last, nodes_);
        std::reverse(nodes_.begin() + size, nodes_.end());
        backward.trace(*last, nodes_);
        return true;
      }
      const bool flooding = visits >= 4 * (gap_at_first - gap());
      if (visits < review || !flooding || depth == kDeepest) continue;
      review = 4 * visits;
      const std::optional<Node> peak = graph_.peak(
          work_, {forward.source(), forward.extent(), backward.extent(), backward.source()},
          std::max(forward.level(), backward.level()));
      if (!peak || std::exchange(tried, peak) == peak) continue;
      if (graph_.height(*peak) >= ceiling) return false;
      if (join_at(*peak, forward, backward, depth + 1)) return true;
    }
  }

  // A failure loses nothing but the peak's own floods: the others stay under it, and so apart.
  bool join_at(Node peak, Flood<Graph>& forward, Flood<Graph>& backward, int depth) {
    // Rounding may put another node of its line a little lower.
    const double ceiling = graph_.height(peak) * (1 - 1e-9);
    const std::size_t size = nodes_.size();
    if (Flood before(work_, graph_, peak, Direction::kBackward, floor_,
                     diagonals(forward.extent(), peak));
        !join(forward, before, ceiling, depth))
      return false;
    nodes_.pop_back();
    Flood after(work_, graph_, peak, Direction::kForward, floor_,
                diagonals(peak, backward.extent()));
    if (join(after, backward, ceiling, depth)) return true;
    nodes_.resize(size);
    return false;
  }

  Work& work_;
  const Graph& graph_;
  double floor_;
  Vector<Node> nodes_;
};

// Heights under `floor` count as equal to it. That gives up retractability below it, and saves the
// visits that would establish it.
template <class Graph>
RetractablePath retractable_path(Work& work, const Graph& graph, double floor = 0) {
  RetractablePath path{RetractableSearch(work, graph, floor).run(), floor};
  for (const Node at : path.nodes) {
    work.poll();
    path.height = std::max(path.height, graph.height(at));
  }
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
