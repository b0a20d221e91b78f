#include "loader/formats/table_layout.h"

#include <algorithm>

#include "loader/formats/rows.h"
#include "loader/formats/well_known.h"
#include "loader/text/numbers.h"
#include "loader/text/words.h"

namespace loader {
namespace {

struct Sample {
  struct Line {
    std::size_t number;
    std::vector<std::string> fields;
  };

  char separator;
  std::vector<Line> lines;
};

Sample take_sample(std::string_view head, char separator) {
  constexpr std::size_t kRows = 60;
  MemorySource source(head);
  Reader text(source);
  Sample sample{separator, {}};
  for (RowReader rows(text, separator); sample.lines.size() < kRows && rows.next();)
    sample.lines.push_back({rows.line(), {rows.row().begin(), rows.row().end()}});
  return sample;
}

bool is_row_of_units(Row row, const Columns& columns) {
  const auto has_number = [](const std::string& text) {
    return parse_stamp(text).kind != Stamp::Kind::kNone;
  };
  return !trimmed(field(row, columns.x)).empty() &&
         std::isnan(parse_coordinate(field(row, columns.x), "EW")) &&
         std::none_of(row.begin(), row.end(), has_number);
}

std::optional<TableLayout> named_fixes(const Sample& sample, const Options& options) {
  for (auto line = sample.lines.begin(); line != sample.lines.end(); ++line) {
    if (line->fields.size() < 2 || line->fields.size() > kMaxColumns) continue;
    const Columns columns = find_columns(line->fields, options);
    if (!columns.x || !columns.y) continue;
    TableLayout layout{sample.separator, line->fields, line->number, line->number + 1, {}};
    const auto below = line + 1;
    if (below != sample.lines.end() && is_row_of_units(below->fields, columns)) {
      layout.units = below->fields;
      layout.first_line = below->number + 1;
    }
    return layout;
  }
  return std::nullopt;
}

std::optional<TableLayout> unnamed_fixes(const Sample& sample) {
  if (sample.lines.empty()) return std::nullopt;
  const std::vector<std::string>& first = sample.lines.front().fields;
  if (first.size() != 4 || parse_stamp(first[1]).kind == Stamp::Kind::kNone ||
      std::isnan(parse_number(first[2]) + parse_number(first[3])))
    return std::nullopt;
  return TableLayout{sample.separator, {"track", "time", "lon", "lat"}, 0, 1, {}};
}

// The header is the nearest row above that reaches the geometry's column and has a word there.
TableLayout geometry_layout(const Sample& sample, std::size_t row, std::size_t column) {
  TableLayout layout{sample.separator, {}, 0, 1, column};
  const auto is_title = [&](const Sample::Line& line) {
    return line.fields.size() > column && !trimmed(line.fields[column]).empty() &&
           line.fields[column].find_first_of(",(") == std::string::npos;
  };
  for (std::size_t k = 0; k < row; ++k) {
    const Sample::Line& line = sample.lines[k];
    const bool names_geometry =
        line.fields.size() > column &&
        is_one_of(lower_case(trimmed(line.fields[column])), "wkt geom geometry the_geom wkb");
    if (!is_title(line) && !names_geometry) continue;
    layout.header = line.fields;
    layout.header_line = line.number;
    layout.first_line = line.number + 1;
    if (names_geometry) break;
  }
  if (layout.header.empty()) {
    const std::vector<std::string>& fields = sample.lines[row].fields;
    const bool is_last = column > 0 || fields[0].find(')') == std::string::npos;
    layout.header.resize(is_last ? column + 1 : fields.size());
    if (layout.header.size() > 1) layout.header[column == 0 ? 1 : 0] = "id";
  }
  return layout;
}

struct GeometryGuess {
  std::pair<bool, std::size_t> merit;  // whether the field is whole, and its length
  bool is_point = false;
  std::optional<TableLayout> layout;
};

GeometryGuess find_geometry(const Sample& sample) {
  for (std::size_t row = 0; row < sample.lines.size(); ++row) {
    const std::vector<std::string>& fields = sample.lines[row].fields;
    const auto found = std::find_if(fields.rbegin(), fields.rend(), looks_like_geometry);
    if (found == fields.rend()) continue;
    const std::string text = lower_case(trimmed(*found));
    const bool whole = text.ends_with(')') || text.ends_with("empty") || text[0] == '0';
    std::size_t column = fields.rend() - found - 1;
    while (column > 0 && looks_like_geometry(fields[column - 1]) &&
           !fields[column - 1].ends_with(')'))
      --column;
    return {{whole, text.size()},
            text.find("point") != std::string::npos || text.starts_with("0101"),
            geometry_layout(sample, row, column)};
  }
  return {};
}

}  // namespace

TableLayout find_layout(std::string_view head, const Options& options) {
  if (static_cast<std::size_t>(std::count(head.begin(), head.end(), '\0')) > head.size() / 4)
    throw Unreadable("it is not text, nor any format that holds tracks");
  std::optional<TableLayout> named, unnamed;
  GeometryGuess best;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    const Sample sample = take_sample(head, separator);
    if (!named) named = named_fixes(sample, options);
    if (!unnamed) unnamed = unnamed_fixes(sample);
    if (GeometryGuess guess = find_geometry(sample); separator != ' ' && guess.merit > best.merit)
      best = std::move(guess);
  }
  // Columns of longitude and latitude win over a point beside them, which may be in any system.
  const bool beside_point = named && best.layout && best.is_point &&
                            named->separator == best.layout->separator &&
                            best.layout->header_line > 0;
  if (best.layout && !beside_point) return *best.layout;
  if (named) return *named;
  if (unnamed) return *unnamed;
  throw Unreadable(
      "no row holds WKT, and no header names a longitude and a latitude; if it has fixes, name "
      "those columns with --lon-column and --lat-column");
}

}  // namespace loader
