// The modifier of a column, as in frechet_hierarchy(geography, 4326).
#pragma once

#include "src/call/call.h"

namespace frechet::pg {

// Throws unless the track is of the space and the SRID that `modifier` asks for, if any.
void check_modifier(const Track& track, int32 modifier);

}  // namespace frechet::pg
