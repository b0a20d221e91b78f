#include <string>

#include "core/base/error.h"
#include "src/call/call.h"
#include "src/call/operand_cache.h"

extern "C" {
#include <access/htup_details.h>
#include <funcapi.h>
#include <utils/builtins.h>
#include <utils/lsyscache.h>
}

namespace frechet::pg {

namespace {

// Parameters do not count: PL/pgSQL changes them between the calls of one site.
bool is_literal(Node* call, int position) {
  if (call == nullptr || (!IsA(call, FuncExpr) && !IsA(call, OpExpr))) return false;
  const List* arguments = IsA(call, FuncExpr) ? reinterpret_cast<FuncExpr*>(call)->args
                                              : reinterpret_cast<OpExpr*>(call)->args;
  return position < list_length(arguments) && IsA(list_nth(arguments, position), Const);
}

}  // namespace

// Lives in fn_extra, and is destroyed with the memory context of the call site.
struct Call::Site {
  static Site* create(MemoryContext context) {
    const auto [memory, scratch] = in_server([&] {
      return std::pair(MemoryContextAlloc(context, sizeof(Site)),
                       AllocSetContextCreate(context, "frechet scratch", ALLOCSET_DEFAULT_SIZES));
    });
    auto* site = new (memory) Site;
    site->scratch = scratch;
    site->callback = {[](void* dying) { static_cast<Site*>(dying)->~Site(); }, site, nullptr};
    MemoryContextRegisterResetCallback(context, &site->callback);
    // An interrupt need not be a cancel, so the server's own check decides.
    site->work.set_interrupts(&InterruptPending, [] { in_server([] { CHECK_FOR_INTERRUPTS(); }); });
    return site;
  }

  Work work;
  OperandCache operands;
  std::array<bool, 2> constant{};  // whether each of the first two arguments is a literal
  std::array<std::optional<Maker>, 2> makers;
  std::optional<Spatial> result_type;
  TupleDesc columns = nullptr;
  MemoryContext scratch = nullptr;
  MemoryContextCallback callback{};
};

Call::Call(FunctionCallInfo info) : info_(info), site_(static_cast<Site*>(info->flinfo->fn_extra)) {
  if (site_ == nullptr) {
    info->flinfo->fn_extra = site_ = Site::create(info->flinfo->fn_mcxt);
    site_->constant = {is_literal(info->flinfo->fn_expr, 0), is_literal(info->flinfo->fn_expr, 1)};
  }
  site_->work.set_limit(static_cast<std::size_t>(max_memory) * 1024);
}

Datum Call::run(FunctionCallInfo info, Datum (*body)(Call&)) {
  return guarded([&] {
    Call call(info);
    try {
      return body(call);
    } catch (...) {
      // A call site can outlive an error, as in a PL/pgSQL block that catches it.
      call.site_->operands.clear();
      throw;
    }
  });
}

Work& Call::work() const { return site_->work; }

MemoryContext Call::scratch() const { return site_->scratch; }

Maker& Call::maker(Spatial spatial) const {
  std::optional<Maker>& maker = site_->makers[static_cast<std::size_t>(spatial)];
  return maker ? *maker : maker.emplace(spatial, info_->flinfo->fn_mcxt);
}

Operand& Call::operand(Datum datum, const char* name, int slot) {
  return site_->operands.get(work(), scratch(), slot, name, datum);
}

Track& Call::track(Reading reading) {
  Operand& only = operand(datum(0), "argument curve");
  return only.track(only.space(), reading);
}

Operand& Call::argument(int position, const char* name) {
  Operand* last = site_->operands.last(position);
  if (last != nullptr && site_->constant[position]) return *last;
  return operand(datum(position), name, position);
}

std::optional<std::pair<Track&, Track&>> Call::tracks(const Pairing& pairing) {
  Operand& first = argument(0, pairing.names[0]);
  return in_one_space(first, argument(1, pairing.names[1]), pairing);
}

bool Call::ends_are_beyond(double limit) {
  for (const int position : {0, 1}) {
    Operand* kept = site_->operands.last(position);
    if (kept == nullptr || !kept->is_long_with_ends_of(datum(position))) continue;
    Operand& other = argument(1 - position, Pairing().names[1 - position]);
    const auto both = position == 0 ? in_one_space(*kept, other) : in_one_space(other, *kept);
    if (!both) return false;
    const Signature& a = both->first.signature();
    const Signature& b = both->second.signature();
    return distance_from_gaps(a, [&](int k) {
             return k < 2 * dimensions(a.space) ? std::abs(a.features[k] - b.features[k]) : 0;
           }) > limit;
  }
  return false;
}

std::optional<std::pair<Track&, Track&>> in_one_space(Operand& first, Operand& second,
                                                      const Pairing& pairing) {
  Track& a = first.track(pairing.needs_z ? Space::kXyz : second.space(), pairing.reading);
  Track& b = second.track(pairing.needs_z ? Space::kXyz : first.space(), pairing.reading);
  if (a.empty() || b.empty()) return {};
  for (const Track* track : {&a, &b}) {
    if (!pairing.needs_z || track->space() == Space::kXyz) continue;
    throw Error(Fault::kInvalidValue,
                std::string(track->name()) + " is " + name_of(track->space()) + ", not 3D geometry",
                "Pass a geometry with Z, or a hierarchy built with use_z => true.");
  }
  check_comparable(a, b);
  return std::pair<Track&, Track&>(a, b);
}

Datum Call::result(const std::string& text) {
  return in_server([&] {
    return PointerGetDatum(cstring_to_text_with_len(text.data(), static_cast<int>(text.size())));
  });
}

Spatial Call::result_type() const {
  if (site_->result_type) return *site_->result_type;
  const bool geography = in_server(
      [&] { return get_func_rettype(info_->flinfo->fn_oid) == postgis_type(Spatial::kGeography); });
  return site_->result_type.emplace(geography ? Spatial::kGeography : Spatial::kGeometry);
}

Datum Call::result(const Shape& shape) { return maker(result_type()).from_shape(work(), shape); }

TupleDesc Call::columns() const {
  if (site_->columns != nullptr) return site_->columns;
  return site_->columns = in_server([&] {
           MemoryContext caller = MemoryContextSwitchTo(info_->flinfo->fn_mcxt);
           TupleDesc columns = nullptr;
           Oid type = InvalidOid;
           if (get_call_result_type(info_, &type, &columns) == TYPEFUNC_SCALAR) {
             columns = CreateTemplateTupleDesc(1);
             TupleDescInitEntry(columns, 1, "value", type, -1, 0);
           }
           BlessTupleDesc(columns);
           MemoryContextSwitchTo(caller);
           return columns;
         });
}

Datum Call::row(std::span<const Datum> values) {
  TupleDesc columns = this->columns();
  return in_server([&] {
    std::array<bool, 8> nulls{};
    return HeapTupleGetDatum(
        heap_form_tuple(columns, const_cast<Datum*>(values.data()), nulls.data()));
  });
}

}  // namespace frechet::pg
