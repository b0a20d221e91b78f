#include <cstring>

#include "src/call/operand_cache.h"

namespace frechet::pg {
namespace {

constexpr std::size_t kShelfSize = 8192;
constexpr std::size_t kShelfBytes = std::size_t{32} << 20;
constexpr std::size_t kWorthShelving = 24;

// The cache that opened its shelf last, while it lives.
OperandCache* latest_shelf = nullptr;

bool is_pointer(Bytes passed) { return VARATT_IS_EXTERNAL(passed.data()); }

}  // namespace

OperandCache::Place& OperandCache::place_for(Bytes passed) {
  varatt_external pointer{};
  std::memcpy(&pointer, VARDATA_EXTERNAL(passed.data()), sizeof pointer);
  return shelf_[pointer.va_valueid % kShelfSize];  // a table's values are numbered in sequence
}

void OperandCache::shelve(const Work& work, int slot) {
  std::unique_ptr<Operand>& operand = last_[slot];
  ++changes_[slot];
  // Rows come again only if both arguments keep changing, as in a join.
  if (operand->mark() != Mark::kHierarchy || !is_pointer(operand->passed()) ||
      std::ranges::min(changes_) < kWorthShelving) {
    return;
  }
  if (shelf_.empty()) {
    shelf_.resize(kShelfSize);
    latest_shelf = this;
  }
  Place& place = place_for(operand->passed());
  place = {std::move(operand), true};
  // A few steps at a time, for the other argument alone may take more than the shelf's room.
  constexpr int kSteps = 256;
  const auto is_full = [&] { return work.used() >= std::min(kShelfBytes, work.limit() / 16); };
  for (int step = 0; step < kSteps && is_full(); ++step) {
    Place& old = shelf_[hand_++ % kShelfSize];
    if (!std::exchange(old.recent, false)) old.operand.reset();
  }
  if (is_full()) place.operand.reset();
}

Operand& OperandCache::get(Work& work, MemoryContext scratch, int slot, const char* name,
                           Datum datum) {
  std::unique_ptr<Operand>& last = last_[slot];
  const Bytes passed = bytes_of(datum);
  if (last && last->holds(passed)) return *last;
  const bool expect_whole = last && last->mark() != Mark::kHierarchy;
  if (last) shelve(work, slot);
  last.reset();
  if (!shelf_.empty() && is_pointer(passed)) {
    std::unique_ptr<Operand>& shelved = place_for(passed).operand;
    if (shelved && shelved->holds(passed)) last.swap(shelved);
  }
  if (!last) last = std::make_unique<Operand>(work, scratch, name, passed, expect_whole);
  last->rename(name);
  return *last;
}

void OperandCache::clear() {
  if (latest_shelf == this) latest_shelf = nullptr;
  last_ = {};
  shelf_.clear();
  changes_ = {};
}

const Signature* OperandCache::shelved_signature(Datum datum) {
  if (latest_shelf == nullptr || !VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum))) return nullptr;
  const Bytes passed = bytes_of(datum);
  const std::unique_ptr<Operand>& shelved = latest_shelf->place_for(passed).operand;
  return shelved && shelved->holds(passed) ? &shelved->track(shelved->space()).signature()
                                           : nullptr;
}

}  // namespace frechet::pg
