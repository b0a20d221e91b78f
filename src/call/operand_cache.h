// The operands that a call site has had lately.
//
// It keeps the last of each argument, so one that stays the same is prepared once. It also shelves
// the latest hierarchies, because a join meets the same rows again, and fetching a sketch
// from TOAST costs more than deciding on it. Nothing outlives the call site.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "src/call/operand.h"

namespace frechet::pg {

class OperandCache {
 public:
  OperandCache() = default;
  OperandCache(const OperandCache&) = delete;
  OperandCache& operator=(const OperandCache&) = delete;
  ~OperandCache() { clear(); }

  // The operand lasts until the next call for the same slot, 0 or 1.
  Operand& get(Work& work, MemoryContext scratch, int slot, const char* name, Datum datum);

  // What the slot got last, or null.
  [[nodiscard]] Operand* last(int slot) const { return last_[slot].get(); }

  void clear();

  // The signature of a hierarchy that some call site has shelved, or null. A join's outer row has
  // mostly been an inner one before.
  static const Signature* shelved_signature(Datum datum);

 private:
  struct Place {
    std::unique_ptr<Operand> operand;
    bool recent = false;  // put here since the hand last passed
  };

  Place& place_for(Bytes passed);
  void shelve(const Work& work, int slot);

  std::array<std::unique_ptr<Operand>, 2> last_;
  std::vector<Place> shelf_;
  std::size_t hand_ = 0;                  // goes round the shelf to make room
  std::array<std::size_t, 2> changes_{};  // of each slot
};

}  // namespace frechet::pg
