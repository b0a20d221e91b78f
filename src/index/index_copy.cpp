// Plain server code, but for what is inside Call::run_at.
#include "src/index/index_copy.h"
#include "src/index/gist_key.h"
#include "src/index/strategies.h"

extern "C" {
#include <access/genam.h>
#include <access/relscan.h>
#include <access/tableam.h>
#include <utils/snapmgr.h>
}

namespace frechet::pg {
namespace {

template <class T>
T* zeroed_array(std::size_t count) {
  return static_cast<T*>(palloc_extended(count * sizeof(T), MCXT_ALLOC_HUGE | MCXT_ALLOC_ZERO));
}

}  // namespace

IndexCopy* IndexCopy::of(IndexScanState& scan, BlockNumber pages) {
  // No page holds more keys than this, and none takes more in a copy.
  constexpr std::size_t kKeysPerPage = BLCKSZ / 88;
  constexpr std::size_t kBytesPerKey = sizeof(KeyTree::Member) + sizeof(Row) + sizeof(Key) / 2;
  const std::size_t limit = get_hash_memory_limit();
  const std::size_t keys = pages * kKeysPerPage;
  const EState& query = *scan.ss.ps.state;
  if (keys > std::min<std::size_t>(limit / kBytesPerKey, PG_INT32_MAX) ||
      scan.iss_ScanDesc == nullptr || !IsMVCCSnapshot(query.es_snapshot) ||
      scan.ss.ss_currentRelation->rd_tableam != GetHeapamTableAmRoutine()) {
    return nullptr;
  }
  MemoryContext caller = MemoryContextSwitchTo(query.es_query_cxt);
  auto* copy = new (palloc(sizeof(IndexCopy))) IndexCopy(scan);
  copy->capacity_ = keys + 1;
  copy->read_index();
  copy->room_ = limit - std::min(limit, copy->size_ * kBytesPerKey);
  copy->found_ = zeroed_array<std::uint32_t>(copy->size_);
  const std::size_t nodes = KeyTree::nodes_for(copy->size_);
  const std::span covers(zeroed_array<Key>(nodes), nodes);
  FmgrInfo site{};
  site.fn_mcxt = CurrentMemoryContext;
  Call::run_at(site, [&](Call& call) {
    copy->tree_ = KeyTree(call.work(), {copy->members_, copy->size_}, covers);
  });
  MemoryContextSwitchTo(caller);
  return copy;
}

void IndexCopy::read_index() {
  members_ = zeroed_array<KeyTree::Member>(capacity_);
  Relation index = scan_.iss_RelationDesc;
  IndexScanDesc reader =
      index_beginscan(scan_.ss.ss_currentRelation, index, scan_.ss.ps.state->es_snapshot,
#if PG_VERSION_NUM >= 180000
                      nullptr,
#endif
                      0, 1);
  ScanKeyData order;
  ScanKeyEntryInitialize(&order, SK_ORDER_BY, 1, kCopyKeys, InvalidOid, InvalidOid,
                         index_getprocid(index, 1, GIST_DISTANCE_PROC), PointerGetDatum(this));
  index_rescan(reader, nullptr, 0, &order, 1);
  // Pages come before all rows. Only those of null values come last, and a key that has got into
  // one meanwhile is of a row too new to be visible.
  const ItemPointerData* address = index_getnext_tid(reader, ForwardScanDirection);
  const std::size_t size = size_;
  rows_ = zeroed_array<Row>(size);
  while (address != nullptr && !reader->xs_orderbynulls[0]) {
    CHECK_FOR_INTERRUPTS();
    const auto number = static_cast<std::size_t>(DatumGetFloat8(reader->xs_orderbyvals[0]));
    if (number <= size) rows_[number - 1].address = *address;
    address = index_getnext_tid(reader, ForwardScanDirection);
  }
  index_endscan(reader);
  size_ = size;
}

Datum IndexCopy::take_key(FunctionCallInfo fcinfo) {
  if (!GIST_LEAF(reinterpret_cast<GISTENTRY*>(PG_GETARG_POINTER(0)))) PG_RETURN_FLOAT8(0);
  IndexCopy& copy = *reinterpret_cast<IndexCopy*>(PG_GETARG_POINTER(1));
  // The index may have grown since its pages were counted.
  if (copy.size_ == copy.capacity_) {
    copy.capacity_ *= 2;
    copy.members_ = static_cast<KeyTree::Member*>(
        repalloc_huge(copy.members_, copy.capacity_ * sizeof(KeyTree::Member)));
  }
  Key room;
  const Key& key = key_to_search(fcinfo, GIST_DISTANCE_PROC, room);
  KeyTree::Member& member = copy.members_[copy.size_];
  member = {{}, static_cast<std::uint32_t>(copy.size_)};
  std::memcpy(&member.key, &key, key.size());
  PG_RETURN_FLOAT8(static_cast<double>(++copy.size_));
}

void IndexCopy::search(const Probe* probe) {
  std::uint32_t* end = found_;
  if (probe != nullptr) {
    tree_.search([&](Space space) -> const Neighbourhood& { return probe->in(space); },
                 [&](std::uint32_t id) {
                   *end++ = id;
                   return true;
                 });
  }
  to_return_ = {found_, end};
}

TupleTableSlot* IndexCopy::next_row() {
  while (!to_return_.empty()) {
    CHECK_FOR_INTERRUPTS();
    Row& row = rows_[to_return_.front()];
    to_return_ = to_return_.subspan(1);
    if (fetch(row)) return scan_.ss.ss_ScanTupleSlot;
  }
  return nullptr;
}

// Puts the row in the scan's slot, if it is visible.
bool IndexCopy::fetch(Row& row) {
  TupleTableSlot* slot = scan_.ss.ss_ScanTupleSlot;
  if (row.invisible) return false;
  if (row.tuple != nullptr) {
    ExecForceStoreHeapTuple(row.tuple, slot, false);
    slot->tts_tid = row.tuple->t_self;
    slot->tts_tableOid = row.tuple->t_tableOid;
    return true;
  }
  const EState& query = *scan_.ss.ps.state;
  ItemPointerData address = row.address;
  bool more = false;
  row.invisible = !table_index_fetch_tuple(scan_.iss_ScanDesc->xs_heapfetch, &address,
                                           query.es_snapshot, slot, &more, nullptr);
  if (row.invisible) return false;
  // The allocator rounds sizes up.
  const std::size_t bytes =
      2 * (HEAPTUPLESIZE + ExecFetchSlotHeapTuple(slot, false, nullptr)->t_len);
  if (bytes <= room_) {
    room_ -= bytes;
    MemoryContext caller = MemoryContextSwitchTo(query.es_query_cxt);
    row.tuple = ExecCopySlotHeapTuple(slot);
    MemoryContextSwitchTo(caller);
  }
  return true;
}

}  // namespace frechet::pg
