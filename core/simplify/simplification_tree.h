// The simplification hierarchy of a line: a binary tree over its inner vertices.
//
// A vertex whose index is an odd multiple of `half`, a power of two, splits the stretch that
// reaches `half` to either side of it (or to the end of the line). Its error bounds the Fréchet
// distance between that stretch and the edge across it. Extraction keeps a vertex when its error is
// over the tolerance, and only then looks below it, so errors need not shrink down the tree. It
// takes time in proportion to the vertices that it keeps, plus O(log n).
#pragma once

#include <array>
#include <bit>

#include "core/simplify/shortcut_test.h"
#include "core/simplify/subsequence.h"

namespace frechet {

class SimplificationTree {
 public:
  explicit SimplificationTree(std::size_t size)
      : size_(size), root_(size > 2 ? std::bit_floor(size - 2) : 0) {
    std::size_t rank = 2;
    for (std::size_t half = root_; half > 0; half /= 2) {
      first_rank_[std::countr_zero(half)] = static_cast<Index>(rank);
      rank += (size - 2 + half) / (2 * half);
    }
  }

  // Vertices are ranked coarse to fine: the two ends, the root, and so on level by level.
  [[nodiscard]] std::size_t rank(std::size_t vertex) const {
    if (vertex == 0 || vertex == size_ - 1) return vertex == 0 ? 0 : 1;
    const int level = std::countr_zero(vertex);
    return first_rank_[level] + (vertex >> (level + 1));
  }

  template <class Visit>
  void in_rank_order(Visit visit) const {
    if (size_ > 0) visit(std::size_t{0});
    if (size_ > 1) visit(size_ - 1);
    for (std::size_t half = root_; half > 0; half /= 2) {
      for (std::size_t vertex = half; vertex + 1 < size_; vertex += 2 * half) visit(vertex);
    }
  }

  // The error of a vertex in units of shortcuts.extent(), which makes it fit a float; rounded up.
  [[nodiscard]] float error(ShortcutTest& shortcuts, std::size_t vertex) const {
    if (vertex == 0 || vertex == size_ - 1) return 0;
    const std::size_t half = std::size_t{1} << std::countr_zero(vertex);
    const double width = shortcuts.width(vertex - half, std::min(vertex + half, size_ - 1));
    if (width == 0) return 0;
    return static_cast<float>(std::max(width / shortcuts.extent(), 1e-30) * (1 + 2e-7));
  }

  // `too_coarse(vertex)` tells whether its error is over the tolerance. Returns nothing once more
  // than `most` vertices would be kept.
  template <class TooCoarse>
  Vector<Index> extract(Work& work, std::size_t most, TooCoarse too_coarse) const {
    Vector<Index> kept(1, 0, &work);
    // `half` describes the largest stretch from the last kept vertex that is still in question.
    for (std::size_t half = root_; kept.back() + std::size_t{1} < size_;) {
      work.poll();
      const std::size_t first = kept.back();
      if (half > 0 && (first + half + 1 >= size_ || too_coarse(first + half))) {
        half /= 2;
        continue;
      }
      if (kept.size() == most) return Vector<Index>(&work);
      kept.push_back(
          static_cast<Index>(std::min(first + std::max<std::size_t>(2 * half, 1), size_ - 1)));
      half = (std::size_t{1} << std::countr_zero(kept.back())) / 2;
    }
    return kept;
  }

 private:
  std::size_t size_;
  std::size_t root_;
  std::array<Index, 32> first_rank_{};
};

}  // namespace frechet
