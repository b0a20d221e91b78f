#include "src/index/gist_key.h"

#include "src/index/query_curve.h"

extern "C" {
#include <access/genam.h>
#include <utils/rel.h>
}

namespace frechet::pg {
namespace {

Key copy_of(Datum datum) {
  Key room{};
  const Key& key = key_at(datum, room);
  if (&key != &room) std::memcpy(&room, &key, std::min<std::size_t>(VARSIZE(&key), sizeof room));
  if (room.is_well_formed(VARSIZE(&room))) return room;
  // Only release 0.1.0 wrote such keys.
  room = Key::unknown();
  room.format = 0;
  return room;
}

bool had_storage_set(Relation index, const FmgrInfo& support, int support_number) {
  for (int column = 0; column < IndexRelationGetNumberOfKeyAttributes(index); ++column) {
    if (TupleDescAttr(index->rd_att, column)->attstorage != TYPSTORAGE_PLAIN &&
        index_getprocid(index, static_cast<AttrNumber>(column + 1), support_number) ==
            support.fn_oid) {
      return true;
    }
  }
  return false;
}

void advise_reindex(Relation index) {
  static Oid advised = InvalidOid;
  if (std::exchange(advised, RelationGetRelid(index)) == RelationGetRelid(index)) return;
  ereport(WARNING, (errmsg("index \"%s\" is searched in full, since it dates from frechet 0.1.0 "
                           "and its column had SET STORAGE",
                           RelationGetRelationName(index)),
                    errhint("Its answers are right. REINDEX it to make it fast again.")));
}

}  // namespace

Key key_of_row(Call& call, Datum curve) {
  Key key = Key::unknown();
  const Outcome outcome = attempt([&] {
    Operand& operand = call.operand(curve, "indexed curve");
    key = Key::of(operand.track(operand.space()).signature());
    if (!can_be_taken_in(Space::kXyz, operand) && !can_be_taken_in(Space::kEarth, operand))
      key.traits = Key::kOneSpace;
  });
  if (outcome == Outcome::kInvalid) key.traits = Key::kNoCurve;
  return key;
}

Datum key_datum(Key key) {
  SET_VARSIZE(&key, key.size());
  return PointerGetDatum(std::memcpy(allocate(key.size()), &key, key.size()));
}

Key trusted_copy(Datum datum) {
  Key key = copy_of(datum);
  if (key.format != Key::kFormat && VARATT_IS_SHORT(as_varlena(datum))) key.flags |= Key::kMixed;
  return key;
}

Key trusted_copy(const GISTENTRY& entry, const FmgrInfo& support, int support_number) {
  const Key key = copy_of(entry.key);
  // A leaf was written right. An inner key may have failed to grow, and so shows no sign itself.
  if (key.format == Key::kFormat || GIST_LEAF(&entry) ||
      (!VARATT_IS_SHORT(as_varlena(entry.key)) &&
       !had_storage_set(entry.rel, support, support_number))) {
    return key;
  }
  advise_reindex(entry.rel);
  return Key::unknown();
}

}  // namespace frechet::pg
