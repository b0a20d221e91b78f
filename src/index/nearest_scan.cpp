// Runs the custom scan of nearest.h. Plain server code, but for what is inside Call::run_at.
//
// Rows wait in a heap, by a lower bound on their distance. One of them, the index scan's latest,
// bounds all that are still to come. The first is returned once nothing can come before it, and
// until then its bounds are made tighter.
#include "core/track/distance_estimate.h"
#include "core/track/track_measures.h"
#include "src/call/call.h"
#include "src/index/nearest.h"

extern "C" {
#include <access/relscan.h>
#include <lib/pairingheap.h>
}

namespace frechet::pg {
namespace {

enum class Known { kIndexBound, kEstimate, kDistance };

struct Candidate {
  [[nodiscard]] auto order() const { return std::tuple(is_null, bounds.lower, bounds.upper); }

  pairingheap_node node;
  MinimalTuple row;
  Known known;
  bool is_null;
  Bounds bounds;
};

const Candidate& candidate_at(const pairingheap_node* node) {
  return *reinterpret_cast<const Candidate*>(node);
}

int nearer_first(const pairingheap_node* a, const pairingheap_node* b, void* /*state*/) {
  if (candidate_at(a).order() == candidate_at(b).order()) return 0;
  return candidate_at(a).order() < candidate_at(b).order() ? 1 : -1;
}

// Stands in for the index scan's distance, so that it takes its bounds for exact and passes them
// on.
Datum index_bound(ExprState* state, ExprContext* /*context*/, bool* is_null) {
  const auto* scan = static_cast<IndexScanState*>(state->evalfunc_private)->iss_ScanDesc;
  *is_null = scan->xs_orderbynulls[0];
  return scan->xs_orderbyvals[0];
}

struct NearestScan {
  static constexpr const char* kName = "FrechetNearest";

  void begin(EState* estate, int flags) {
    const auto* plan = reinterpret_cast<CustomScan*>(base.ss.ps.plan);
    child = begin_index_scan(base, estate, flags);
    ExprState* bound = makeNode(ExprState);
    bound->evalfunc = index_bound;
    bound->evalfunc_private = child;
    child->indexorderbyorig = lappend(NIL, bound);

    column_position = list_nth_int(plan->custom_private, kColumnPosition);
    order_only = list_nth_int(plan->custom_private, kOrderOnly) != 0;
    expected = list_nth_int(plan->custom_private, kExpectedRows);
    column = ExecInitExpr(static_cast<Expr*>(list_nth(plan->custom_exprs, column_position)),
                          &base.ss.ps);
    curve = ExecInitExpr(static_cast<Expr*>(list_nth(plan->custom_exprs, 1 - column_position)),
                         &base.ss.ps);
    row_slot =
        ExecInitExtraTupleSlot(estate, ExecGetResultType(&child->ss.ps), &TTSOpsMinimalTuple);
    least_uppers = static_cast<double*>(palloc(expected * sizeof(double)));
    memory =
        AllocSetContextCreate(CurrentMemoryContext, "frechet candidates", ALLOCSET_DEFAULT_SIZES);
    site.fn_mcxt = CurrentMemoryContext;
    reset();
  }

  void reset() {
    ExecClearTuple(row_slot);
    MemoryContextReset(memory);
    waiting = {nearer_first, nullptr, nullptr};
    std::fill_n(least_uppers, expected, kInfinity);
    started = false;
    query = nullptr;
    returned = nullptr;
  }

  TupleTableSlot* next() {
    if (!std::exchange(started, true)) pull();
    if (returned != nullptr) {
      pfree(returned->row);
      pfree(std::exchange(returned, nullptr));
    }
    while (!pairingheap_is_empty(&waiting)) {
      CHECK_FOR_INTERRUPTS();
      Candidate* first = take_first();
      const Candidate* second =
          pairingheap_is_empty(&waiting) ? nullptr : &candidate_at(waiting.ph_root);
      const bool may_skip_distance =
          order_only && first->known == Known::kEstimate && first->bounds.upper < kInfinity;
      if (first->known == Known::kDistance ||
          (may_skip_distance &&
           (second == nullptr || second->is_null || first->bounds.upper <= second->bounds.lower))) {
        return present(*(returned = first));
      }
      // Looking at one more row is cheaper than a whole distance, and may make that needless.
      tighten(may_skip_distance && second->known == Known::kIndexBound ? *take_first() : *first,
              *first);
    }
    return nullptr;
  }

  Candidate* take_first() {
    return reinterpret_cast<Candidate*>(pairingheap_remove_first(&waiting));
  }

  // Both go back into the heap; they may be the same.
  void tighten(Candidate& candidate, Candidate& first) {
    const bool was_latest = candidate.known == Known::kIndexBound;
    const double upper = candidate.bounds.upper;
    measure(candidate);
    pairingheap_add(&waiting, &candidate.node);
    if (&first != &candidate) pairingheap_add(&waiting, &first.node);
    replace_upper(upper, candidate.bounds.upper);
    if (was_latest) pull();
  }

  void replace_upper(double before, double after) const {
    double* const old = std::lower_bound(least_uppers, least_uppers + expected - 1, before);
    if (after >= *old) return;
    double* const place = std::upper_bound(least_uppers, old, after);
    std::copy_backward(place, old, old + 1);
    *place = after;
  }

  void pull() {
    TupleTableSlot* row = ExecProcNode(&child->ss.ps);
    if (TupIsNull(row)) return;
    const bool is_null = child->iss_ScanDesc->xs_orderbynulls[0];
    const double bound =
        is_null ? kInfinity : DatumGetFloat8(child->iss_ScanDesc->xs_orderbyvals[0]);
    MemoryContext caller = MemoryContextSwitchTo(memory);
    auto* candidate = new (palloc(sizeof(Candidate))) Candidate{
        {}, ExecCopySlotMinimalTuple(row), Known::kIndexBound, is_null, {bound, kInfinity}};
    MemoryContextSwitchTo(caller);
    pairingheap_add(&waiting, &candidate->node);
  }

  void measure(Candidate& candidate) {
    ExprContext* context = base.ss.ps.ps_ExprContext;
    ResetExprContext(context);
    context->ecxt_scantuple = present(candidate);
    bool row_is_null = false;
    bool query_is_null = false;
    const Datum row = ExecEvalExprSwitchContext(column, context, &row_is_null);
    const Datum constant =
        query == nullptr ? ExecEvalExprSwitchContext(curve, context, &query_is_null) : 0;
    std::optional<Bounds> bounds;
    MemoryContext caller = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
    if (!row_is_null && !query_is_null)
      Call::run_at(site, [&](Call& call) { bounds = bounds_of(call, row, constant, candidate); });
    MemoryContextSwitchTo(caller);
    candidate.is_null = !bounds;
    const Bounds found = bounds.value_or(Bounds{kInfinity, kInfinity});
    candidate.known = found.lower == found.upper ? Known::kDistance : Known::kEstimate;
    candidate.bounds = {
        found.lower == found.upper ? found.lower : std::max(found.lower, candidate.bounds.lower),
        found.upper};
  }

  std::optional<Bounds> bounds_of(Call& call, Datum row, Datum constant,
                                  const Candidate& candidate) {
    const auto names = Pairing().names;
    if (query == nullptr) query = &call.operand(constant, names[1 - column_position], 1);
    Operand& own = call.operand(row, names[column_position], 0);
    const auto both = column_position == 0 ? in_one_space(own, *query) : in_one_space(*query, own);
    if (!both) return {};
    const double cutoff = least_uppers[expected - 1];
    if (candidate.known == Known::kIndexBound)
      return estimate_distance(call.work(), both->first, both->second, cutoff);
    // A row that may well be beyond the last one wanted is cheaper to decide than to measure.
    const auto [lower, upper] = candidate.bounds;
    if (lower < cutoff && cutoff < upper && !within(call.work(), both->first, both->second, cutoff))
      return Bounds{cutoff, upper};
    const double exact = distance(call.work(), both->first, both->second);
    return Bounds{exact, exact};
  }

  TupleTableSlot* present(const Candidate& candidate) const {
    TupleTableSlot* slot =
        copy_columns(base, ExecStoreMinimalTuple(candidate.row, row_slot, false));
    const int columns = row_slot->tts_tupleDescriptor->natts;
    slot->tts_values[columns] = Float8GetDatum(candidate.bounds.upper);
    slot->tts_isnull[columns] = candidate.is_null;
    return ExecStoreVirtualTuple(slot);
  }

  CustomScanState base;
  IndexScanState* child;
  ExprState* column;
  ExprState* curve;
  int column_position;
  bool order_only;
  int expected;
  double* least_uppers;  // the `expected` least so far, in order
  TupleTableSlot* row_slot;
  MemoryContext memory;  // of the candidates
  pairingheap waiting;
  Candidate* returned;
  bool started;
  FmgrInfo site;
  Operand* query;  // kept by the site
};

}  // namespace

const CustomScanMethods kNearestPlan{NearestScan::kName, make_scan_state<NearestScan>};

}  // namespace frechet::pg
