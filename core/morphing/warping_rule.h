// The walk along two curves' vertices with the least sum of leashes, as a rule for cheapest_path.h.
// A cell costs O(1), and one square root's rounding.
#pragma once

#include "core/base/space.h"
#include "core/morphing/cheapest_path.h"

namespace frechet {

template <int D>
struct WarpingRule {
  enum Move : std::uint8_t { kBoth, kOnlyA, kOnlyB };

  struct Cell {
    double sum = kInfinity;
    [[nodiscard]] double cost() const { return sum; }
  };

  [[nodiscard]] std::size_t columns() const { return a.size(); }
  [[nodiscard]] std::size_t rows() const { return b.size(); }

  [[nodiscard]] double least_to_come(std::size_t /*i*/, std::size_t /*j*/) const { return 0; }

  Cell cell(std::size_t i, std::size_t j, const Cell& left, const Cell& below, const Cell& diagonal,
            std::uint8_t& choice) const {
    const double earlier = i + j == 0 ? 0 : std::min(left.sum, diagonal.sum);
    const int only_a = left.sum < diagonal.sum ? kOnlyA : kBoth;
    const int only_b = below.sum < earlier ? kOnlyB : kBoth;
    choice = static_cast<std::uint8_t>(only_a | only_b);  // kOnlyB wins
    return {std::min(earlier, below.sum) + length_of_chord(space, norm(a[i] - b[j]))};
  }

  [[nodiscard]] Morphing trace(Work& work, const Choices& choices) const {
    Morphing walk(&work);
    walk.reserve(a.size() + b.size() + 1);
    walk.push_back({a.end(), b.end()});
    for (std::size_t i = a.size() - 1, j = b.size() - 1; i + j > 0;) {
      work.poll();
      const std::uint8_t move = choices.at(i, j);
      if ((move & kOnlyB) == 0) --i;
      if (move != kOnlyA) --j;
      walk.push_back({a.vertex(i), b.vertex(j)});
    }
    append(walk, {});  // a curve of one vertex ends where it starts
    std::reverse(walk.begin(), walk.end());
    return walk;
  }

  const Curve<D>& a;
  const Curve<D>& b;
  Space space;
};

}  // namespace frechet
