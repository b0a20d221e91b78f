// The operands that a call site has had lately.
//
// It keeps the last of each argument, so one that stays the same is prepared once. It also shelves
// a fixed number of hierarchies, because a join meets the same rows again, and fetching a sketch
// from TOAST costs more than deciding on it.
#pragma once

#include <array>
#include <cstring>
#include <memory>
#include <vector>

#include "src/operand.h"

namespace frechet::pg {

class OperandCache {
 public:
  // The operand lasts until the next call for the same slot, 0 or 1.
  Operand& get(Work& work, MemoryContext scratch, int slot, const char* name, Datum datum) {
    std::unique_ptr<Operand>& last = last_[slot];
    const Bytes passed = bytes_of(datum);
    if (last && last->holds(passed)) return *last;
    const bool expect_whole = last && last->mark() != Mark::kHierarchy;
    if (last && !expect_whole && is_pointer(last->passed()) &&
        work.used() < std::min(kShelfBytes, work.limit() / 16)) {
      if (++offered_ == kWorthShelving) shelf_.resize(kShelfSize);
      if (!shelf_.empty()) last.swap(place_for(last->passed()));
    }
    last.reset();
    if (!shelf_.empty() && is_pointer(passed)) {
      std::unique_ptr<Operand>& shelved = place_for(passed);
      if (shelved && shelved->holds(passed)) last.swap(shelved);
    }
    if (!last) last = std::make_unique<Operand>(work, scratch, name, passed, expect_whole);
    last->rename(name);
    return *last;
  }

  void clear() { *this = {}; }

 private:
  static constexpr std::size_t kShelfSize = 4096;
  static constexpr std::size_t kShelfBytes = std::size_t{32} << 20;
  static constexpr std::size_t kWorthShelving = 64;

  static bool is_pointer(Bytes passed) { return VARATT_IS_EXTERNAL(passed.data()); }

  std::unique_ptr<Operand>& place_for(Bytes passed) {
    varatt_external pointer{};
    std::memcpy(&pointer, VARDATA_EXTERNAL(passed.data()), sizeof pointer);
    return shelf_[pointer.va_valueid % kShelfSize];  // a table's values are numbered in sequence
  }

  std::array<std::unique_ptr<Operand>, 2> last_;
  std::vector<std::unique_ptr<Operand>> shelf_;
  std::size_t offered_ = 0;
};

}  // namespace frechet::pg
