// Tells operator families apart by name, in whichever schema they are. Plain server code.
#pragma once

#include <cstring>

#include "src/server/server.h"

extern "C" {
#include <access/htup_details.h>
#include <catalog/pg_opfamily.h>
#include <utils/syscache.h>
}

namespace frechet::pg {

inline bool family_is(Oid family, const char* name) {
  HeapTuple row = SearchSysCache1(OPFAMILYOID, ObjectIdGetDatum(family));
  if (row == nullptr) return false;
  const bool same =
      std::strcmp(NameStr(reinterpret_cast<Form_pg_opfamily>(GETSTRUCT(row))->opfname), name) == 0;
  ReleaseSysCache(row);
  return same;
}

}  // namespace frechet::pg
