// The GIN operator class gin_frechet_ops. Its keys are core/index/visit_keys.h, as bytea.
#include <cstring>

#include "core/index/visit_search.h"
#include "src/index/predicate.h"
#include "src/index/query_curve.h"

extern "C" {
#include <access/gin.h>
}

namespace frechet::pg {
namespace {

// The SQL type frechet_visits is a length word, a VisitSearch and its Lookups, all unaligned. This
// is the copy that a scan works on, in the scan's memory.
struct Search {
  static Search& unpack(Datum datum) {
    const varlena* value = as_varlena(datum);
    const std::size_t size = VARSIZE_ANY_EXHDR(value);
    std::size_t room = sizeof(Search) + size + alignof(Search);
    void* memory = allocate(room);
    auto* search = new (std::align(alignof(Search), sizeof(Search), memory, room)) Search;
    auto* lookups = reinterpret_cast<Lookup*>(search + 1);
    std::memcpy(&search->rules, VARDATA_ANY(value), sizeof(VisitSearch));
    std::memcpy(lookups, VARDATA_ANY(value) + sizeof(VisitSearch), size - sizeof(VisitSearch));
    search->lookups = {lookups, (size - sizeof(VisitSearch)) / sizeof(Lookup)};
    return *search;
  }

  VisitSearch rules;
  std::span<const Lookup> lookups;
};

// What GIN hands back with each lookup.
struct Entry {
  const Search* search;
  const Lookup* lookup;
};

Datum bytes_datum(std::initializer_list<Bytes> pieces) {
  std::size_t size = VARHDRSZ;
  for (const Bytes piece : pieces) size += piece.size();
  auto* value = static_cast<varlena*>(allocate(size));
  SET_VARSIZE(value, size);
  auto* next = reinterpret_cast<std::byte*>(VARDATA(value));
  for (const Bytes piece : pieces) next = std::ranges::copy(piece, next).out;
  return PointerGetDatum(value);
}

template <class T>
T* allocate_array(std::size_t count) {
  return static_cast<T*>(allocate(count * sizeof(T)));
}

Vector<VisitKey> keys_of_row(Call& call, Datum curve) {
  Vector<VisitKey> keys(1, unknown_kind(), &call.work());
  attempt([&] {
    Operand& operand = call.operand(curve, "indexed curve");
    Track& track = operand.track(operand.space());
    if (track.empty()) return keys.clear();
    keys = with_dimensions(track.space(), [&](auto d) {
      return visit_keys(call.work(), track.signature(), track.curve(d));
    });
  });
  return keys;
}

// `column` is the position of the indexed column among the predicate's arguments.
Following following_of(Predicate predicate, int column, double distance, double share) {
  const bool whole = predicate == Predicate::kWithin || predicate == Predicate::kContains;
  if (predicate == Predicate::kWithin || predicate == Predicate::kSimilar)
    return {distance, share, share, whole};
  return {distance, column == 0 ? share : 0, column == 0 ? 0 : share, whole};
}

}  // namespace

// frechet_make_visits(curve, distance, share, predicate, column)
FRECHET_FUNCTION(frechet_make_visits) {
  const double distance = DatumGetFloat8(call.datum(1));
  const double share = DatumGetFloat8(call.datum(2));
  const Following following = following_of(static_cast<Predicate>(DatumGetInt32(call.datum(3))),
                                           DatumGetInt32(call.datum(4)), distance, share);
  VisitSearch rules;
  Vector<Lookup> lookups(1, VisitSearch::other_kinds(), &call.work());
  bool empty = false;
  if (distance >= 0 && share > 0 && share <= 1) {
    in_each_space(call, call.datum(0), [&](Track& track) {
      empty = track.empty();
      if (empty) return;
      with_dimensions(track.space(), [&](auto d) {
        rules.add(call.work(), track.signature(), track.curve(d), following, lookups);
      });
    });
  }
  if (empty) lookups.clear();
  return bytes_datum({std::as_bytes(std::span(&rules, 1)), std::as_bytes(std::span(lookups))});
}

// The operator that the index answers.
FRECHET_FUNCTION(frechet_may_match) {
  const Search& search = Search::unpack(call.datum(1));
  std::uint64_t places = 0;
  for (const VisitKey& key : keys_of_row(call, call.datum(0)))
    places |= search.rules.places_of(search.lookups, key.bytes());
  return BoolGetDatum(search.rules.accepts(places));
}

FRECHET_FUNCTION(frechet_gin_extract_value) {
  const Vector<VisitKey> keys = keys_of_row(call, call.datum(0));
  auto* datums = allocate_array<Datum>(keys.size());
  std::ranges::transform(keys, datums,
                         [](const VisitKey& key) { return bytes_datum({key.bytes()}); });
  *call.pointer<int32>(1) = static_cast<int32>(keys.size());
  return PointerGetDatum(datums);
}

FRECHET_FUNCTION(frechet_gin_extract_query) {
  const Search& search = Search::unpack(call.datum(0));
  const std::size_t count = search.lookups.size();
  auto* keys = allocate_array<Datum>(count);
  auto* entries = allocate_array<Entry>(count);
  bool* ranges = *call.pointer<bool*>(3) = allocate_array<bool>(count);
  Pointer* extras = *call.pointer<Pointer*>(4) = allocate_array<Pointer>(count);
  for (std::size_t k = 0; k < count; ++k) {
    const Lookup& lookup = search.lookups[k];
    keys[k] = bytes_datum({VisitKey(lookup.first).bytes()});
    ranges[k] = lookup.is_range();
    extras[k] = reinterpret_cast<Pointer>(&(entries[k] = {&search, &lookup}));
  }
  *call.pointer<int32>(1) = static_cast<int32>(count);
  return PointerGetDatum(keys);
}

// These run for every key and row visited and cannot fail, so they skip the guard.
extern "C" {

// The order of bytea, without its provision for compressed values: no key is long enough.
PGDLLEXPORT Datum frechet_gin_compare(PG_FUNCTION_ARGS) {
  const Bytes a = content_of(as_varlena(PG_GETARG_DATUM(0)));
  const Bytes b = content_of(as_varlena(PG_GETARG_DATUM(1)));
  const int order = std::memcmp(a.data(), b.data(), std::min(a.size(), b.size()));
  PG_RETURN_INT32(order != 0 ? order : static_cast<int>(a.size()) - static_cast<int>(b.size()));
}
PG_FUNCTION_INFO_V1(frechet_gin_compare);

// Zero for a match, negative to go on, and positive to stop.
PGDLLEXPORT Datum frechet_gin_compare_partial(PG_FUNCTION_ARGS) {
  const Bytes key = content_of(as_varlena(PG_GETARG_DATUM(1)));
  const auto [search, lookup] = *reinterpret_cast<const Entry*>(PG_GETARG_POINTER(3));
  const grid::Number number = VisitKey::number_in(key);
  if (number > lookup->last) PG_RETURN_INT32(1);
  PG_RETURN_INT32(search->rules.finds(*lookup, number, key) ? 0 : -1);
}
PG_FUNCTION_INFO_V1(frechet_gin_compare_partial);

PGDLLEXPORT Datum frechet_gin_consistent(PG_FUNCTION_ARGS) {
  const auto* found = reinterpret_cast<const GinTernaryValue*>(PG_GETARG_POINTER(0));
  const Search& search = *(*reinterpret_cast<const Entry**>(PG_GETARG_POINTER(4)))->search;
  std::uint64_t surely = 0;
  std::uint64_t perhaps = 0;
  for (std::size_t k = 0; k < search.lookups.size(); ++k) {
    surely |= found[k] == GIN_TRUE ? search.lookups[k].places : 0;
    perhaps |= found[k] != GIN_FALSE ? search.lookups[k].places : 0;
  }
  if (!search.rules.accepts(perhaps)) PG_RETURN_GIN_TERNARY_VALUE(GIN_FALSE);
  PG_RETURN_GIN_TERNARY_VALUE(search.rules.accepts(surely) ? GIN_TRUE : GIN_MAYBE);
}
PG_FUNCTION_INFO_V1(frechet_gin_consistent);
}

}  // namespace frechet::pg
