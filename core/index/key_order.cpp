#include "core/index/key_order.h"

#include <bit>

#include "core/index/grid.h"

namespace frechet {
namespace {

// An integer that sorts as the float does.
std::uint32_t sortable(float value) {
  const auto bits = std::bit_cast<std::uint32_t>(value);
  return (bits >> 31) != 0 ? ~bits : bits | 0x80000000;
}

}  // namespace

// The kind of curve, then the cell of its start: 1/4096 of the coordinates' magnitude wide.
std::uint64_t sort_prefix(const Key& key) {
  constexpr int kCellBits = 21;
  const std::uint64_t kind = static_cast<std::uint64_t>(key.space) << 20 | (key.srid & 0xFFFFF);
  const auto cell = [&](int axis) {
    return grid::spread(sortable(key.ranges[axis].low) >> (32 - kCellBits));
  };
  return kind << (2 * kCellBits) | cell(0) << 1 | cell(1);
}

int compare(const Key& a, const Key& b) {
  if (sort_prefix(a) != sort_prefix(b)) return sort_prefix(a) < sort_prefix(b) ? -1 : 1;
  // The coordinate with the highest differing bit decides. Floats of different sizes have bits of
  // different worth, so a bit counts by the power of two that it stands for.
  int order = 0;
  int highest = 0;
  for (std::size_t k = 0; k < a.used().size() / 2; ++k) {
    const std::uint32_t p = sortable(a.ranges[k].low);
    const std::uint32_t q = sortable(b.ranges[k].low);
    if (p == q) continue;
    const int bit = static_cast<int>(std::bit_width(p ^ q));
    const float larger = std::max(std::abs(a.ranges[k].low), std::abs(b.ranges[k].low));
    const int exponent = static_cast<int>(std::bit_cast<std::uint32_t>(larger) >> 23);
    const int worth = bit == 32 ? 1000 : exponent + std::min(bit, 24);
    if (worth > highest) {
      highest = worth;
      order = p < q ? -1 : 1;
    }
  }
  return order;
}

}  // namespace frechet
