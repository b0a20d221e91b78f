#include <algorithm>

#include "src/index/custom_scan.h"
#include "src/index/join_scan.h"
#include "src/index/nearest.h"

extern "C" {
#include <optimizer/paths.h>
}

namespace frechet::pg {
namespace {

set_rel_pathlist_hook_type earlier_hook = nullptr;

void replace_paths(PlannerInfo* root, RelOptInfo* rel, ::Index position, RangeTblEntry* table) {
  if (earlier_hook != nullptr) earlier_hook(root, rel, position, table);
  // Rows that are locked or changed may have to be fetched again, which only the index scan can do.
  if (root->parse->commandType != CMD_SELECT || root->parse->rowMarks != NIL) return;
  for (int k = 0; k < list_length(rel->pathlist); ++k) {
    auto* path = static_cast<IndexPath*>(list_nth(rel->pathlist, k));
    if (!IsA(path, IndexPath) || path->path.pathtype != T_IndexScan) continue;
    Path* custom = path->indexorderbys != NIL ? nearest_path(root, path) : join_path(path);
    if (custom != nullptr) lfirst(list_nth_cell(rel->pathlist, k)) = custom;
  }
}

}  // namespace

void offer_custom_scans() {
  RegisterCustomScanMethods(&kNearestPlan);
  RegisterCustomScanMethods(&kJoinPlan);
  earlier_hook = set_rel_pathlist_hook;
  set_rel_pathlist_hook = replace_paths;
}

Path* path_over_index_scan(const CustomPathMethods& methods, IndexPath* index_path) {
  CustomPath* path = makeNode(CustomPath);
  path->path = index_path->path;
  path->path.type = T_CustomPath;
  path->path.pathtype = T_CustomScan;
  path->flags = CUSTOMPATH_SUPPORT_PROJECTION;
  path->custom_paths = lappend(NIL, index_path);
  path->methods = &methods;
  return &path->path;
}

CustomScan* plan_over_index_scan(const CustomScanMethods& methods, const CustomPath& path,
                                 List* targets, List* children) {
  auto* child = static_cast<Plan*>(list_nth(children, 0));
  // Conditions that read no row get a node above the index scan, and another above this one.
  if (IsA(child, Result)) {
    child->lefttree->targetlist = child->targetlist;
    child = child->lefttree;
  }
  if (!IsA(child, IndexScan)) elog(ERROR, "%s needs an index scan", methods.CustomName);
  CustomScan* scan = makeNode(CustomScan);
  scan->scan.plan.targetlist = targets;
  scan->flags = path.flags;
  scan->methods = &methods;
  scan->custom_plans = lappend(NIL, child);
  scan->custom_scan_tlist = copy_of(child->targetlist);
  return scan;
}

IndexScanState* begin_index_scan(CustomScanState& node, EState* estate, int flags) {
  const List* plans = reinterpret_cast<CustomScan*>(node.ss.ps.plan)->custom_plans;
  PlanState* child = ExecInitNode(static_cast<Plan*>(list_nth(plans, 0)), estate, flags);
  node.custom_ps = lappend(NIL, child);
  return reinterpret_cast<IndexScanState*>(child);
}

TupleTableSlot* copy_columns(const CustomScanState& node, TupleTableSlot* row) {
  slot_getallattrs(row);
  TupleTableSlot* slot = ExecClearTuple(node.ss.ss_ScanTupleSlot);
  std::copy_n(row->tts_values, row->tts_tupleDescriptor->natts, slot->tts_values);
  std::copy_n(row->tts_isnull, row->tts_tupleDescriptor->natts, slot->tts_isnull);
  return slot;
}

// Not ExecScan: when an UPDATE reads a changed row anew, and with it a subquery, that would take a
// scan of no table of its own for a join, and not run it.
TupleTableSlot* project(const CustomScanState& node, TupleTableSlot* row) {
  const PlanState& state = node.ss.ps;
  if (row == nullptr || state.ps_ProjInfo == nullptr) return row;
  ResetExprContext(state.ps_ExprContext);
  state.ps_ExprContext->ecxt_scantuple = row;
  return ExecProject(state.ps_ProjInfo);
}

}  // namespace frechet::pg
