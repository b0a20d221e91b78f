// The predicates that indexes serve, as the planner sees a call of one.
#pragma once

#include <cstring>

#include "src/server/server.h"

extern "C" {
#include <nodes/pg_list.h>
#include <utils/lsyscache.h>
}

namespace frechet::pg {

// Plans hold these numbers.
enum class Predicate : int32 { kWithin, kSimilar, kContains, kCovers };

inline Predicate predicate_of(Oid function) {
  const char* name = get_func_name(function);
  if (std::strcmp(name, "frechet_similar") == 0) return Predicate::kSimilar;
  if (std::strcmp(name, "frechet_contains") == 0) return Predicate::kContains;
  return std::strcmp(name, "frechet_covers") == 0 ? Predicate::kCovers : Predicate::kWithin;
}

inline Node* argument(List* arguments, int position) {
  return static_cast<Node*>(list_nth(arguments, position));
}

}  // namespace frechet::pg
