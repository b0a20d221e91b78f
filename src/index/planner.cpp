// Tells the planner how the predicates can use indexes. An index only rules rows out: the predicate
// itself then runs on the rest. This is plain server code, which neither throws nor has
// destructors.
#include "src/index/estimates.h"
#include "src/index/operator_family.h"
#include "src/index/strategies.h"
#include "src/server/postgis.h"

extern "C" {
#include <access/stratnum.h>
#include <catalog/pg_am.h>
#include <catalog/pg_type.h>
#include <nodes/makefuncs.h>
#include <nodes/nodeFuncs.h>
#include <optimizer/optimizer.h>
#include <optimizer/paths.h>
}

namespace frechet::pg {
namespace {

Const* integer(int32 value) {
  return makeConst(INT4OID, -1, InvalidOid, sizeof value, Int32GetDatum(value), false, true);
}

// PostGIS keeps the SRID in these bits of the type modifier; 0 means any.
int32 declared_srid(Node* column) {
  int32 modifier = exprTypmod(column);
  getBaseTypeAndTypmod(exprType(column), &modifier);
  return modifier < 0 ? 0 : (modifier & 0x0FFFFF00) >> 8;
}

// The index conditions that one call of a predicate gives for one index.
class Conditions {
 public:
  explicit Conditions(const SupportRequestIndexCondition& request)
      : request_(request),
        arguments_(reinterpret_cast<FuncExpr*>(request.node)->args),
        column_(argument(arguments_, request.indexarg)),
        query_(argument(arguments_, 1 - request.indexarg)),
        predicate_(predicate_of(request.funcid)) {}

  [[nodiscard]] List* make() const {
    for (int k = 0; k < list_length(arguments_); ++k) {
      if (k != request_.indexarg &&
          !is_pseudo_constant_for_index(request_.root, argument(arguments_, k), request_.index))
        return NIL;
    }
    const Oid family = request_.opfamily;
    const bool within = predicate_ == Predicate::kWithin;
    if (family_is(family, "gist_frechet_ops")) return within ? for_gist() : NIL;
    // The others are several times slower, by more than the planner's costs can show.
    if (within && has_own_gist()) return NIL;
    if (family_is(family, "gin_frechet_ops")) return for_gin();
    if (!within || request_.index->relam != GIST_AM_OID || !IsA(column_, RelabelType)) return NIL;
    if (family_is(family, "gist_geometry_ops_2d")) return for_postgis("frechet_geometry_box", 0);
    if (!family_is(family, "gist_geography_ops")) return NIL;
    return list_concat(for_postgis("frechet_geography_box", 0),
                       for_postgis("frechet_geography_box", 1));
  }

 private:
  [[nodiscard]] bool has_own_gist() const {
    const List* indexes = request_.index->rel->indexlist;
    for (int k = 0; k < list_length(indexes); ++k) {
      auto* index = static_cast<IndexOptInfo*>(list_nth(indexes, k));
      if (index->indpred != NIL && !index->predOK) continue;
      for (int column = 0; column < index->nkeycolumns; ++column) {
        if (match_index_to_operand(column_, column, index) &&
            family_is(index->opfamily[column], "gist_frechet_ops"))
          return true;
      }
    }
    return false;
  }

  [[nodiscard]] Oid function(const char* name, std::initializer_list<Oid> types) const {
    return function_in(get_func_namespace(request_.funcid), name, types);
  }

  // `column OPERATOR function(query, distance, more...)`, or none if the family lacks the operator.
  [[nodiscard]] List* condition(Node* column, int strategy, Oid function,
                                std::initializer_list<void*> more) const {
    const Oid type = get_func_rettype(function);
    const Oid op = get_opfamily_member(request_.opfamily, exprType(column), type,
                                       static_cast<int16>(strategy));
    if (!OidIsValid(op)) return NIL;
    List* arguments = lappend(lappend(NIL, query_), argument(arguments_, 2));
    for (void* extra : more) arguments = lappend(arguments, extra);
    FuncExpr* search =
        makeFuncExpr(function, type, arguments, InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL);
    return lappend(NIL, make_opclause(op, BOOLOID, false, reinterpret_cast<Expr*>(column),
                                      &search->xpr, InvalidOid, InvalidOid));
  }

  [[nodiscard]] List* for_gist() const {
    return condition(column_, kMayBeWithin,
                     function("frechet_make_probe", {exprType(query_), FLOAT8OID}), {});
  }

  [[nodiscard]] List* for_gin() const {
    void* share = list_length(arguments_) > 3
                      ? static_cast<void*>(argument(arguments_, 3))
                      : makeConst(FLOAT8OID, -1, InvalidOid, sizeof(double), Float8GetDatum(1),
                                  false, FLOAT8PASSBYVAL);
    return condition(
        column_, kMayMatch,
        function("frechet_make_visits", {exprType(query_), FLOAT8OID, FLOAT8OID, INT4OID, INT4OID}),
        {share, integer(static_cast<int32>(predicate_)), integer(request_.indexarg)});
  }

  [[nodiscard]] List* for_postgis(const char* name, int32 end) const {
    Expr* stored = reinterpret_cast<RelabelType*>(column_)->arg;
    const Oid box = function(name, {exprType(query_), FLOAT8OID, INT4OID, INT4OID});
    // The relabelling steps down from a domain, if the column has one.
    auto* typed = reinterpret_cast<Node*>(
        makeRelabelType(stored, get_func_rettype(box), -1, InvalidOid, COERCE_IMPLICIT_CAST));
    return condition(typed, RTOverlapStrategyNumber, box,
                     {integer(declared_srid(reinterpret_cast<Node*>(stored))), integer(end)});
  }

  const SupportRequestIndexCondition& request_;
  List* arguments_;
  Node* column_;
  Node* query_;
  Predicate predicate_;
};

}  // namespace

extern "C" {

// It serves all the predicates.
PGDLLEXPORT Datum frechet_dwithin_support(PG_FUNCTION_ARGS) {
  auto* request = reinterpret_cast<Node*>(PG_GETARG_POINTER(0));
  if (IsA(request, SupportRequestSelectivity)) {
    auto* selectivity = reinterpret_cast<SupportRequestSelectivity*>(request);
    selectivity->selectivity = estimate(*selectivity);
    PG_RETURN_POINTER(selectivity);
  }
  if (!IsA(request, SupportRequestIndexCondition)) PG_RETURN_POINTER(nullptr);
  const auto& index = *reinterpret_cast<SupportRequestIndexCondition*>(request);
  PG_RETURN_POINTER(is_funcclause(index.node) && index.indexarg < 2 ? Conditions(index).make()
                                                                    : NIL);
}
PG_FUNCTION_INFO_V1(frechet_dwithin_support);
}

}  // namespace frechet::pg
