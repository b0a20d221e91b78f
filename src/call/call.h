// One call of a SQL function: its arguments as checked C++ values, and its result as a datum.
//
//   FRECHET_FUNCTION(frechet_weak) {
//     return call.measure([&](Track& a, Track& b) { return weak_distance(call.work(), a, b); });
//   }
//
// A call site keeps its last curves, so an argument that stays the same is prepared once.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "core/distance/distance_search.h"
#include "core/track/track.h"
#include "src/call/operand.h"
#include "src/server/guard.h"
#include "src/server/postgis.h"

extern "C" {
#include <access/tupdesc.h>
}

namespace frechet::pg {

// frechet.max_memory, in kB.
extern int max_memory;

// How a function takes its two curves.
struct Pairing {
  std::array<const char*, 2> names{"argument a", "argument b"};
  Reading reading = Reading::kCurve;
  bool needs_z = false;
};

inline constexpr Pairing kTrackAndPattern{.names = {"argument track", "argument pattern"}};

// Two operands in one space; nothing if either is empty.
std::optional<std::pair<Track&, Track&>> in_one_space(Operand& first, Operand& second,
                                                      const Pairing& pairing = {});

class Call {
 public:
  static Datum run(FunctionCallInfo info, Datum (*body)(Call&));

  // For the server's callbacks that are no SQL function. `site` is zeroed but for its fn_mcxt, and
  // keeps what a call site keeps.
  template <class Body>
  static void run_at(FmgrInfo& site, Body body) {
    alignas(FunctionCallInfoBaseData) std::array<std::byte, SizeForFunctionCallInfo(1)> memory{};
    auto* info = reinterpret_cast<FunctionCallInfo>(memory.data());
    info->flinfo = &site;
    info->args[0].value = PointerGetDatum(&body);
    run(info, [](Call& call) {
      (*call.pointer<Body>(0))(call);
      return Datum{};
    });
  }

  [[nodiscard]] FunctionCallInfo info() const { return info_; }
  [[nodiscard]] Work& work() const;
  [[nodiscard]] MemoryContext scratch() const;
  [[nodiscard]] Maker& maker(Spatial spatial) const;

  [[nodiscard]] Datum datum(int position) const { return info_->args[position].value; }
  template <class T>
  [[nodiscard]] T* pointer(int position) const {
    return reinterpret_cast<T*>(DatumGetPointer(datum(position)));
  }

  // `slot` is 0 or 1; the operand lasts until that slot gets another datum.
  Operand& operand(Datum datum, const char* name, int slot = 0);

  // The first argument, in its own space.
  Track& track(Reading reading = Reading::kCurve);

  // The first two arguments, in one space; nothing if either is empty.
  std::optional<std::pair<Track&, Track&>> tracks(const Pairing& pairing = {});

  // Whether the ends of the first two arguments prove them farther apart than `limit`, without a
  // look at the rest of a long one that may have stayed the same.
  bool ends_are_beyond(double limit);

  // The datum for `function` of the two tracks, or NULL if either is empty.
  template <class Function>
  Datum measure(Function function, const Pairing& pairing = {}) {
    const auto both = tracks(pairing);
    return both ? result(function(both->first, both->second)) : null();
  }

  [[nodiscard]] Datum null() const {
    info_->isnull = true;
    return 0;
  }
  static Datum result(Datum datum) { return datum; }
  static Datum result(double number) { return Float8GetDatum(number); }
  Datum result(const Bounds& bounds) {
    return row(std::array{Float8GetDatum(bounds.lower), Float8GetDatum(bounds.upper)});
  }
  static Datum result(const std::string& text);

  // A geography if the function is declared to return one, else a geometry.
  Datum result(const Shape& shape);
  [[nodiscard]] Spatial result_type() const;

  // The function's OUT columns, and a record of them.
  [[nodiscard]] TupleDesc columns() const;
  Datum row(std::span<const Datum> values);

 private:
  struct Site;

  explicit Call(FunctionCallInfo info);
  Operand& argument(int position, const char* name);

  FunctionCallInfo info_;
  Site* site_;
};

}  // namespace frechet::pg

// Defines a SQL-callable function whose body sees `call` and may throw.
#define FRECHET_FUNCTION(name)                                                        \
  static Datum name##_body(Call& call);                                               \
  extern "C" {                                                                        \
  PGDLLEXPORT Datum name(PG_FUNCTION_ARGS) { return Call::run(fcinfo, name##_body); } \
  PG_FUNCTION_INFO_V1(name);                                                          \
  }                                                                                   \
  static Datum name##_body(Call& call)
