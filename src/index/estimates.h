// How many rows a predicate keeps. Plain server code, for the planner.
#pragma once

#include "src/index/predicate.h"

extern "C" {
#include <nodes/supportnodes.h>
}

namespace frechet::pg {

Selectivity estimate(const SupportRequestSelectivity& request);

}  // namespace frechet::pg
