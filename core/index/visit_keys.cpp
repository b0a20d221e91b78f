#include "core/index/visit_keys.h"

namespace frechet {
namespace {

using grid::Number;

// A row gets at most one cell for this many vertices, within these limits.
constexpr std::size_t kVerticesPerCell = 4;
constexpr std::size_t kFewestCells = 8;
constexpr std::size_t kMostCells = 512;

void sort_and_merge(Vector<Number>& cells) {
  std::ranges::sort(cells);
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
}

// Every cell of the level within `margin` of the curve, and some beside those.
template <int D>
Vector<Number> cells_visited(Work& work, Space space, const Curve<D>& curve,
                             const LengthProfile<D>& profile, int level, double margin) {
  Vector<Number> cells(&work);
  grid::Patch last{};
  const auto add = [&](const Box<D>& box) {
    work.poll();
    grid::each_patch(space, widened(box, margin), [&](const grid::Patch& patch) {
      if (std::exchange(last, patch.coarsened(level)) == patch.coarsened(level)) return;
      if (cells.size() + 16 > cells.capacity()) sort_and_merge(cells);
      patch.each_cell(level, [&](Number cell) { cells.push_back(cell); });
    });
  };
  cells.reserve(16 * kMostCells);
  const double step = grid::width(level) / 2;
  // Only a curve that dwarfs the grid has so many steps.
  if (!(profile.length() / step < 1e6)) {
    add(curve.box());
  } else {
    for (std::size_t edge = 0; edge < curve.edges(); ++edge) {
      const auto steps = static_cast<std::size_t>(profile.edge_length(edge) / step) + 1;
      Point<D> from = curve[edge];
      for (std::size_t k = 1; k <= steps; ++k) {
        Box<D> box = box_of(from);
        from = interpolated(curve[edge], curve[edge + 1],
                            static_cast<double>(k) / static_cast<double>(steps));
        extend(box, from);
        add(box);
      }
    }
  }
  sort_and_merge(cells);
  return cells;
}

}  // namespace

VisitKey::VisitKey(Number number) {
  for (std::size_t k = 0; k < size_; ++k)
    bytes_[k] = static_cast<std::byte>(number >> (grid::kChartShift - 8 * k));
  while (size_ > 0 && bytes_[size_ - 1] == std::byte{0}) --size_;
}

VisitKey::VisitKey(Number number, Bytes outline) : VisitKey(number) {
  std::ranges::copy(outline, &bytes_[sizeof number]);
  size_ = sizeof number + outline.size();
}

Number kind_of(const Signature& signature) {
  return (Number{1U + static_cast<unsigned>(signature.space)} << 32 |
          static_cast<std::uint32_t>(signature.srid))
         << 80;
}

template <int D>
Vector<VisitKey> visit_keys(Work& work, const Signature& signature, const Curve<D>& curve) {
  const LengthProfile<D> profile(work, curve);
  const double margin = reach_of(signature, 0);
  const std::size_t most = std::clamp(curve.size() / kVerticesPerCell, kFewestCells, kMostCells);
  const int top = top_row_level(signature.space);
  int level =
      grid::level_for(std::max(profile.length() / static_cast<double>(4 * most), 4 * margin));
  level = std::min(level + level % kLevelStep, top);
  Vector<Number> cells = cells_visited(work, signature.space, curve, profile, level, margin);
  while (cells.size() > most && level < top) {
    level += kLevelStep;
    for (Number& cell : cells) cell = grid::ancestor(cell, level);
    sort_and_merge(cells);
  }

  Vector<VisitKey> keys(1, VisitKey(kind_of(signature)), &work);
  keys.reserve(cells.size() + 2);
  for (const Number cell : cells) keys.emplace_back(cell);
  std::array<std::byte, kLongestOutline> room{};
  const Bytes outline(room.data(), write_outline(curve, profile, margin, room.data()));
  grid::each_patch(
      signature.space, box_of(profile.median(grid::width(0))), [&](const grid::Patch& patch) {
        patch.each_cell(0, [&](Number cell) { keys.emplace_back(cell | kOutlineFlag, outline); });
      });
  return keys;
}

template Vector<VisitKey> visit_keys(Work&, const Signature&, const Curve<2>&);
template Vector<VisitKey> visit_keys(Work&, const Signature&, const Curve<3>&);

}  // namespace frechet
