// Input, output and casts of frechet_hierarchy and frechet_curve.
//
// Both are written as the geometry alone, after a prefix that names the space. Input always
// rebuilds a hierarchy, so no text or binary value can bring its own error bounds.
#include <string_view>

#include "core/base/error.h"
#include "core/track/hierarchy_writer.h"
#include "src/call/call.h"
#include "src/types/modifier.h"

extern "C" {
#include <libpq/pqformat.h>
#include <utils/builtins.h>
#include <utils/lsyscache.h>
}

namespace frechet::pg {
namespace {

struct Prefix {
  Mark mark;
  std::string_view text;
  char binary;  // EWKB itself starts with 0 or 1
};

constexpr std::array<Prefix, 4> kPrefixes{{{Mark::kNone, "GEOMETRY;", 'P'},
                                           {Mark::kEarth, "GEOGRAPHY;", 'G'},
                                           {Mark::kXyz, "XYZ;", 'Z'},
                                           {Mark::kUntyped, "", '\0'}}};

Datum marked(Datum geometry, const Prefix& prefix) {
  set_mark(as_varlena(geometry), prefix.mark);
  return geometry;
}

Datum parse_text(Call& call, const char* text) {
  const Prefix& prefix = *std::ranges::find_if(kPrefixes, [&](const Prefix& candidate) {
    return pg_strncasecmp(text, candidate.text.data(), candidate.text.size()) == 0;
  });
  return marked(call.maker(Spatial::kGeometry).from_text(text + prefix.text.size()), prefix);
}

Datum parse_binary(Call& call, Bytes bytes) {
  const Prefix& prefix =
      *std::find_if(kPrefixes.begin(), kPrefixes.end() - 1, [&](const Prefix& candidate) {
        return !bytes.empty() && std::to_integer<char>(bytes[0]) == candidate.binary;
      });
  const Bytes ewkb = bytes.subspan(prefix.text.empty() ? 0 : 1);
  // PostGIS crashes on no bytes at all.
  if (ewkb.empty()) throw Error(Fault::kInvalidValue, "binary input holds no geometry");
  return marked(call.maker(Spatial::kGeometry).from_ewkb(ewkb), prefix);
}

Datum parse_message(Call& call) {
  StringInfoData& message = *call.pointer<StringInfoData>(0);
  const Bytes all = std::as_bytes(std::span(message.data, message.len));
  return parse_binary(call, all.subspan(std::exchange(message.cursor, message.len)));
}

Datum build_hierarchy(Call& call, Datum curve, bool use_z = false) {
  Operand& operand = call.operand(curve, "argument curve");
  const Space space = use_z ? Space::kXyz : operand.space();
  Track* track = &operand.track(space);
  std::optional<Track> lifted;
  if (track->space() == Space::kPlane && use_z) {
    track = &lifted.emplace(call.work(), track->name(), space, track->hierarchy()->shape());
  }
  if (track->space() != space) {
    throw Error(Fault::kInvalidValue, "use_z takes geometry, not geography",
                "Project the curve with ST_Transform, so that X, Y and Z have one unit.");
  }
  varlena* value = nullptr;
  write_hierarchy(call.work(), *track, [&](std::size_t size) {
    call.work().require(static_cast<double>(size));
    value = static_cast<varlena*>(allocate(size + VARHDRSZ));
    SET_VARSIZE(value, size + VARHDRSZ);
    return reinterpret_cast<std::byte*>(VARDATA(value));
  });
  return PointerGetDatum(value);
}

// COPY gives a column's modifier to the input functions, and applies no cast. The server passes it
// however they are declared.
Datum read_hierarchy(Call& call, Datum curve) {
  if (call.info()->nargs == 3) {
    Operand& operand = call.operand(curve, "argument curve");
    check_modifier(operand.track(operand.space()), DatumGetInt32(call.datum(2)));
  }
  return build_hierarchy(call, curve);
}

// One C function writes both types.
bool writes_hierarchy(const Call& call) {
  return in_server([&] {
    return std::string_view(get_func_name(call.info()->flinfo->fn_oid))
        .starts_with("frechet_hierarchy");
  });
}

// The argument as a value that PostGIS's output functions take, and the prefix that it needs.
std::pair<Datum, const Prefix&> for_output(Call& call) {
  Operand& operand = call.operand(call.datum(0), "argument curve");
  Mark mark = operand.mark();
  if (operand.space() != Space::kPlane)
    mark = operand.space() == Space::kEarth ? Mark::kEarth : Mark::kXyz;
  // Without a prefix, a frechet_curve would be read back as a bare literal.
  if (mark == Mark::kHierarchy) mark = writes_hierarchy(call) ? Mark::kUntyped : Mark::kNone;
  const Prefix& prefix = *std::ranges::find(kPrefixes, mark, &Prefix::mark);
  if (operand.mark() == Mark::kHierarchy) {
    return {call.maker(Spatial::kGeometry).from_shape(call.work(), call.track().shape()), prefix};
  }
  const Datum copy =
      in_server([&] { return PointerGetDatum(PG_DETOAST_DATUM_COPY(call.datum(0))); });
  return {marked(copy, kPrefixes[0]), prefix};
}

}  // namespace

FRECHET_FUNCTION(frechet_curve_in) { return parse_text(call, call.pointer<const char>(0)); }
FRECHET_FUNCTION(frechet_curve_recv) { return parse_message(call); }
FRECHET_FUNCTION(frechet_hierarchy_in) {
  return read_hierarchy(call, parse_text(call, call.pointer<const char>(0)));
}
FRECHET_FUNCTION(frechet_hierarchy_recv) { return read_hierarchy(call, parse_message(call)); }

FRECHET_FUNCTION(frechet_text_to_curve) {
  return parse_text(call, in_server([&] { return TextDatumGetCString(call.datum(0)); }));
}

FRECHET_FUNCTION(frechet_bytea_to_curve) {
  const bytea* ewkb = in_server([&] { return DatumGetByteaPP(call.datum(0)); });
  return parse_binary(call, std::as_bytes(std::span(VARDATA_ANY(ewkb), VARSIZE_ANY_EXHDR(ewkb))));
}

FRECHET_FUNCTION(frechet_curve_out) {
  const auto output = for_output(call);
  const Oid type = call.maker(Spatial::kGeometry).type();
  return in_server([&] {
    Oid function = InvalidOid;
    bool is_varlena = false;
    getTypeOutputInfo(type, &function, &is_varlena);
    StringInfoData text;
    initStringInfo(&text);
    appendStringInfoString(&text, output.second.text.data());
    appendStringInfoString(&text, OidOutputFunctionCall(function, output.first));
    return CStringGetDatum(text.data);
  });
}

FRECHET_FUNCTION(frechet_curve_send) {
  const auto output = for_output(call);
  const Oid type = call.maker(Spatial::kGeometry).type();
  return in_server([&] {
    Oid function = InvalidOid;
    bool is_varlena = false;
    getTypeBinaryOutputInfo(type, &function, &is_varlena);
    const bytea* ewkb = OidSendFunctionCall(function, output.first);
    StringInfoData message;
    pq_begintypsend(&message);
    if (!output.second.text.empty()) pq_sendbyte(&message, output.second.binary);
    pq_sendbytes(&message, VARDATA(ewkb), static_cast<int>(VARSIZE(ewkb) - VARHDRSZ));
    return PointerGetDatum(pq_endtypsend(&message));
  });
}

// As a cast it has no use_z.
FRECHET_FUNCTION(frechet_hierarchy) {
  return build_hierarchy(call, call.datum(0),
                         call.info()->nargs > 1 && DatumGetBool(call.datum(1)));
}

// The cast to geometry or to geography.
FRECHET_FUNCTION(frechet_hierarchy_original) { return call.result(call.track().shape()); }

}  // namespace frechet::pg
