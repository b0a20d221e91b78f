// Plans and runs the custom scan of join_scan.h. Plain server code.
#include "src/index/join_scan.h"
#include "src/index/index_copy.h"
#include "src/index/operator_family.h"
#include "src/index/strategies.h"

extern "C" {
#include <access/skey.h>
#include <storage/bufmgr.h>
#include <utils/lsyscache.h>
}

namespace frechet::pg {
namespace {

struct JoinScan {
  static constexpr const char* kName = "FrechetJoin";

  void begin(EState* estate, int flags) { child = begin_index_scan(base, estate, flags); }

  void reset() { started = false; }

  TupleTableSlot* next() {
    if (!std::exchange(started, true)) start();
    TupleTableSlot* row = copy == nullptr ? ExecProcNode(&child->ss.ps) : next_in_copy();
    return TupIsNull(row) ? nullptr : ExecStoreVirtualTuple(copy_columns(base, row));
  }

  void start() {
    // Copying a page takes about as long as this many searches of the copy save.
    constexpr std::uint64_t kSearchesPerPage = 3;
    constexpr std::uint64_t kFewestSearches = 16;
    if (++searches == kFewestSearches) pages = RelationGetNumberOfBlocks(child->iss_RelationDesc);
    if (searches == kFewestSearches + kSearchesPerPage * pages) copy = IndexCopy::of(*child, pages);
    if (copy == nullptr) return;
    // This computes the probe, as the index scan would before its first row.
    if (child->ss.ps.chgParam != nullptr) ExecReScan(&child->ss.ps);
    const ScanKeyData& key = child->iss_ScanKeys[0];
    copy->search((key.sk_flags & SK_ISNULL) != 0 ? nullptr : &probe_at(key.sk_argument));
  }

  // The index scan's own filter, result and figures for EXPLAIN.
  [[nodiscard]] TupleTableSlot* next_in_copy() const {
    PlanState& state = child->ss.ps;
    if (state.instrument != nullptr) InstrStartNode(state.instrument);
    TupleTableSlot* row = nullptr;
    while ((row = copy->next_row()) != nullptr) {
      ResetExprContext(state.ps_ExprContext);
      state.ps_ExprContext->ecxt_scantuple = row;
      if (ExecQual(state.qual, state.ps_ExprContext)) break;
      InstrCountFiltered1(child, 1);
    }
    if (row != nullptr && state.ps_ProjInfo != nullptr) row = ExecProject(state.ps_ProjInfo);
    if (state.instrument != nullptr) InstrStopNode(state.instrument, row == nullptr ? 0 : 1);
    return row;
  }

  CustomScanState base;
  IndexScanState* child;
  bool started;
  std::uint64_t searches;
  BlockNumber pages;
  IndexCopy* copy;
};

constexpr CustomPathMethods kJoinPath{
    JoinScan::kName,
    [](PlannerInfo* /*root*/, RelOptInfo* /*rel*/, CustomPath* path, List* targets,
       List* /*clauses*/, List* children) {
      return &plan_over_index_scan(kJoinPlan, *path, targets, children)->scan.plan;
    },
    nullptr};

}  // namespace

const CustomScanMethods kJoinPlan{JoinScan::kName, make_scan_state<JoinScan>};

Path* join_path(IndexPath* path) {
  const IndexOptInfo& index = *path->indexinfo;
  if (path->path.param_info == nullptr || index.nkeycolumns != 1 ||
      list_length(path->indexclauses) != 1 || !family_is(index.opfamily[0], "gist_frechet_ops"))
    return nullptr;
  const List* conditions = static_cast<IndexClause*>(list_nth(path->indexclauses, 0))->indexquals;
  const auto* condition =
      reinterpret_cast<OpExpr*>(static_cast<RestrictInfo*>(list_nth(conditions, 0))->clause);
  if (list_length(conditions) != 1 || !IsA(condition, OpExpr) ||
      get_op_opfamily_strategy(condition->opno, index.opfamily[0]) != kMayBeWithin)
    return nullptr;
  return path_over_index_scan(kJoinPath, path);
}

}  // namespace frechet::pg
