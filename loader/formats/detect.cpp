#include "loader/formats/detect.h"

#include "loader/input/encoding.h"
#include "loader/text/words.h"

namespace loader {
namespace {

constexpr std::string_view kXml = "gpx tcx kml xml";
constexpr std::string_view kJson = "geojson json geojsonl geojsons jsonl ndjson";
constexpr std::string_view kTables = "csv tsv wkt";

}  // namespace

std::string extension_of(std::string_view name) {
  std::string base = lower_case(name.substr(name.rfind('/') + 1));
  while (base.ends_with(".gz")) base.resize(base.size() - 3);
  const std::size_t dot = base.rfind('.');
  return dot == std::string::npos ? "" : base.substr(dot + 1);
}

bool may_hold_tracks(std::string_view name) {
  const std::string extension = extension_of(name);
  if (extension.empty()) return lower_case(name).ends_with(".gz");
  return is_one_of(extension, kXml) || is_one_of(extension, kJson) ||
         is_one_of(extension, kTables) || is_one_of(extension, "txt fit gpkg shp zip kmz");
}

void read_stream(Reader& bytes, std::string_view extension, TrackFile& file) {
  if (bytes.ahead().empty()) throw Unreadable("it is empty");
  if (extension == "fit" || (bytes.ahead().size() >= 12 && bytes.ahead().substr(8, 4) == ".FIT"))
    return read_fit(bytes, file);

  Utf8Source decoded(bytes, file.options().encoding);
  Reader text(decoded);
  const std::string_view head = trimmed(text.ahead());
  if (head.empty() && text.ahead().size() < Reader::kBufferBytes) throw Unreadable("it is empty");
  // A table's first id may start with any character.
  const bool may_be_table = !is_one_of(extension, kXml) && !is_one_of(extension, kJson) &&
                            (is_one_of(extension, kTables) ||
                             head.substr(0, head.find_first_of("\r\n")).find('\t') < head.size());
  if (head.starts_with("<?xml") || (!may_be_table && head.starts_with('<')))
    return read_xml(text, file);
  if (!may_be_table && head.find_first_of("{[\x1e") == 0) return read_geojson(text, file);
  if (is_one_of(extension, kXml)) return read_xml(text, file);
  if (is_one_of(extension, kJson)) return read_geojson(text, file);
  read_table(text, file);
}

}  // namespace loader
