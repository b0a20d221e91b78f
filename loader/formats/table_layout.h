// Finds how a table is laid out from its first rows: its separator, its header, and whether a row
// holds a fix or a geometry.
#pragma once

#include "loader/tracks/load.h"

namespace loader {

struct TableLayout {
  char separator = ',';
  std::vector<std::string> header;
  std::size_t header_line = 0;          // 0 if the header is made up
  std::size_t first_line = 1;           // of the data
  std::optional<std::size_t> geometry;  // its column
  std::vector<std::string> units = {};  // from a row below the header
};

// Throws Unreadable if the text is no such table.
TableLayout find_layout(std::string_view head, const Options& options);

}  // namespace loader
