// The leaves of a GiST index in memory, and the rows that searches of them have found.
//
// It lasts for one run of a query, and so for one snapshot: every row that this can see is in the
// index before the copy is made, and stays as it is. Memory is that of a hash join's table at most.
#pragma once

#include "core/index/key_tree.h"
#include "src/index/probe.h"

extern "C" {
#include <nodes/execnodes.h>
}

namespace frechet::pg {

class IndexCopy {
 public:
  // In the query's memory. Null if the scan's index, of this many pages, cannot be copied.
  static IndexCopy* of(IndexScanState& scan, BlockNumber pages);

  // The index's distance function for kCopyKeys. GiST gives keys to support functions and rows to
  // its caller, so an ordered scan pairs them: the distance of a leaf is its number in the copy.
  static Datum take_key(FunctionCallInfo fcinfo);

  // A null probe finds nothing.
  void search(const Probe* probe);

  // The next visible row that the search found, in the scan's slot, or null.
  TupleTableSlot* next_row();

 private:
  struct Row {
    ItemPointerData address;
    bool invisible;
    HeapTuple tuple;  // null until it is found, and after that if there is no room
  };

  explicit IndexCopy(IndexScanState& scan) : scan_(scan) {}
  void read_index();
  bool fetch(Row& row);

  IndexScanState& scan_;
  std::size_t room_ = 0;  // for tuples, in bytes
  KeyTree::Member* members_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
  Row* rows_ = nullptr;
  KeyTree tree_;
  std::uint32_t* found_ = nullptr;
  std::span<const std::uint32_t> to_return_;
};

}  // namespace frechet::pg
