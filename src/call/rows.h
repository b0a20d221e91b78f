// The result of a set-returning function, collected in a store that spills to disk.
#pragma once

#include <array>

#include "src/call/call.h"

extern "C" {
#include <funcapi.h>
#include <utils/tuplestore.h>
}

namespace frechet::pg {

class Rows {
 public:
  explicit Rows(const Call& call)
      : result_(reinterpret_cast<ReturnSetInfo*>(call.info()->resultinfo)) {
    TupleDesc columns = call.columns();
    in_server([&] {
      if (result_ == nullptr || !IsA(result_, ReturnSetInfo) ||
          (result_->allowedModes & SFRM_Materialize) == 0) {
        ereport(ERROR, (errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                        errmsg("set-valued function called in context that cannot accept a set")));
      }
      row_memory_ =
          AllocSetContextCreate(CurrentMemoryContext, "frechet row", ALLOCSET_DEFAULT_SIZES);
      MemoryContext caller = MemoryContextSwitchTo(result_->econtext->ecxt_per_query_memory);
      result_->setDesc = CreateTupleDescCopy(columns);
      result_->setResult = tuplestore_begin_heap(
          (result_->allowedModes & SFRM_Materialize_Random) != 0, false, work_mem);
      result_->returnMode = SFRM_Materialize;
      MemoryContextSwitchTo(caller);
    });
  }

  // `make` returns an array of datums, or of optional ones where a column may be NULL; what it
  // allocates for them is freed afterwards.
  template <class Make>
  void add(Make make) {
    MemoryContext caller = MemoryContextSwitchTo(row_memory_);
    const auto columns = make();
    MemoryContextSwitchTo(caller);
    std::array<Datum, std::tuple_size_v<decltype(columns)>> values{};
    std::array<bool, values.size()> nulls{};
    for (std::size_t k = 0; k < values.size(); ++k) {
      const std::optional<Datum> column = columns[k];
      values[k] = column.value_or(0);
      nulls[k] = !column;
    }
    in_server([&] {
      CHECK_FOR_INTERRUPTS();
      tuplestore_putvalues(result_->setResult, result_->setDesc, values.data(), nulls.data());
      MemoryContextReset(row_memory_);
    });
  }

  // The function's return value.
  Datum finish() {
    in_server([&] { MemoryContextDelete(row_memory_); });
    return 0;
  }

 private:
  ReturnSetInfo* result_;
  MemoryContext row_memory_ = nullptr;
};

}  // namespace frechet::pg
