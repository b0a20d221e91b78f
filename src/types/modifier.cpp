#include <charconv>
#include <string>

#include "core/base/error.h"
#include "src/types/modifier.h"

extern "C" {
#include <catalog/pg_type.h>
#include <utils/array.h>
}

namespace frechet::pg {
namespace {

// By Space.
constexpr std::array<const char*, 3> kWords{"geometry", "xyz", "geography"};
constexpr std::array<const char*, 3> kBuilders{"frechet_hierarchy(geom::geometry)",
                                               "frechet_hierarchy(geom, use_z => true)",
                                               "frechet_hierarchy(geom::geography)"};
constexpr int32 kLargestSrid = 999'999;

// The catalog stores the space in the lowest two bits, and above them the SRID plus one, or 0.
struct Modifier {
  static Modifier of(int32 stored) { return {std::min(stored & 3, 2), (stored >> 2) - 1}; }
  [[nodiscard]] int32 stored() const { return (srid + 1) << 2 | space; }
  [[nodiscard]] std::string text() const {
    std::string text = "(";
    text.append(kWords[space]);
    if (srid >= 0) text.append(",").append(std::to_string(srid));
    return text.append(")");
  }

  int32 space;
  int32 srid;  // negative for any
};

[[noreturn]] void throw_bad_modifier(const char* problem) {
  throw Error(
      Fault::kInvalidValue, std::string("invalid modifier of frechet_hierarchy: ") + problem,
      "Write geometry, geography or xyz, and perhaps an SRID: frechet_hierarchy(geography, 4326).");
}

int32 parse_srid(std::string_view text) {
  int32 srid = -1;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, srid).ptr != end || srid < 0 || srid > kLargestSrid)
    throw_bad_modifier("the SRID must be a number from 0 to 999999");
  return srid;
}

}  // namespace

void check_modifier(const Track& track, int32 modifier) {
  if (modifier < 0) return;
  const Modifier wanted = Modifier::of(modifier);
  const auto refuse = [&](const std::string& what, const std::string& hint) {
    throw Error(Fault::kInvalidValue,
                std::string("frechet_hierarchy")
                    .append(wanted.text())
                    .append(" does not take ")
                    .append(what),
                hint);
  };
  if (static_cast<int32>(track.space()) != wanted.space)
    refuse(name_of(track.space()),
           std::string("Build the value with ") + kBuilders[wanted.space] + ".");
  if (wanted.srid >= 0 && track.layout().srid != wanted.srid) {
    refuse(std::string("SRID ").append(std::to_string(track.layout().srid)),
           "Convert the curve with ST_Transform, or label it with ST_SetSRID.");
  }
}

FRECHET_FUNCTION(frechet_hierarchy_modifier_in) {
  Datum* words = nullptr;
  int count = 0;
  in_server([&] {
    deconstruct_array(DatumGetArrayTypeP(call.datum(0)), CSTRINGOID, -2, false, TYPALIGN_CHAR,
                      &words, nullptr, &count);
  });
  if (count < 1 || count > 2) throw_bad_modifier("it has one or two items");
  const auto* word = std::ranges::find_if(kWords, [&](const char* known) {
    return pg_strcasecmp(known, DatumGetCString(words[0])) == 0;
  });
  if (word == kWords.end()) throw_bad_modifier("unknown space");
  Modifier modifier{static_cast<int32>(word - kWords.begin()),
                    count == 2 ? parse_srid(DatumGetCString(words[1])) : -1};
  // As in PostGIS, geography without an SRID is WGS 84.
  if (modifier.space == static_cast<int32>(Space::kEarth) && modifier.srid == 0)
    modifier.srid = 4326;
  return Int32GetDatum(modifier.stored());
}

FRECHET_FUNCTION(frechet_hierarchy_modifier_out) {
  const int32 stored = DatumGetInt32(call.datum(0));
  const std::string text = stored < 0 ? "" : Modifier::of(stored).text();
  return in_server([&] { return CStringGetDatum(pstrdup(text.c_str())); });
}

// The cast that the server applies to whatever is stored in such a column.
FRECHET_FUNCTION(frechet_hierarchy_checked) {
  Operand value(call.work(), call.scratch(), "value", bytes_of(call.datum(0)), false);
  check_modifier(value.track(value.space()), DatumGetInt32(call.datum(1)));
  return call.datum(0);
}

}  // namespace frechet::pg
