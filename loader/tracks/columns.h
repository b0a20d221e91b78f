// What the columns of a table, or the properties of a feature, mean by their names.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "loader/base/options.h"

namespace loader {

using Row = std::span<const std::string>;

struct Column {
  std::size_t index;
  std::string title;
  std::string unit;  // from the title, in lower case
};

// From the most telling to the least. A bare "track" may also be a heading.
enum class TrackKind { kChosen, kTrip, kBareTrack, kMover, kName, kId };

struct TrackColumn : Column {
  TrackKind kind;
};

struct Columns {
  std::optional<Column> x, y, z, time, date, sequence, north_south, east_west;
  std::vector<TrackColumn> tracks;  // all that might tell tracks apart
  std::string unknown;              // a column that an option names and the header lacks
};

Columns find_columns(Row header, const Options& options);

// The unit that a text such as "[ft]" names, in lower case; empty for none.
std::string unit_in(std::string_view text);

// Empty if the row is too short.
inline std::string_view field(Row row, const std::optional<Column>& column) {
  return column && column->index < row.size() ? row[column->index] : std::string_view();
}

}  // namespace loader
