// Keys of gist_frechet_ops as datums: of a row, and as index pages hold them.
#pragma once

#include <cstring>

#include "core/index/key.h"
#include "src/call/call.h"

extern "C" {
#include <access/gist.h>
}

namespace frechet::pg {

// A row that cannot be measured gets a key that every search finds.
Key key_of_row(Call& call, Datum curve);

Datum key_datum(Key key);

// The key in a datum, which is read into `room` if it is not aligned: after SET STORAGE the server
// gives it a short length word. Only the first size() bytes are there to read.
inline const Key& key_at(Datum datum, Key& room) {
  const varlena* value = as_varlena(datum);
  if (!VARATT_IS_SHORT(value)) return *reinterpret_cast<const Key*>(value);
  const std::size_t size = std::min<std::size_t>(VARSIZE_ANY_EXHDR(value), sizeof room - VARHDRSZ);
  std::memcpy(reinterpret_cast<char*>(&room) + VARHDRSZ, VARDATA_ANY(value), size);
  SET_VARSIZE(&room, size + VARHDRSZ);
  return room;
}

// A copy to build other keys from. Release 0.1.0 misread keys with a short length word, so what it
// made of them counts as Key::unknown().
Key trusted_copy(Datum datum);

// The same for a search. `support` is the support function in whose call this is asked.
Key trusted_copy(const GISTENTRY& entry, const FmgrInfo& support, int support_number);

inline bool needs_no_care(const Key& key) {
  return key.format == Key::kFormat && (key.traits | key.flags) <= Key::kOneSpace;
}

// The key in a datum if it can be read in place and needs no care, as nearly all do; else null.
inline const Key* plain_key(Datum datum) {
  const auto* key = reinterpret_cast<const Key*>(as_varlena(datum));
  return !VARATT_IS_SHORT(key) && needs_no_care(*key) ? key : nullptr;
}

// The key that a search goes by.
inline const Key& key_to_search(FunctionCallInfo info, int support_number, Key& room) {
  const auto& entry = *reinterpret_cast<GISTENTRY*>(DatumGetPointer(info->args[0].value));
  const Key& key = key_at(entry.key, room);
  if (needs_no_care(key)) [[likely]]
    return key;
  return room = trusted_copy(entry, *info->flinfo, support_number);
}

}  // namespace frechet::pg
