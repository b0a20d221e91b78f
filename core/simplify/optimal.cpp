#include "core/simplify/optimal.h"

#include <bit>
#include <optional>

#include "core/simplify/earth_shortcut_test.h"
#include "core/simplify/extract.h"
#include "core/simplify/flat_shortcut_test.h"
#include "core/simplify/greedy.h"
#include "core/simplify/order_conflicts.h"
#include "core/simplify/radial.h"
#include "core/simplify/shortcut_filter.h"

namespace frechet {
namespace {

// Finds the edges that fit and end at a given vertex.
template <class Test>
class Shortcuts {
 public:
  // `kept` is any simplification for the tolerance.
  Shortcuts(Work& work, Test& test, double tolerance, const Vector<Index>& kept)
      : work_(work),
        test_(test),
        tolerance_(tolerance),
        empty_filter_(test.as_offset(tolerance), test.has_height()),
        conflicts_(test.as_offset(tolerance), test.has_height()),
        landmarks_(&work),
        landmarks_before_(work, test.size()) {
    for (std::size_t k = 0; k + 1 < kept.size(); ++k) add_landmarks(kept[k], kept[k + 1], kDepth);
    Index count = 0;
    for (std::size_t vertex = 0; vertex < test.size(); ++vertex) {
      work.poll();
      landmarks_before_[vertex] = count;
      if (count < landmarks_.size() && landmarks_[count] == vertex) ++count;
    }
  }

  // No edge to `last` starts before this.
  [[nodiscard]] std::size_t earliest_start(std::size_t last) const {
    ShortcutFilter filter = empty_filter_;
    const std::size_t before = landmarks_before_[last];
    const std::size_t from = before > kTrusted ? landmarks_[before - kTrusted] : 0;
    if (const auto obstacle = pass_landmarks(filter, from, last)) return *obstacle;
    return from == 0 ? 0 : pass_all(filter, 0, last).value_or(0);
  }

  // The last vertex before `limit` that is `wanted` and has an edge to `last`.
  template <class Wanted>
  std::optional<std::size_t> latest_start(std::size_t last, std::size_t limit, Wanted wanted) {
    ShortcutFilter filter = empty_filter_;
    if (pass_landmarks(filter, limit, last)) return {};
    const auto offset = test_.seen_from(last);
    std::size_t failures = 0;
    for (std::size_t first = limit; first-- > 0;) {
      work_.poll();
      const Offset here = offset(first);
      if (filter.admits(here) && wanted(first) && !conflicts_.rule_out(first, last, offset)) {
        if (test_.fits(first, last, tolerance_)) return first;
        // A closer look costs as much as several tests, so it is taken ever more rarely.
        if (++failures == 1 && pass_all(filter, first + 1, last)) return {};
        if (std::has_single_bit(failures) && filter.admits(here))
          conflicts_.learn(work_, first, last, offset);
      }
      if (!filter.pass(here)) return {};
    }
    return {};
  }

 private:
  // Each edge of the simplification given has up to 2^kDepth landmarks.
  static constexpr int kDepth = 2;

  // Where so many in a row stop nothing, as in a stay, the vertices between them do.
  static constexpr std::size_t kTrusted = 12;

  // Appends `first` and the vertices before `last` that stand out most.
  void add_landmarks(std::size_t first, std::size_t last, int depth) {
    if (depth == 0 || last == first + 1) return landmarks_.push_back(static_cast<Index>(first));
    const auto offset = test_.seen_from(first);
    const auto point = [&](std::size_t vertex) {
      const auto [plan, profile] = offset(vertex);
      return Point<3>{{plan[0], plan[1], profile[1]}};
    };
    const Segment<3> edge{{}, point(last)};
    Hit farthest{(first + last) / 2, 0};
    for (std::size_t vertex = first + 1; vertex < last; ++vertex) {
      work_.poll();
      const double distance2 = edge.distance2(point(vertex));
      if (distance2 > farthest.distance2) farthest = {vertex, distance2};
    }
    add_landmarks(first, farthest.index, depth - 1);
    add_landmarks(farthest.index, last, depth - 1);
  }

  // Goes back from `last` to `from`, and returns the landmark that cannot be passed, if any.
  std::optional<std::size_t> pass_landmarks(ShortcutFilter& filter, std::size_t from,
                                            std::size_t last) const {
    const auto offset = test_.seen_from(last);
    for (std::size_t k = landmarks_before_[last]; k-- > landmarks_before_[from];) {
      work_.poll();
      if (!filter.pass(offset(landmarks_[k]))) return landmarks_[k];
    }
    return {};
  }

  // The same with every vertex, from the start.
  std::optional<std::size_t> pass_all(ShortcutFilter& filter, std::size_t from,
                                      std::size_t last) const {
    filter = empty_filter_;
    const auto offset = test_.seen_from(last);
    for (std::size_t vertex = last; vertex-- > from;) {
      work_.poll();
      if (!filter.pass(offset(vertex))) return vertex;
    }
    return {};
  }

  Work& work_;
  Test& test_;
  double tolerance_;
  ShortcutFilter empty_filter_;
  OrderConflicts conflicts_;
  Vector<Index> landmarks_;
  Buffer<Index> landmarks_before_;
};

template <class Test>
class ShortestPath {
 public:
  ShortestPath(Work& work, Shortcuts<Test>& shortcuts, std::size_t size)
      : work_(work), shortcuts_(shortcuts), nodes_(work, size), reach_(1, 0, &work), open_(&work) {
    for (Index vertex = 0; vertex < size; ++vertex) {
      work.poll();
      const auto earliest = static_cast<Index>(shortcuts.earliest_start(vertex));
      nodes_[vertex] = {earliest, vertex, 0, vertex == 0 ? 0 : kUnknown, 0};
      nodes_[earliest].latest_end = vertex;
    }
    for (std::size_t vertex = 1; vertex < size; ++vertex) {
      work.poll();
      nodes_[vertex].latest_end =
          std::max(nodes_[vertex].latest_end, nodes_[vertex - 1].latest_end);
    }
  }

  Vector<Index> find() {
    while (reach_.back() + std::size_t{1} < nodes_.size()) {
      Index end = nodes_[reach_.back()].latest_end;
      while (!is_reached(end, static_cast<Index>(reach_.size()))) --end;
      reach_.push_back(end);
    }
    Vector<Index> path(1, reach_.back(), &work_);
    for (; path.back() > 0; work_.poll()) path.push_back(nodes_[path.back()].before);
    std::ranges::reverse(path);
    return path;
  }

 private:
  static constexpr Index kUnknown = std::numeric_limits<Index>::max();

  struct Node {
    Index earliest_start;  // of an edge to here
    Index latest_end;      // of an edge from here or before
    Index needs;           // at least this many edges
    Index takes;           // on the best path found,
    Index before;          // which comes from here
  };

  // Whether so many edges lead to the vertex, the last one from before `limit`.
  struct Question {
    Index vertex;
    Index edges;
    Index limit;
  };

  void ask(Index vertex, Index edges) {
    open_.push_back({vertex, edges, std::min(vertex, reach_[edges - 1] + 1)});
  }

  // A depth-first search back from the vertex, which remembers its answers.
  bool is_reached(Index vertex, Index edges) {
    work_.poll();
    if (nodes_[vertex].earliest_start > reach_[edges - 1]) return false;
    for (ask(vertex, edges); !open_.empty();) {
      Question& question = open_.back();
      const auto start = shortcuts_.latest_start(question.vertex, question.limit, [&](auto first) {
        return nodes_[first].needs < question.edges;
      });
      if (!start) {
        nodes_[question.vertex].needs = question.edges + 1;
        open_.pop_back();
        continue;
      }
      question.limit = static_cast<Index>(*start);
      if (nodes_[*start].takes >= question.edges) {
        ask(question.limit, question.edges - 1);
        continue;
      }
      for (; !open_.empty(); open_.pop_back()) {
        Node& node = nodes_[open_.back().vertex];
        node.before = open_.back().limit;
        node.takes = nodes_[node.before].takes + 1;
      }
      return true;
    }
    return false;
  }

  Work& work_;
  Shortcuts<Test>& shortcuts_;
  Buffer<Node> nodes_;
  Vector<Index> reach_;  // by number of edges, the last vertex that they reach
  Vector<Question> open_;
};

}  // namespace

template <class Test>
Vector<Index> simplify_optimal(Work& work, Test& shortcuts, double tolerance) {
  Vector<Index> best = simplify_greedy(work, shortcuts, tolerance);
  const auto offer = [&best](Vector<Index> kept) {
    if (kept.size() < best.size()) best.swap(kept);
  };
  if (best.size() <= 2) return best;
  Shortcuts edges(work, shortcuts, tolerance, best);
  offer(ShortestPath(work, edges, shortcuts.size()).find());
  // These round differently, and so may accept an edge at the very limit that fits() does not.
  offer(simplify_radial(work, shortcuts, tolerance));
  offer(simplify_extract(work, shortcuts, tolerance));
  return best;
}

template Vector<Index> simplify_optimal(Work&, FlatShortcutTest<2>&, double);
template Vector<Index> simplify_optimal(Work&, FlatShortcutTest<3>&, double);
template Vector<Index> simplify_optimal(Work&, EarthShortcutTest&, double);

}  // namespace frechet
