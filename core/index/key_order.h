// The order in which index keys are sorted for a bulk build: by kind of curve, then along a Z curve
// through their start and end points, so that neighbours share pages. It affects speed only. O(1).
#pragma once

#include <cstdint>

#include "core/index/key.h"

namespace frechet {

// Keys with different prefixes are ordered as those are, so a sort seldom touches the keys.
std::uint64_t sort_prefix(const Key& key);

// Negative, zero or positive.
int compare(const Key& a, const Key& b);

}  // namespace frechet
