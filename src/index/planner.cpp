// Tells the planner how frechet_dwithin can use an index, and how many rows it keeps.
// This is plain server code: nothing here throws or has a destructor, so it needs no guard.
#include <algorithm>
#include <cstring>

#include "core/track/search_box.h"
#include "src/index/column_srid.h"
#include "src/index/probe.h"
#include "src/server/postgis.h"

extern "C" {
#include <access/htup_details.h>
#include <access/stratnum.h>
#include <catalog/pg_am.h>
#include <catalog/pg_opfamily.h>
#include <catalog/pg_type.h>
#include <nodes/makefuncs.h>
#include <nodes/nodeFuncs.h>
#include <nodes/supportnodes.h>
#include <optimizer/optimizer.h>
#include <utils/lsyscache.h>
#include <utils/selfuncs.h>
#include <utils/syscache.h>
}

namespace frechet::pg {
namespace {

// Few tracks share both ends and a whole route, and more tracks mostly means more routes. A
// constant share would have large tables scanned in parallel for a handful of rows.
constexpr double kRowsPerCurve = 4;
constexpr double kLargestShare = 0.05;

Node* argument(List* arguments, int position) {
  return static_cast<Node*>(list_nth(arguments, position));
}

Selectivity selectivity(PlannerInfo* root, List* arguments) {
  double rows = 1;
  for (const int position : {0, 1}) {
    VariableStatData variable;
    examine_variable(root, argument(arguments, position), 0, &variable);
    if (variable.rel != nullptr) rows = std::max({rows, variable.rel->tuples, variable.rel->rows});
    ReleaseVariableStats(variable);
  }
  return std::min(kRowsPerCurve / rows, kLargestShare);
}

bool is_fixed_during_scan(const SupportRequestIndexCondition* request, Node* expression) {
#if PG_VERSION_NUM >= 140000
  return is_pseudo_constant_for_index(request->root, expression, request->index);
#else
  return is_pseudo_constant_for_index(expression, request->index);
#endif
}

bool family_is(Oid family, const char* name) {
  HeapTuple row = SearchSysCache1(OPFAMILYOID, ObjectIdGetDatum(family));
  if (row == nullptr) return false;
  const bool same =
      std::strcmp(NameStr(reinterpret_cast<Form_pg_opfamily>(GETSTRUCT(row))->opfname), name) == 0;
  ReleaseSysCache(row);
  return same;
}

// The condition `column OPERATOR function(arguments)`, or none if the family lacks the operator.
List* condition(Oid family, int strategy, Node* column, Oid function, List* arguments) {
  const Oid type = get_func_rettype(function);
  const Oid op = get_opfamily_member(family, exprType(column), type, static_cast<int16>(strategy));
  if (!OidIsValid(op)) return NIL;
  FuncExpr* search =
      makeFuncExpr(function, type, arguments, InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL);
  return lappend(NIL, make_opclause(op, BOOLOID, false, reinterpret_cast<Expr*>(column),
                                    &search->xpr, InvalidOid, InvalidOid));
}

Const* integer(int32 value) {
  return makeConst(INT4OID, -1, InvalidOid, sizeof value, Int32GetDatum(value), false, true);
}

List* index_conditions(const SupportRequestIndexCondition* request) {
  if (!is_funcclause(request->node) || request->indexarg > 1 ||
      request->index->relam != GIST_AM_OID)
    return NIL;
  List* arguments = reinterpret_cast<FuncExpr*>(request->node)->args;
  Node* column = argument(arguments, request->indexarg);
  Node* query = argument(arguments, 1 - request->indexarg);
  Node* distance = argument(arguments, 2);
  if (!is_fixed_during_scan(request, query) || !is_fixed_during_scan(request, distance)) return NIL;

  const Oid schema = get_func_namespace(request->funcid);
  const Oid curve = exprType(query);
  const Oid family = request->opfamily;
  List* search = lappend(lappend(NIL, query), distance);
  if (family_is(family, "gist_frechet_ops")) {
    return condition(family, kMayBeWithin, column,
                     function_in(schema, "frechet_make_probe", {curve, FLOAT8OID}), search);
  }
  const bool geography = family_is(family, "gist_geography_ops");
  if (!IsA(column, RelabelType) || !(geography || family_is(family, "gist_geometry_ops_2d")))
    return NIL;
  Expr* stored = reinterpret_cast<RelabelType*>(column)->arg;
  const Oid box = function_in(schema, geography ? "frechet_geography_box" : "frechet_geometry_box",
                              {curve, FLOAT8OID, INT4OID, INT4OID});
  // The relabelling steps down from a domain, if the column has one.
  auto* typed = reinterpret_cast<Node*>(
      makeRelabelType(stored, get_func_rettype(box), -1, InvalidOid, COERCE_IMPLICIT_CAST));
  search =
      lappend(search, integer(column_srid(request, reinterpret_cast<Node*>(stored), geography)));
  List* conditions = NIL;
  for (const SearchBox which : {SearchBox::kFirst, SearchBox::kSecond, SearchBox::kOuter}) {
    const int strategy =
        which == SearchBox::kOuter ? RTContainedByStrategyNumber : RTOverlapStrategyNumber;
    List* box_arguments = lappend(list_copy(search), integer(static_cast<int32>(which)));
    conditions = list_concat(conditions, condition(family, strategy, typed, box, box_arguments));
  }
  return conditions;
}

}  // namespace

extern "C" {

PGDLLEXPORT Datum frechet_dwithin_support(PG_FUNCTION_ARGS) {
  auto* request = reinterpret_cast<Node*>(PG_GETARG_POINTER(0));
  if (IsA(request, SupportRequestSelectivity)) {
    auto* estimate = reinterpret_cast<SupportRequestSelectivity*>(request);
    estimate->selectivity = selectivity(estimate->root, estimate->args);
    PG_RETURN_POINTER(estimate);
  }
  if (IsA(request, SupportRequestIndexCondition)) {
    PG_RETURN_POINTER(index_conditions(reinterpret_cast<SupportRequestIndexCondition*>(request)));
  }
  PG_RETURN_POINTER(nullptr);
}
PG_FUNCTION_INFO_V1(frechet_dwithin_support);

// Serves as the operator's restriction and join estimator: both get these arguments first.
PGDLLEXPORT Datum frechet_selectivity(PG_FUNCTION_ARGS) {
  PG_RETURN_FLOAT8(selectivity(reinterpret_cast<PlannerInfo*>(PG_GETARG_POINTER(0)),
                               reinterpret_cast<List*>(PG_GETARG_POINTER(2))));
}
PG_FUNCTION_INFO_V1(frechet_selectivity);
}

}  // namespace frechet::pg
