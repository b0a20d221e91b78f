// Geometry as well-known text and binary, in the forms of ISO and of PostGIS. Both throw
// Unreadable.
#pragma once

#include <string_view>

#include "loader/base/track.h"

namespace loader {

// Whether text starts as WKT or as hexadecimal WKB does.
bool looks_like_geometry(std::string_view text);

// Takes either.
Geometry parse_geometry(std::string_view text);

Geometry parse_wkb(std::string_view bytes);

}  // namespace loader
