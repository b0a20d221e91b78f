#include "core/track/despike.h"

#include <unordered_map>

#include "core/track/fix_tree.h"
#include "core/track/track_simplify.h"
#include "core/track/track_times.h"

namespace frechet {
namespace {

constexpr Index kNone = std::numeric_limits<Index>::max();

// Level k holds the vertices at which a longest chain of k + 1 vertices ends. A vertex that can be
// reached from a level can be reached from all lower ones, so its own is found by bisection.
template <int D>
class LongestChain {
 public:
  LongestChain(Work& work, const ScaledPair<D>& scaled, Space space, const Times& times,
               double max_speed)
      : work_(work),
        curve_(scaled.a()),
        scale_(scaled.scale()),
        space_(space),
        times_(times),
        max_speed_(max_speed),
        links_(work, times.size()),
        levels_(&work),
        trees_(&work) {
    levels_.reserve(times.size());
    for (Index vertex = 0; vertex < times.size(); ++vertex) add(vertex);
  }

  [[nodiscard]] Vector<Index> vertices() const {
    Index vertex = levels_.back().newest;
    for (Index other = vertex; other != kNone; other = links_[other].older) {
      if (links_[other].length <= links_[vertex].length) vertex = other;
    }
    Vector<Index> chain(levels_.size(), &work_);
    for (std::size_t k = chain.size(); k-- > 0; vertex = links_[vertex].before) {
      work_.poll();
      chain[k] = vertex;
    }
    return chain;
  }

 private:
  // Most levels hold one or two vertices. Beyond this many, they move from a list into trees.
  static constexpr Index kListed = 32;

  struct Link {
    Index before;   // in the chain
    Index older;    // in the level's list
    double length;  // of the chain, which settles ties: a spike makes it longer
  };
  struct Level {
    Index newest = kNone;
    Index count = 0;
  };

  [[nodiscard]] bool in_time(Index from, Index to, double distance) const {
    return distance == 0 ||
           length_of_chord(space_, distance) <= max_speed_ * (times_[to] - times_[from]) * scale_;
  }

  // The step to `vertex` from a level; `before` is kNone if there is none.
  [[nodiscard]] Link step_from(std::size_t level, Index vertex) const {
    const Point<D> point = curve_[vertex];
    Link best{kNone, kNone, kInfinity};
    const auto offer = [&](Index from) {
      const double distance = norm(curve_[from] - point);
      const double length = links_[from].length + distance;
      if (length < best.length && in_time(from, vertex, distance)) best = {from, kNone, length};
    };
    for (Index from = levels_[level].newest; from != kNone; from = links_[from].older) offer(from);
    if (levels_[level].count <= kListed) return best;
    const Vector<FixTree<D>>& trees = trees_.at(level);
    for (auto tree = trees.rbegin(); tree != trees.rend() && best.before == kNone; ++tree) {
      const auto found = tree->find(work_, curve_, point, [&](Index from, double distance2) {
        return in_time(from, vertex, std::sqrt(distance2));
      });
      if (found) offer(*found);
    }
    return best;
  }

  void add(Index vertex) {
    Link link{kNone, kNone, 0};
    // The vertex belongs in a level from `low` to `high`, and mostly in the highest.
    std::size_t low = 0;
    std::size_t high = levels_.size();
    for (std::size_t stride = 1; low < high; stride *= 2) {
      work_.poll();
      const std::size_t tried = high - std::min(stride, (high - low + 1) / 2);
      if (const Link step = step_from(tried, vertex); step.before == kNone) {
        high = tried;
      } else {
        link = step;
        low = tried + 1;
      }
    }
    if (low == levels_.size()) levels_.emplace_back();
    Level& level = levels_[low];
    if (level.count > 0 && level.count % kListed == 0) move_into_tree(low);
    link.older = std::exchange(level.newest, vertex);
    ++level.count;
    links_[vertex] = link;
  }

  // Trees of one size merge, so a level has O(log n) of them.
  void move_into_tree(std::size_t level) {
    Vector<Index> vertices(&work_);
    for (Index& next = levels_[level].newest; next != kNone; next = links_[next].older)
      vertices.push_back(next);
    Vector<FixTree<D>>& trees = trees_[level];
    for (; !trees.empty() && trees.back().vertices().size() == vertices.size(); trees.pop_back()) {
      const Vector<Index>& more = trees.back().vertices();
      vertices.insert(vertices.end(), more.begin(), more.end());
    }
    trees.emplace_back(work_, curve_, std::move(vertices));
  }

  Work& work_;
  const Curve<D>& curve_;
  double scale_;
  Space space_;
  const Times& times_;
  double max_speed_;
  Buffer<Link> links_;
  Vector<Level> levels_;
  std::pmr::unordered_map<std::size_t, Vector<FixTree<D>>> trees_;
};

}  // namespace

Shape despike(Work& work, Track& track, double max_speed) {
  const Times times(work, track);
  if (track.size() < 2 || max_speed == kInfinity) return as_line(work, track);
  const Vector<Index> kept = with_dimensions(track.space(), [&](auto d) {
    const ScaledPair scaled(work, track.vertices(d), track.vertices(d));
    return LongestChain(work, scaled, track.space(), times, max_speed).vertices();
  });
  return subsequence(work, track.shape(), kept);
}

}  // namespace frechet
