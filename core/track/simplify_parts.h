// Simplifies each line and ring of any geometry by itself, with the guarantee and the cost of
// simplify(). Types, parts, points and circular arcs stay as they are. A ring or a closed line
// keeps at least four vertices. Parts may come to cross each other or themselves.
#pragma once

#include "core/track/track_simplify.h"

namespace frechet {

// From EWKB to EWKB, as in rewrite_lines.h. `name` is for messages.
Vector<std::byte> simplify_parts(Work& work, const char* name, Space space, Bytes ewkb,
                                 double tolerance, Method method);

}  // namespace frechet
