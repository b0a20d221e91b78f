// The aggregate frechet_average. Its state is the curves themselves, in the server's memory for the
// group, where a hash aggregate can count them and spill.
#include "core/base/error.h"
#include "core/track/track_average.h"
#include "src/call/call.h"

extern "C" {
#include <access/detoast.h>
#include <nodes/pg_list.h>
}

namespace frechet::pg {
namespace {

struct Collected {
  List* curves;  // not toasted
  Size bytes;
};

MemoryContext group_memory(const Call& call) {
  MemoryContext memory = nullptr;
  if (AggCheckCallContext(call.info(), &memory) == 0)
    throw Error(Fault::kInvalidValue, "this function can only be called by frechet_average");
  return memory;
}

Collected* collected_by(const Call& call) {
  return call.info()->args[0].isnull ? nullptr : call.pointer<Collected>(0);
}

}  // namespace

FRECHET_FUNCTION(frechet_average_collect) {
  MemoryContext memory = group_memory(call);
  Collected* state = collected_by(call);
  if (call.info()->args[1].isnull) return state == nullptr ? call.null() : PointerGetDatum(state);
  const Size bytes = (state == nullptr ? 0 : state->bytes) + toast_raw_datum_size(call.datum(1));
  call.work().require(static_cast<double>(bytes));
  return in_server([&] {
    // The leftovers of detoasting stay in the memory of the row.
    const varlena* plain = PG_DETOAST_DATUM(call.datum(1));
    MemoryContext caller = MemoryContextSwitchTo(memory);
    if (state == nullptr) state = static_cast<Collected*>(palloc0(sizeof(Collected)));
    *state = {lappend(state->curves, memcpy(palloc(VARSIZE(plain)), plain, VARSIZE(plain))), bytes};
    MemoryContextSwitchTo(caller);
    return PointerGetDatum(state);
  });
}

FRECHET_FUNCTION(frechet_average_finish) {
  const Collected* state = collected_by(call);
  if (state == nullptr) return call.null();
  Work& work = call.work();
  Deque<Operand> operands(&work);
  Vector<Track*> tracks(&work);
  for (int row = 0; row < list_length(state->curves); ++row) {
    Operand& operand =
        operands.emplace_back(work, call.scratch(), "argument curve",
                              bytes_of(PointerGetDatum(list_nth(state->curves, row))), true);
    if (Track& track = operand.track(operand.space()); !track.empty()) tracks.push_back(&track);
  }
  return tracks.empty() ? call.null() : call.result(average(work, tracks));
}

}  // namespace frechet::pg
