#include "src/index/estimates.h"
#include "src/index/column_statistics.h"

extern "C" {
#include <nodes/nodeFuncs.h>
#include <optimizer/optimizer.h>
#include <utils/fmgroids.h>
}

namespace frechet::pg {
namespace {

std::optional<Datum> value_of(PlannerInfo* root, Node* expression) {
  Node* value = estimate_expression_value(root, expression);
  if (!IsA(value, Const) || reinterpret_cast<Const*>(value)->constisnull) return {};
  return reinterpret_cast<Const*>(value)->constvalue;
}

// Whether a clause like a.id < b.id keeps a row from being joined with itself.
bool tells_rows_apart(const RestrictInfo* restriction) {
  if (!is_opclause(restriction->clause)) return false;
  auto* clause = reinterpret_cast<OpExpr*>(restriction->clause);
  const RegProcedure kind = get_oprrest(clause->opno);
  if (kind != F_NEQSEL && kind != F_SCALARLTSEL && kind != F_SCALARGTSEL) return false;
  const auto column = [&](int position) {
    Node* side = strip_implicit_coercions(argument(clause->args, position));
    return IsA(side, Var) ? reinterpret_cast<Var*>(side)->varattno : InvalidAttrNumber;
  };
  return column(0) != InvalidAttrNumber && column(0) == column(1);
}

// Two curves and a distance, of which the planner may know little.
class Comparison {
 public:
  Comparison(PlannerInfo* root, Predicate predicate, Node* a, Node* b, Node* distance)
      : root_(root), predicate_(predicate), curves_{a, b} {
    for (const int k : {0, 1}) {
      examine_variable(root, curves_[k], 0, &sides_[k]);
      if (sides_[k].rel != nullptr)
        rows_ = std::max({rows_, sides_[k].rel->tuples, sides_[k].rel->rows});
    }
    if (const std::optional<Datum> value = value_of(root, distance);
        value && DatumGetFloat8(*value) >= 0) {
      // Forgiving a tenth of the length finds about as many partners as twice the distance does.
      measure(DatumGetFloat8(*value) * (predicate == Predicate::kSimilar ? 2 : 1));
    }
    if (!closeness_) closeness_ = Closeness{kUsualPartners / std::max(rows_, kFewRows), 1};
    // Of a track that contains another, only one place must fit, not a start and an end.
    if (!is_symmetric())
      closeness_ = Closeness{std::sqrt(closeness_->candidates * closeness_->passing), 1};
    found_ = *closeness_;
    for (VariableStatData& side : sides_) ReleaseVariableStats(side);
  }

  [[nodiscard]] Selectivity candidates() const {
    return std::min(found_.candidates + 1 / rows_, 1.0);
  }

  [[nodiscard]] Selectivity pairs() const {
    return std::min(found_.candidates * found_.passing + (meets_itself() ? 1 / rows_ : 0), 1.0);
  }

  // The share of the outer rows that have a partner among those of the relations `inner`.
  [[nodiscard]] Selectivity partnered(Relids inner) const {
    double offered = rows_;
    for (const VariableStatData& side : sides_) {
      if (side.rel != nullptr && bms_is_subset(side.rel->relids, inner)) offered = side.rel->rows;
    }
    double share = -std::expm1(-offered * found_.candidates * found_.passing);
    // Partners crowd on a few routes, so fewer rows have one than if they were spread evenly.
    if (found_.partnered > 0)
      share = std::min(share,
                       1 - std::pow(1 - found_.partnered, std::max(offered / found_.sampled, 1.0)));
    return std::min(share + (meets_itself() ? offered / rows_ : 0), 1.0);
  }

 private:
  [[nodiscard]] bool is_symmetric() const {
    return predicate_ == Predicate::kWithin || predicate_ == Predicate::kSimilar;
  }

  void measure(double distance) {
    for (const int k : {0, 1}) {
      std::optional<Closeness> side = closeness_of(sides_[k], distance);
      if (!side) continue;
      const std::optional<Datum> curve =
          is_symmetric() ? value_of(root_, curves_[1 - k]) : std::nullopt;
      if (const auto sampled = curve ? sampled_share(sides_[k], *curve, distance) : std::nullopt) {
        side->candidates = sampled->share > 0 ? sampled->share
                                              : std::min(side->candidates, sampled->resolution / 2);
      }
      if (closeness_) side->candidates = std::sqrt(side->candidates * closeness_->candidates);
      closeness_ = side;
    }
  }

  // A query curve is mostly one of the rows, too.
  [[nodiscard]] bool meets_itself() const {
    const RelOptInfo* a = sides_[0].rel;
    const RelOptInfo* b = sides_[1].rel;
    if (a == nullptr || b == nullptr || a->rtekind != RTE_RELATION || b->rtekind != RTE_RELATION ||
        a->relid == 0 || b->relid == 0)
      return true;
    if (root_->simple_rte_array[a->relid]->relid != root_->simple_rte_array[b->relid]->relid)
      return false;
    for (int k = 0; k < list_length(a->joininfo); ++k) {
      const auto* restriction = static_cast<RestrictInfo*>(list_nth(a->joininfo, k));
      if (bms_is_subset(b->relids, restriction->clause_relids) && tells_rows_apart(restriction))
        return false;
    }
    return true;
  }

  PlannerInfo* root_;
  Predicate predicate_;
  std::array<Node*, 2> curves_;
  std::array<VariableStatData, 2> sides_{};
  double rows_ = 1;
  std::optional<Closeness> closeness_;
  Closeness found_{};
};

}  // namespace

Selectivity estimate(const SupportRequestSelectivity& request) {
  const Comparison comparison(request.root, predicate_of(request.funcid), argument(request.args, 0),
                              argument(request.args, 1), argument(request.args, 2));
  if (request.is_join && request.sjinfo != nullptr &&
      (request.jointype == JOIN_SEMI || request.jointype == JOIN_ANTI))
    return comparison.partnered(request.sjinfo->syn_righthand);
  return comparison.pairs();
}

extern "C" {

// For the index conditions `column OPERATOR function(curve, distance, ...)`. It serves as their
// restriction and join estimator: both get these arguments first.
PGDLLEXPORT Datum frechet_selectivity(PG_FUNCTION_ARGS) {
  auto* root = reinterpret_cast<PlannerInfo*>(PG_GETARG_POINTER(0));
  auto* sides = reinterpret_cast<List*>(PG_GETARG_POINTER(2));
  if (!is_funcclause(argument(sides, 1))) PG_RETURN_FLOAT8(DEFAULT_EQ_SEL);
  List* search = reinterpret_cast<FuncExpr*>(argument(sides, 1))->args;
  if (list_length(search) < 2) PG_RETURN_FLOAT8(DEFAULT_EQ_SEL);
  const std::optional<Datum> predicate =
      list_length(search) > 3 ? value_of(root, argument(search, 3)) : std::nullopt;
  PG_RETURN_FLOAT8(Comparison(root, static_cast<Predicate>(DatumGetInt32(predicate.value_or(0))),
                              argument(sides, 0), argument(search, 0), argument(search, 1))
                       .candidates());
}
PG_FUNCTION_INFO_V1(frechet_selectivity);

PGDLLEXPORT Datum frechet_all_rows(FunctionCallInfo /*fcinfo*/) { PG_RETURN_FLOAT8(1); }
PG_FUNCTION_INFO_V1(frechet_all_rows);
}

}  // namespace frechet::pg
