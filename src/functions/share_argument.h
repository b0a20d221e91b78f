// The check of the argument `share`.
#pragma once

#include "core/base/error.h"
#include "src/call/arguments.h"

namespace frechet::pg {

inline double share_argument(Datum datum) {
  const double share = number_at_least(0, "share", datum);
  if (share <= 1) return share;
  throw Error(Fault::kInvalidValue, "share must be at most 1", "For 90 percent, pass 0.9.");
}

}  // namespace frechet::pg
