// The least sum of costs along a monotone path through a lattice, column by column.
//
// A cell is dropped if its cost, with the least that is still to pay, is over a known bound; and
// with it all that only it leads to.
// The result is exact but for the rounding of the sum.
// O(cells kept) time. Memory is O(rows), plus one byte for each cell kept if choices are recorded.
//
// A Rule has columns(), rows(), a type Cell whose default value is unreached and whose cost() is
// the least that a path through it has cost so far, cell(i, j, left, below, diagonal, choice), and
// least_to_come(i, j), which bounds from below what such a path goes on to cost.
#pragma once

#include <cstdint>

#include "core/morphing/band.h"

namespace frechet {

// What the rule chose in each cell that was computed.
class Choices {
 public:
  explicit Choices(Work& work) : arena_(&work), columns_(&work) {}

  void add_column(std::size_t from, const std::uint8_t* choices, std::size_t count) {
    auto* copy = static_cast<std::uint8_t*>(arena_.allocate(count + 1, 1));
    std::copy_n(choices, count, copy);
    columns_.emplace_back(copy, from);
  }
  [[nodiscard]] std::uint8_t at(std::size_t i, std::size_t j) const {
    return columns_[i].first[j - columns_[i].second];
  }

 private:
  std::pmr::monotonic_buffer_resource arena_;
  Deque<std::pair<const std::uint8_t*, std::size_t>> columns_;
};

// Returns the last cell, which is unreached if every path in the band costs more than `bound`.
template <class Rule>
typename Rule::Cell cheapest(Work& work, const Rule& rule, const Band& band, double bound,
                             Choices* choices) {
  using Cell = typename Rule::Cell;
  const std::size_t rows = rule.rows();
  const double limit = std::min(bound * (1 + 1e-9), std::numeric_limits<double>::max());
  const Buffer<Cell> cells(work, rows);
  const Buffer<std::uint8_t> chosen(work, rows);
  // cells[from, to) is what survives of the column before.
  std::size_t from = 0;
  std::size_t to = 0;
  for (std::size_t i = 0; i < rule.columns(); ++i) {
    const std::size_t first = std::max(from, band.from(i));
    const std::size_t end = std::min(rows, band.to(i));
    Cell diagonal = first > from && first <= to ? cells[first - 1] : Cell{};
    Cell below{};
    std::size_t first_kept = rows;
    std::size_t end_kept = 0;
    std::size_t j = first;
    for (; j < end && (j <= to || end_kept == j); ++j) {
      work.poll();
      const Cell left = j < to ? cells[j] : Cell{};
      cells[j] = below = rule.cell(i, j, left, below, diagonal, chosen[j]);
      diagonal = left;
      if (below.cost() + rule.least_to_come(i, j) <= limit)
        std::tie(first_kept, end_kept) = std::pair(std::min(first_kept, j), j + 1);
    }
    if (end_kept == 0) return {};
    if (choices != nullptr) choices->add_column(first, chosen.data() + first, j - first);
    std::tie(from, to) = std::pair(first_kept, end_kept);
  }
  return to == rows ? cells[rows - 1] : Cell{};
}

// A bound for cheapest(): the cost of the best path near a monotone morphing.
template <class Rule, int D>
double cost_near(Work& work, const Rule& rule, const Subdivision<D>& a, const Subdivision<D>& b,
                 const Morphing& guide) {
  constexpr std::size_t kRadius = 3;
  return cheapest(work, rule, Band(work, a, b, guide, kRadius), kInfinity, nullptr).cost();
}

}  // namespace frechet
