// How gist_frechet_ops builds and grows its tree. Its keys are core/index/key.h.
#include <numeric>

#include "core/base/error.h"
#include "core/index/key_order.h"
#include "src/index/gist_key.h"

extern "C" {
#include <utils/sortsupport.h>
}

namespace frechet::pg {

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
  const Datum key = key_datum(key_of_row(call, entry->key));
  auto* compressed = static_cast<GISTENTRY*>(allocate(sizeof(GISTENTRY)));
  gistentryinit(*compressed, key, entry->rel, entry->page, entry->offset, false);
  return PointerGetDatum(compressed);
}

FRECHET_FUNCTION(frechet_gist_union) {
  const auto* entries = call.pointer<GistEntryVector>(0);
  Key key = trusted_copy(entries->vector[0].key);
  for (int k = 1; k < entries->n; ++k) key.cover(trusted_copy(entries->vector[k].key));
  *call.pointer<int>(1) = static_cast<int>(key.size());
  return key_datum(key);
}

FRECHET_FUNCTION(frechet_gist_penalty) {
  *call.pointer<float>(2) = trusted_copy(call.pointer<GISTENTRY>(0)->key)
                                .growth(trusted_copy(call.pointer<GISTENTRY>(1)->key));
  return call.datum(2);
}

FRECHET_FUNCTION(frechet_gist_same) {
  const auto content = [&](int position) {
    const varlena* value = as_varlena(call.datum(position));
    return std::span(VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value));
  };
  *call.pointer<bool>(2) = std::ranges::equal(content(0), content(1));
  return call.datum(2);
}

FRECHET_FUNCTION(frechet_gist_picksplit) {
  const auto* entries = call.pointer<GistEntryVector>(0);
  auto* result = call.pointer<GIST_SPLITVEC>(1);
  std::vector<Key> keys;
  for (int k = FirstOffsetNumber; k < entries->n; ++k)
    keys.push_back(trusted_copy(entries->vector[k].key));
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  const std::size_t cut = split(keys, order);

  const auto fill = [&](std::span<const std::size_t> members, OffsetNumber*& offsets, int& count,
                        Datum& cover) {
    offsets = static_cast<OffsetNumber*>(allocate(entries->n * sizeof(OffsetNumber)));
    Key key = keys[members.front()];
    count = 0;
    for (const std::size_t member : members) {
      offsets[count++] = static_cast<OffsetNumber>(member + FirstOffsetNumber);
      key.cover(keys[member]);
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
    Key a_room;
    Key b_room;
    return compare(key_at(a, a_room), key_at(b, b_room));
  };
  if (!support->abbreviate || sizeof(Datum) < sizeof(std::uint64_t)) return 0;
  support->abbrev_full_comparator = support->comparator;
  support->abbrev_converter = [](Datum key, SortSupport /*support*/) -> Datum {
    Key room;
    return sort_prefix(key_at(key, room));
  };
  support->abbrev_abort = [](int /*rows*/, SortSupport /*support*/) { return false; };
  support->comparator = [](Datum a, Datum b, SortSupport /*support*/) {
    return (a > b ? 1 : 0) - (a < b ? 1 : 0);
  };
  return 0;
}

}  // namespace frechet::pg
