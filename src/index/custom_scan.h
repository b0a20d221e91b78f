// What the custom scans share. Each stands over one index scan, in whose place the planner gets it
// at the same cost, and leaves all conditions to it. Plain server code.
#pragma once

#include "src/server/server.h"

extern "C" {
#include <executor/executor.h>
#include <nodes/extensible.h>
}

namespace frechet::pg {

// Called when the library is loaded.
void offer_custom_scans();

template <class T>
T* copy_of(const T* node) {
  return static_cast<T*>(copyObjectImpl(node));
}

Path* path_over_index_scan(const CustomPathMethods& methods, IndexPath* index_path);

// Its scan columns are those of the index scan.
CustomScan* plan_over_index_scan(const CustomScanMethods& methods, const CustomPath& path,
                                 List* targets, List* children);

IndexScanState* begin_index_scan(CustomScanState& node, EState* estate, int flags);

// The node's scan slot, still to be stored, with the columns of a row of the index scan.
TupleTableSlot* copy_columns(const CustomScanState& node, TupleTableSlot* row);

// The node's result for a row in its scan slot, or for none.
TupleTableSlot* project(const CustomScanState& node, TupleTableSlot* row);

// `Scan` starts zeroed. It has kName, begin(), next(), reset(), `base` as its first member, and the
// index scan as `child`.
template <class Scan>
Node* make_scan_state(CustomScan* /*plan*/) {
  static const CustomExecMethods kMethods = [] {
    CustomExecMethods methods{};
    methods.CustomName = Scan::kName;
    methods.BeginCustomScan = [](CustomScanState* node, EState* estate, int flags) {
      reinterpret_cast<Scan*>(node)->begin(estate, flags);
    };
    methods.ExecCustomScan = [](CustomScanState* node) {
      return project(*node, reinterpret_cast<Scan*>(node)->next());
    };
    methods.EndCustomScan = [](CustomScanState* node) {
      ExecEndNode(&reinterpret_cast<Scan*>(node)->child->ss.ps);
    };
    methods.ReScanCustomScan = [](CustomScanState* node) {
      auto* scan = reinterpret_cast<Scan*>(node);
      scan->reset();
      PlanState* child = &scan->child->ss.ps;
      if (node->ss.ps.chgParam != nullptr) UpdateChangedParamSet(child, node->ss.ps.chgParam);
      if (child->chgParam == nullptr) ExecReScan(child);
    };
    return methods;
  }();
  auto* scan = static_cast<Scan*>(palloc0(sizeof(Scan)));
  NodeSetTag(scan, T_CustomScanState);
  scan->base.methods = &kMethods;
  return reinterpret_cast<Node*>(scan);
}

}  // namespace frechet::pg
