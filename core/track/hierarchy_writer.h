// Builds the stored form of a track's hierarchy, in O(n log n) time and O(n) memory.
//
// Every vertex is stored exactly, and every error is rounded up, so a reader may rely on them.
#pragma once

#include <functional>

#include "core/track/track.h"

namespace frechet {

// Calls `allocate` once, for the bytes to fill.
void write_hierarchy(Work& work, Track& track,
                     const std::function<std::byte*(std::size_t size)>& allocate);

}  // namespace frechet
