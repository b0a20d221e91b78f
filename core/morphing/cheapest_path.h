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

// Not a character type, whose stores would make the compiler load everything else anew.
enum class Choice : std::uint8_t {};

// What the rule chose in each cell that was computed.
class Choices {
 public:
  explicit Choices(Work& work) : arena_(&work), columns_(&work) {}

  void add_column(std::size_t from, const Choice* choices, std::size_t count) {
    auto* copy = static_cast<Choice*>(arena_.allocate(count + 1, 1));
    std::copy_n(choices, count, copy);
    columns_.emplace_back(copy, from);
  }
  [[nodiscard]] std::uint8_t at(std::size_t i, std::size_t j) const {
    return static_cast<std::uint8_t>(columns_[i].first[j - columns_[i].second]);
  }

 private:
  std::pmr::monotonic_buffer_resource arena_;
  Deque<std::pair<const Choice*, std::size_t>> columns_;
};

// Returns the last cell, which is unreached if every path in the band costs more than `bound`.
template <class Rule>
typename Rule::Cell cheapest(Work& work, const Rule& rule, const Band& band, double bound,
                             Choices* choices) {
  using Cell = typename Rule::Cell;
  const std::size_t rows = rule.rows();
  const double limit = std::min(bound * (1 + 1e-9), std::numeric_limits<double>::max());
  const Buffer<Cell> cells(work, rows);
  const Buffer<Choice> chosen(work, rows);
  // cells[from, to) is what survives of the column before.
  std::size_t from = 0;
  std::size_t to = 0;
  for (std::size_t i = 0; i < rule.columns(); ++i) {
    const std::size_t first = std::max(from, band.from(i));
    const std::size_t end = std::min(rows, band.to(i));
    Cell diagonal = first > from && first <= to ? cells[first - 1] : Cell{};
    Cell below{};
    const auto add = [&](std::size_t j, const Cell& left) {
      work.poll();
      std::uint8_t choice = 0;
      below = rule.cell(i, j, left, below, diagonal, choice);
      diagonal = left;
      cells[j] = below;
      chosen[j] = static_cast<Choice>(choice);
    };
    const auto kept = [&](std::size_t j) {
      return cells[j].cost() + rule.least_to_come(i, j) <= limit;
    };
    std::size_t j = first;
    for (const std::size_t beside = std::min(end, to); j < beside; ++j) add(j, cells[j]);
    for (; j < end && (j == to || (j > first && kept(j - 1))); ++j) add(j, {});
    if (choices != nullptr) choices->add_column(first, chosen.data() + first, j - first);
    for (from = first; from < j && !kept(from);) ++from;
    if (from == j) return {};
    for (to = j; !kept(to - 1);) --to;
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
