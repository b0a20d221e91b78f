// Reads all that a path leads to: a file, or folders, zip archives and gzip streams within each
// other. A file that cannot be read is reported, and the walk goes on.
#pragma once

#include "loader/tracks/load.h"

namespace loader {

void read_path(Load& load, const std::string& path);

}  // namespace loader
