// The keys of the GIN index, which say where a track goes. docs/storage.md has the format.
//
// A row has a key for its space and SRID; one for each cell that it visits, at a level chosen so
// that they are few beside its vertices; and an outline, filed under the cell of its median.
// O(n) for a row.
#pragma once

#include <bit>
#include <cstring>

#include "core/index/grid.h"
#include "core/index/outline.h"
#include "core/index/signature.h"

namespace frechet {

// Rows use every second level, which halves the number of cells that a search must look up.
inline constexpr int kLevelStep = 2;

constexpr int top_row_level(Space space) { return space == Space::kEarth ? 48 : 58; }

// Set in the number of an outline. Kinds have no chart, and so come first.
inline constexpr grid::Number kOutlineFlag = grid::Number{0x10} << grid::kChartShift;
inline constexpr grid::Number kLastKind = (grid::Number{1} << grid::kChartShift) - 1;

// Bytes that sort as their numbers do.
class VisitKey {
 public:
  explicit VisitKey(grid::Number number);
  VisitKey(grid::Number number, Bytes outline);

  static grid::Number number_in(Bytes key) {
    std::array<std::uint64_t, 2> halves{};
    if (key.size() >= sizeof halves) {
      std::memcpy(halves.data(), key.data(), sizeof halves);
    } else {
      std::ranges::copy(key, reinterpret_cast<std::byte*>(halves.data()));
    }
    const auto value = [](std::uint64_t half) {
      return std::endian::native == std::endian::big ? half : __builtin_bswap64(half);
    };
    return grid::Number{value(halves[0])} << 64 | value(halves[1]);
  }
  static Bytes outline_in(Bytes key) {
    return key.subspan(std::min(key.size(), sizeof(grid::Number)));
  }

  [[nodiscard]] Bytes bytes() const { return {bytes_.data(), size_}; }

 private:
  std::array<std::byte, sizeof(grid::Number) + kLongestOutline> bytes_;
  std::size_t size_ = sizeof(grid::Number);
};

grid::Number kind_of(const Signature& signature);

// The only key of a row that cannot be measured. No query is of its kind, so all find it.
inline VisitKey unknown_kind() { return VisitKey(kLastKind); }

template <int D>
Vector<VisitKey> visit_keys(Work& work, const Signature& signature, const Curve<D>& curve);

}  // namespace frechet
