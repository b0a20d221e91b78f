// Lower bounds on what the rest of a time warping costs.
//
// Give each vertex a price, so that no leash is shorter than the prices of its two ends together.
// A walk pairs every vertex, and so costs at least the sum of all prices. Here one curve takes its
// whole distance from the other, and the other what is then left of its own. Vertices are priced in
// a bounded number of groups, by their boxes: O(n + m).
#pragma once

#include "core/base/curve.h"

namespace frechet {

template <int D>
class VertexPrices {
 public:
  VertexPrices(Work& work, const Curve<D>& a, const Curve<D>& b)
      : work_(work), groups_{Groups(work, a), Groups(work, b)}, gaps_(&work) {
    gaps_.reserve(groups_[0].boxes.size() * groups_[1].boxes.size());
    for (const Box<D>& p : groups_[0].boxes) {
      for (const Box<D>& q : groups_[1].boxes) {
        double gap2 = 0;
        for (int k = 0; k < D; ++k)
          gap2 += square(std::max({p.low[k] - q.high[k], q.low[k] - p.high[k], 0.0}));
        gaps_.push_back(std::sqrt(gap2));
      }
    }
  }

  // By curve and vertex: the prices of the vertices after it, if curve `first` takes all it can.
  [[nodiscard]] std::array<Vector<double>, 2> to_come(std::size_t first) const {
    std::array<GroupPrices, 2> prices{};
    const std::array<std::size_t, 2> strides{groups_[1].boxes.size(), 1};
    for (const std::size_t own : {first, 1 - first}) {
      const std::size_t other = 1 - own;
      for (std::size_t i = 0; i < groups_[own].boxes.size(); ++i) {
        double price = kInfinity;
        for (std::size_t j = 0; j < groups_[other].boxes.size(); ++j)
          price = std::min(price, gaps_[i * strides[own] + j * strides[other]] - prices[other][j]);
        prices[own][i] = price;
      }
    }
    return {groups_[0].sums(work_, prices[0]), groups_[1].sums(work_, prices[1])};
  }

 private:
  static constexpr std::size_t kMostGroups = 64;
  using GroupPrices = std::array<double, kMostGroups>;

  struct Groups {
    Groups(Work& work, const Curve<D>& curve)
        : vertices(curve.size()), size(kFan * (2 + vertices / (kFan * kMostGroups))), boxes(&work) {
      boxes.reserve(kMostGroups);
      const BoxLevel<D>& level = curve.level(0);
      for (std::size_t box = 0; box < level.count; ++box) {
        work.poll();
        const Box<D> next{level.low.point(box), level.high.point(box)};
        if (box * kFan == boxes.size() * size) boxes.push_back(next);
        boxes.back() = enclosing(boxes.back(), next);
      }
    }

    [[nodiscard]] Vector<double> sums(Work& work, const GroupPrices& prices) const {
      Vector<double> after(vertices, &work);
      double sum = 0;
      for (std::size_t group = boxes.size(), vertex = vertices; group-- > 0;) {
        work.poll();
        for (; vertex > group * size; sum += prices[group]) after[--vertex] = sum;
      }
      return after;
    }

    std::size_t vertices;
    std::size_t size;  // of each but the last
    Vector<Box<D>> boxes;
  };

  Work& work_;
  std::array<Groups, 2> groups_;
  Vector<double> gaps_;  // between the groups of a and those of b, row by row
};

}  // namespace frechet
