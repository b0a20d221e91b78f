#include <exception>
#include <new>

#include "core/base/error.h"
#include "src/server/guard.h"

namespace frechet::pg {
namespace {

struct ServerError {
  ErrorData* data;
};

int sqlstate_of(Fault fault) {
  if (fault == Fault::kTooLarge) return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
  return fault == Fault::kDamaged ? ERRCODE_DATA_CORRUPTED : ERRCODE_INVALID_PARAMETER_VALUE;
}

Failure failure(int sqlstate, const char* message, const char* hint = "") {
  Failure result{nullptr, sqlstate};
  strlcpy(result.message.data(), message, result.message.size());
  strlcpy(result.hint.data(), hint, result.hint.size());
  return result;
}

}  // namespace

void call_catching(void (*function)(void*), void* state) {
  MemoryContext caller = CurrentMemoryContext;
  ErrorData* volatile error = nullptr;
  PG_TRY();
  { function(state); }
  PG_CATCH();
  {
    MemoryContextSwitchTo(caller);
    error = CopyErrorData();
    FlushErrorState();
  }
  PG_END_TRY();
  if (error != nullptr) throw ServerError{error};
}

void* allocate(Size size) {
  return in_server([size] { return palloc(size); });
}

Failure describe_exception() noexcept {
  try {
    throw;
  } catch (const ServerError& error) {
    return {error.data};
  } catch (const Error& error) {
    return failure(sqlstate_of(error.fault()), error.what(), error.hint().c_str());
  } catch (const std::bad_alloc&) {
    return failure(
        ERRCODE_OUT_OF_MEMORY, "out of memory",
        "The system gave less than frechet.max_memory allows. Use shorter or simplified curves.");
  } catch (const std::exception& error) {
    return failure(ERRCODE_INTERNAL_ERROR, error.what());
  } catch (...) {
    return failure(ERRCODE_INTERNAL_ERROR, "unknown C++ exception");
  }
}

void raise(const Failure& failure) {
  if (failure.from_server != nullptr) ReThrowError(failure.from_server);
  ereport(ERROR, (errcode(failure.sqlstate), errmsg_internal("%s", failure.message.data()),
                  failure.hint[0] != '\0' ? errhint("%s", failure.hint.data()) : 0));
  pg_unreachable();
}

}  // namespace frechet::pg
