// Text tables: CSV and its kin, GTFS shapes, and lines of id<TAB>WKT.
#include <algorithm>

#include "loader/formats/formats.h"
#include "loader/formats/rows.h"
#include "loader/formats/table_layout.h"
#include "loader/formats/well_known.h"
#include "loader/text/numbers.h"
#include "loader/text/words.h"
#include "loader/tracks/features.h"

namespace loader {
namespace {

// Passes over what is above the data, a header that is repeated, and Markdown's code fences.
bool next_data(RowReader& rows, const TableLayout& layout) {
  while (rows.next()) {
    const Row row = rows.row();
    if (rows.line() < layout.first_line || (row.size() == 1 && row[0].starts_with("```")) ||
        std::equal(row.begin(), row.end(), layout.header.begin(), layout.header.end()))
      continue;
    if (rows.open_quote())
      throw truncated("the quote in line " + std::to_string(rows.line()) + " is never closed");
    return true;
  }
  return false;
}

double coordinate(Row row, const std::optional<Column>& column,
                  const std::optional<Column>& hemisphere, std::string_view hemispheres) {
  const double value = parse_coordinate(field(row, column), hemispheres);
  const std::string_view side = trimmed(field(row, hemisphere));
  if (!side.empty()) {
    const double sign = hemisphere_sign(side, hemispheres);
    return value < 0 && sign > 0 ? kMissing : sign * std::abs(value);
  }
  return column && !column->unit.empty() && hemisphere_sign(column->unit, hemispheres) < 0 ? -value
                                                                                           : value;
}

void read_fixes(RowReader& rows, const TableLayout& layout, TrackFile& file) {
  Columns columns = find_columns(layout.header, file.options());
  for (std::optional<Column>* column : {&columns.x, &columns.y, &columns.z, &columns.time}) {
    if (*column && (*column)->unit.empty()) (*column)->unit = unit_in(field(layout.units, *column));
  }
  RowNotes notes(file, "line");
  FixTable table(file, notes, columns);
  std::size_t width = 0;  // of the row before
  while (next_data(rows, layout)) {
    const Row row = rows.row();
    const Fix fix{coordinate(row, columns.x, columns.east_west, "EW"),
                  coordinate(row, columns.y, columns.north_south, "NS")};
    if (row.size() > layout.header.size()) {
      notes.leave_out(rows.line(), Unit::kFix,
                      "more fields than the header has, as from decimal commas without quotes");
    } else if (rows.unfinished() && row.size() < std::min(width, layout.header.size()) &&
               (!fix.has_position() || width - row.size() > 1)) {
      notes.leave_out(rows.line(), Unit::kFix, "the file is truncated in this row");
    } else if (!fix.has_position()) {
      notes.leave_out(rows.line(), Unit::kFix, "no position",
                      field(row, std::isnan(fix.x) ? columns.x : columns.y));
    } else {
      table.add(fix, row, rows.line());
    }
    width = row.size();
  }
  table.finish({}, false);
  notes.print();
}

void read_geometries(RowReader& rows, const TableLayout& layout, std::size_t column,
                     TrackFile& file) {
  std::vector<std::string> header = layout.header;
  header[column].clear();
  if (header.size() == 2 && find_columns(header, file.options()).tracks.empty() &&
      !find_columns(header, file.options()).time)
    header[1 - column] = "id";
  Features features(file, "line", Features::LonePoints::kKeep);
  while (next_data(rows, layout)) {
    if (column + 1 == header.size()) rows.join_from(column);
    Geometry geometry;
    try {
      if (column < rows.row().size()) geometry = parse_geometry(rows.row()[column]);
    } catch (const Unreadable& error) {
      file.leave_out("line " + std::to_string(rows.line()), 1, Unit::kItem, error.what());
      continue;
    }
    features.add(std::move(geometry), header, rows.row(), rows.line());
  }
  features.finish();
}

}  // namespace

void read_table(Reader& text, TrackFile& file) {
  const TableLayout layout = find_layout(text.refill(), file.options());
  RowReader rows(text, layout.separator);
  if (layout.header_line > 1)
    file.remark("", "took line " + std::to_string(layout.header_line) + " as the header");
  if (!layout.units.empty())
    file.remark("",
                "took line " + std::to_string(layout.first_line - 1) + " as the columns' units");
  if (layout.geometry) return read_geometries(rows, layout, *layout.geometry, file);
  if (layout.header_line == 0)
    file.remark("", "it has no header, so its columns are taken as track, time, lon, lat");
  read_fixes(rows, layout, file);
}

}  // namespace loader
