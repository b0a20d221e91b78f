// Tells formats by the ends of file names and by content.
#pragma once

#include "loader/formats/formats.h"

namespace loader {

// In lower case, without the dot, and before any ".gz".
std::string extension_of(std::string_view name);

// Whether a file of this name is opened when it is found in a folder or an archive.
bool may_hold_tracks(std::string_view name);

// Reads FIT, XML, GeoJSON or a table, in any encoding.
void read_stream(Reader& bytes, std::string_view extension, TrackFile& file);

}  // namespace loader
