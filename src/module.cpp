// What PostgreSQL runs when it loads the library.
#include <climits>

#include "src/call/call.h"
#include "src/index/custom_scan.h"

extern "C" {
#include <utils/guc.h>
}

namespace frechet::pg {

constexpr int kDefaultMaxMemory = 1024 * 1024;
int max_memory = kDefaultMaxMemory;

}  // namespace frechet::pg

extern "C" {

PG_MODULE_MAGIC;

PGDLLEXPORT void _PG_init() {
  constexpr int kLeast = 64;
  DefineCustomIntVariable("frechet.max_memory",
                          "Sets the most work memory that one frechet call may use.", nullptr,
                          &frechet::pg::max_memory, frechet::pg::kDefaultMaxMemory, kLeast,
                          MAX_KILOBYTES, PGC_USERSET, GUC_UNIT_KB, nullptr, nullptr, nullptr);
  MarkGUCPrefixReserved("frechet");
  frechet::pg::offer_custom_scans();
}
}
