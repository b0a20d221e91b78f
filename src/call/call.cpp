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
  std::array<std::optional<Maker>, 2> makers;
  std::optional<Spatial> result_type;
  TupleDesc columns = nullptr;
  MemoryContext scratch = nullptr;
  MemoryContextCallback callback{};
};

Call::Call(FunctionCallInfo info) : info_(info), site_(static_cast<Site*>(info->flinfo->fn_extra)) {
  if (site_ == nullptr) info->flinfo->fn_extra = site_ = Site::create(info->flinfo->fn_mcxt);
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

std::optional<std::pair<Track&, Track&>> Call::tracks(const Pairing& pairing) {
  Operand& first = operand(datum(0), pairing.names[0], 0);
  Operand& second = operand(datum(1), pairing.names[1], 1);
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
           get_call_result_type(info_, nullptr, &columns);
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
