// The GiST operator class gist_frechet_ops. Its keys and their bounds are core/index/signature.h.
#include <cstring>
#include <numeric>

#include "core/base/error.h"
#include "core/index/key_order.h"
#include "src/call/call.h"
#include "src/index/probe.h"

extern "C" {
#include <access/gist.h>
#include <utils/sortsupport.h>
}

namespace frechet::pg {
namespace {

// Only the first size() bytes are there to read.
const Key& key_at(Datum datum) { return *reinterpret_cast<const Key*>(DatumGetPointer(datum)); }

Key copy_of(Datum datum) {
  Key key{};
  std::memcpy(&key, &key_at(datum), key_at(datum).size());
  return key;
}

Datum key_datum(Key key) {
  SET_VARSIZE(&key, key.size());
  return PointerGetDatum(std::memcpy(allocate(key.size()), &key, key.size()));
}

Key key_of(Call& call, Datum curve) {
  Operand& operand = call.operand(curve, "indexed curve");
  return Key::of(operand.track(operand.space()).signature());
}

double distance_at_least(Call& call, const Key& key, Datum query) {
  Operand& operand = call.operand(query, "query curve", 1);
  return key.distance_at_least(operand.track(key.space).signature());
}

const Probe& probe_at(Datum datum) {
  return *reinterpret_cast<const Probe*>(DatumGetPointer(datum));
}

bool needs_other_space(const Key& key, const Probe& probe) {
  return key.space != probe.neighbourhood.signature.space && VARSIZE(&probe) > sizeof probe;
}

bool may_be_within(Call& call, const Key& key, const Probe& probe) {
  if (!needs_other_space(key, probe)) return key.may_meet(probe.neighbourhood);
  return distance_at_least(call, key, PointerGetDatum(&probe + 1)) <= probe.neighbourhood.distance;
}

}  // namespace

// The operator that the index answers; the server runs it where a bitmap has lost its rows.
FRECHET_FUNCTION(frechet_may_be_within) {
  return BoolGetDatum(may_be_within(call, key_of(call, call.datum(0)), probe_at(call.datum(1))));
}

FRECHET_FUNCTION(frechet_internal_in) {
  (void)call;
  throw Error(Fault::kInvalidValue,
              "values of this type are made by the index, and cannot be entered");
}

FRECHET_FUNCTION(frechet_internal_out) {
  (void)call;
  return in_server([] { return CStringGetDatum(pstrdup("(internal)")); });
}

FRECHET_FUNCTION(frechet_gist_compress) {
  auto* entry = call.pointer<GISTENTRY>(0);
  if (!entry->leafkey) return PointerGetDatum(entry);
  const Datum key = key_datum(key_of(call, entry->key));
  auto* compressed = static_cast<GISTENTRY*>(allocate(sizeof(GISTENTRY)));
  gistentryinit(*compressed, key, entry->rel, entry->page, entry->offset, false);
  return PointerGetDatum(compressed);
}

// This runs for every entry visited, so the usual case, which cannot fail, skips the guard.
extern "C" {
PGDLLEXPORT Datum frechet_gist_consistent(PG_FUNCTION_ARGS) {
  *reinterpret_cast<bool*>(PG_GETARG_POINTER(4)) = false;
  const Key& key = key_at(reinterpret_cast<GISTENTRY*>(PG_GETARG_POINTER(0))->key);
  const Probe& probe = probe_at(PG_GETARG_DATUM(1));
  if (!needs_other_space(key, probe)) PG_RETURN_BOOL(key.may_meet(probe.neighbourhood));
  return Call::run(fcinfo, [](Call& call) {
    return BoolGetDatum(
        may_be_within(call, key_at(call.pointer<GISTENTRY>(0)->key), probe_at(call.datum(1))));
  });
}
PG_FUNCTION_INFO_V1(frechet_gist_consistent);
}

FRECHET_FUNCTION(frechet_gist_distance) {
  *call.pointer<bool>(4) = true;
  return Float8GetDatum(
      distance_at_least(call, key_at(call.pointer<GISTENTRY>(0)->key), call.datum(1)));
}

FRECHET_FUNCTION(frechet_gist_union) {
  const auto* entries = call.pointer<GistEntryVector>(0);
  Key key = copy_of(entries->vector[0].key);
  for (int k = 1; k < entries->n; ++k) key.cover(key_at(entries->vector[k].key));
  *call.pointer<int>(1) = static_cast<int>(key.size());
  return key_datum(key);
}

FRECHET_FUNCTION(frechet_gist_penalty) {
  *call.pointer<float>(2) =
      key_at(call.pointer<GISTENTRY>(0)->key).growth(key_at(call.pointer<GISTENTRY>(1)->key));
  return call.datum(2);
}

FRECHET_FUNCTION(frechet_gist_same) {
  const Key& a = key_at(call.datum(0));
  const Key& b = key_at(call.datum(1));
  *call.pointer<bool>(2) =
      a.size() == b.size() &&
      std::memcmp(DatumGetPointer(call.datum(0)), DatumGetPointer(call.datum(1)), a.size()) == 0;
  return call.datum(2);
}

FRECHET_FUNCTION(frechet_gist_picksplit) {
  const auto* entries = call.pointer<GistEntryVector>(0);
  auto* result = call.pointer<GIST_SPLITVEC>(1);
  std::vector<const Key*> keys;
  for (int k = FirstOffsetNumber; k < entries->n; ++k)
    keys.push_back(&key_at(entries->vector[k].key));
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  const std::size_t cut = split(keys, order);

  const auto fill = [&](std::span<const std::size_t> members, OffsetNumber*& offsets, int& count,
                        Datum& cover) {
    offsets = static_cast<OffsetNumber*>(allocate(entries->n * sizeof(OffsetNumber)));
    Key key = copy_of(PointerGetDatum(keys[members.front()]));
    count = 0;
    for (const std::size_t member : members) {
      offsets[count++] = static_cast<OffsetNumber>(member + FirstOffsetNumber);
      key.cover(*keys[member]);
    }
    cover = key_datum(key);
  };
  fill(std::span(order).first(cut), result->spl_left, result->spl_nleft, result->spl_ldatum);
  fill(std::span(order).subspan(cut), result->spl_right, result->spl_nright, result->spl_rdatum);
  return call.datum(1);
}

FRECHET_FUNCTION(frechet_gist_sortsupport) {
  auto* support = call.pointer<SortSupportData>(0);
  support->comparator = [](Datum a, Datum b, SortSupport /*support*/) {
    return compare(key_at(a), key_at(b));
  };
  if (!support->abbreviate || sizeof(Datum) < sizeof(std::uint64_t)) return 0;
  support->abbrev_full_comparator = support->comparator;
  support->abbrev_converter = [](Datum key, SortSupport /*support*/) -> Datum {
    return sort_prefix(key_at(key));
  };
  support->abbrev_abort = [](int /*rows*/, SortSupport /*support*/) { return false; };
  support->comparator = [](Datum a, Datum b, SortSupport /*support*/) {
    return (a > b ? 1 : 0) - (a < b ? 1 : 0);
  };
  return 0;
}

}  // namespace frechet::pg
