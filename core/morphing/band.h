// The cells of a diagram that lie near a known morphing. A search kept inside takes linear time,
// and may miss a better path outside. O(n + m) to build, O(1) a question.
#pragma once

#include "core/base/subdivision.h"

namespace frechet {

class Band {
 public:
  // The whole diagram.
  explicit Band(Work& work) : low_(&work), high_(&work) {}

  // The cells of the chains' diagram within `radius` cells of a monotone morphing of their curves.
  template <int D>
  Band(Work& work, const Subdivision<D>& a, const Subdivision<D>& b, const Morphing& guide,
       std::size_t radius)
      : low_(&work), high_(&work), radius_(radius) {
    low_.reserve(a.edges());
    high_.reserve(a.edges());
    Index row = 0;
    for (const Step& step : guide) {
      work.poll();
      const Index below = row;
      while (row + 1 < b.edges() && b.position(row + 1) <= step.b) ++row;
      if (!high_.empty()) high_.back() = row;
      while (low_.size() < a.edges() && a.position(low_.size()) <= step.a) {
        low_.push_back(below);
        high_.push_back(row);
      }
    }
  }

  [[nodiscard]] bool whole() const { return low_.empty(); }

  // The rows of a column are [from(column), to(column)); `to` may be past the last row.
  [[nodiscard]] std::size_t from(std::size_t column) const {
    if (whole()) return 0;
    const std::size_t low = low_[std::min(column - std::min(column, radius_), low_.size() - 1)];
    return low - std::min(low, radius_);
  }
  [[nodiscard]] std::size_t to(std::size_t column) const {
    if (whole()) return std::numeric_limits<std::size_t>::max();
    return high_[std::min(column + radius_, high_.size() - 1)] + radius_ + 1;
  }

 private:
  Vector<Index> low_;
  Vector<Index> high_;
  std::size_t radius_ = 0;
};

}  // namespace frechet
