// The border between C++ exceptions and PostgreSQL's errors, which jump over destructors.
//
// guarded() is the only way in from the server, and in_server() the only way out to anything that
// can raise an error. Between them, all errors are exceptions.
#pragma once

#include <array>
#include <type_traits>

#include "src/server/server.h"

namespace frechet::pg {

// An error on its way through C++ frames. It needs no destructor, so it can be raised after them.
struct Failure {
  ErrorData* from_server = nullptr;
  int sqlstate = 0;
  std::array<char, 320> message{};
  std::array<char, 200> hint{};
};

void call_catching(void (*function)(void*), void* state);
Failure describe_exception() noexcept;
[[noreturn]] void raise(const Failure& failure);

// `function` must neither throw nor hold anything that has a destructor.
template <class Function>
auto in_server(Function function) {
  using Result = decltype(function());
  if constexpr (std::is_void_v<Result>) {
    call_catching([](void* state) { (*static_cast<Function*>(state))(); }, &function);
  } else {
    Result result{};
    auto keep_result = [&] { result = function(); };
    in_server(keep_result);
    return result;
  }
}

// palloc in the current context.
void* allocate(Size size);

template <class Function>
Datum guarded(Function function) {
  Failure* failure = nullptr;
  try {
    return function();
  } catch (...) {
    static Failure storage;  // so that the usual path need not clear one
    failure = &(storage = describe_exception());
  }
  raise(*failure);
}

}  // namespace frechet::pg
