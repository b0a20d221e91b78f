// Puts the custom scan of nearest.h over ordered index scans. Plain server code.
#include <algorithm>

#include "src/index/nearest.h"
#include "src/index/operator_family.h"
#include "src/index/predicate.h"

extern "C" {
#include <nodes/makefuncs.h>
#include <nodes/nodeFuncs.h>
#include <optimizer/clauses.h>
#include <optimizer/optimizer.h>
}

namespace frechet::pg {
namespace {

// For a LIMIT that is not known yet; and beyond the most, so few rows are ruled out that more
// would not help.
constexpr double kUsualLimit = 16;
constexpr double kMostExpected = 4096;

bool holds(Node* tree, void* expression) {
  if (tree == nullptr) return false;
#if PG_VERSION_NUM >= 160000
  return equal(tree, expression) || expression_tree_walker(tree, holds, expression);
#else
  return equal(tree, expression) ||
         expression_tree_walker(
             tree, reinterpret_cast<bool (*)()>(reinterpret_cast<void (*)()>(holds)), expression);
#endif
}

// Whether the distance is in the query only to sort the rows of this very scan by.
bool is_order_only(const PlannerInfo* root, const RelOptInfo* rel, Node* distance) {
  if (rel->reloptkind != RELOPT_BASEREL || list_length(root->parse->sortClause) != 1 ||
      root->parse->limitOption == LIMIT_OPTION_WITH_TIES) {
    return false;
  }
  for (int k = 0; k < list_length(root->processed_tlist); ++k) {
    const auto* entry = static_cast<TargetEntry*>(list_nth(root->processed_tlist, k));
    if (!entry->resjunk && holds(reinterpret_cast<Node*>(entry->expr), distance)) return false;
  }
  return true;
}

// The index's copy of the ordering has the column on the left, wherever the query has it.
int column_position(const PlannerInfo* root) {
  auto* first = static_cast<SortGroupClause*>(list_nth(root->parse->sortClause, 0));
  Node* ordering = get_sortgroupclause_expr(first, root->processed_tlist);
  return is_opclause(ordering) && !contain_var_clause(get_leftop(ordering)) ? 1 : 0;
}

Plan* make_plan(PlannerInfo* root, RelOptInfo* rel, CustomPath* path, List* targets,
                List* /*clauses*/, List* children) {
  const auto* index_path = static_cast<IndexPath*>(list_nth(path->custom_paths, 0));
  OpExpr* distance = copy_of(static_cast<OpExpr*>(list_nth(index_path->indexorderbys, 0)));
  const int position = column_position(root);
  if (position == 1)
    distance->args =
        lappend(lappend(NIL, argument(distance->args, 1)), argument(distance->args, 0));

  CustomScan* scan = plan_over_index_scan(kNearestPlan, *path, targets, children);
  scan->custom_exprs = copy_of(distance->args);
  const auto column = static_cast<AttrNumber>(list_length(scan->custom_scan_tlist) + 1);
  scan->custom_scan_tlist =
      lappend(scan->custom_scan_tlist, makeTargetEntry(&distance->xpr, column, nullptr, false));
  const double expected =
      root->limit_tuples > 0 ? std::min(root->limit_tuples, kMostExpected) : kUsualLimit;
  for (const int setting : {static_cast<int>(expected), position,
                            is_order_only(root, rel, reinterpret_cast<Node*>(distance)) ? 1 : 0})
    scan->custom_private = lappend_int(scan->custom_private, setting);
  return &scan->scan.plan;
}

constexpr CustomPathMethods kNearestPath{"FrechetNearest", make_plan, nullptr};

// Every row that passes the scan's filters must be one whose distance the query asks for: else
// measuring it could raise an error that the query would not.
bool takes_first_rows_of_one_table(const PlannerInfo* root) {
  const Query* query = root->parse;
  return query->limitCount != nullptr && query->sortClause != NIL && !query->hasAggs &&
         !query->hasWindowFuncs && !query->hasTargetSRFs && query->groupClause == NIL &&
         query->groupingSets == NIL && query->distinctClause == NIL &&
         bms_membership(root->all_baserels) == BMS_SINGLETON;
}

bool is_ordered_by_distance(const IndexPath* path) {
  return path->path.param_info == nullptr && list_length(path->indexorderbys) == 1 &&
         !contain_subplans(argument(path->indexorderbys, 0)) &&
         family_is(path->indexinfo->opfamily[list_nth_int(path->indexorderbycols, 0)],
                   "gist_frechet_ops");
}

}  // namespace

Path* nearest_path(const PlannerInfo* root, IndexPath* path) {
  if (!is_ordered_by_distance(path) || !takes_first_rows_of_one_table(root)) return nullptr;
  return path_over_index_scan(kNearestPath, path);
}

extern "C" {
PGDLLEXPORT Datum frechet_distance_support(FunctionCallInfo /*fcinfo*/) {
  PG_RETURN_POINTER(nullptr);
}
PG_FUNCTION_INFO_V1(frechet_distance_support);
}

}  // namespace frechet::pg
