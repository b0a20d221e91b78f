#include "loader/tracks/columns.h"

#include "loader/text/words.h"

namespace loader {
namespace {

constexpr std::string_view kUnits =
    "s sec secs seconds ms millis milliseconds us ns m meters metres ft feet utc gmt z n e w north "
    "east south west";
constexpr std::string_view kFillers =
    "gps gnss location position pos point pt coord coordinate geo deg degree degrees dd decimal "
    "wgs "
    "wgs84 84 in of";

constexpr std::string_view kLongitudes =
    "longitude lon lng long shapelon longitud longitudine laenge lnge lngengrad";
constexpr std::string_view kLatitudes =
    "latitude lat shapelat latitud latitudine breite breitengrad";
constexpr std::string_view kEastings = "x easting utmeasting utmx";
constexpr std::string_view kNorthings = "y northing utmnorthing utmy";
constexpr std::string_view kHeights =
    "ele elevation alt altitude z height elev geoaltitude baroaltitude heightabovemsl "
    "heightaboveellipsoid hhe";
constexpr std::string_view kTimes =
    "timestamp datetime time basedatetime recordedat ts t dateandtime isotime unixtime "
    "unixtimestamp epoch epochtime fixtime recordedattime localtime timelocal timeday when zeit "
    "zeitstempel uhrzeit hora heure createdat elapsedtime elapsed utc seconds";
constexpr std::string_view kDates = "date localdate datum fecha day";
constexpr std::string_view kSequences =
    "shapesequence seq sequence sequencenumber seqno order vertexindex";
constexpr std::string_view kTrips =
    "track trip trajectory traj trk shape journey ride flight voyage tour session run activity";
constexpr std::string_view kMovers =
    "vehicle device mmsi icao24 callsign route user animal individual individuallocal tracker taxi "
    "bus ship vessel truck car imei";

// A title's words in lower case, run together, and its unit apart.
struct Title {
  std::string key;
  std::string unit;
};

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  char previous = ' ';
  for (const char c : text) {
    if ((c & 0x80) != 0) continue;
    const bool after_word = is_letter(previous) || is_digit(previous);
    const bool camel = previous >= 'a' && previous <= 'z' && c >= 'A' && c <= 'Z';
    previous = c;
    if (!is_letter(c) && !is_digit(c)) continue;
    if (!after_word || camel) words.emplace_back();
    words.back() += lower_case({&c, 1});
  }
  return words;
}

Title read_title(std::string_view text) {
  if (text.size() > 100) return {};
  const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
  Title title{"", unit_in(text.substr(bracket))};
  std::vector<std::string> words = words_of(text.substr(0, bracket));
  if (words.size() > 1 && words[0] == "point" && is_one_of(words[1], "id name")) return {};
  if (words.size() > 1)
    std::erase_if(words, [](const std::string& word) { return is_one_of(word, kFillers); });
  if (words.size() > 1 && is_one_of(words.front(), "utc gmt"))
    std::swap(words.front(), words.back());
  const bool is_pair = words.size() == 2 && is_one_of(words[0], "n e north east");
  const bool is_hemisphere =
      is_pair || (words.size() > 1 && words[0].starts_with("lat") && words[1] == "ns");
  if (words.size() > 1 && !is_hemisphere && is_one_of(words.back(), kUnits)) {
    title.unit = words.back();
    words.pop_back();
  }
  for (const std::string& word : words) title.key += word;
  return title;
}

std::optional<TrackKind> track_kind(std::string_view key) {
  if (is_one_of(key, "name title label")) return TrackKind::kName;
  if (key == "id") return TrackKind::kId;
  if (key == "track") return TrackKind::kBareTrack;
  if (is_one_of(key, "activity shape")) return std::nullopt;  // a sport; a geometry
  for (const std::string_view suffix :
       {"", "id", "fid", "name", "no", "nr", "num", "number", "identifier", "uuid"}) {
    if (!key.ends_with(suffix)) continue;
    const std::string_view stem = key.substr(0, key.size() - suffix.size());
    if (is_one_of(stem, kTrips)) return TrackKind::kTrip;
    if (is_one_of(stem, kMovers)) return TrackKind::kMover;
  }
  return std::nullopt;
}

class Finder {
 public:
  Finder(Row header, Columns& columns) : header_(header), columns_(columns) {
    for (const std::string& text : header) titles_.push_back(read_title(text));
  }

  // Earlier keys win.
  [[nodiscard]] std::optional<Column> by_keys(std::string_view keys) const {
    while (!keys.empty()) {
      const std::string_view key = take_while(keys, [](char c) { return c != ' '; });
      take_while(keys, is_space);
      for (std::size_t k = 0; k < titles_.size(); ++k) {
        if (titles_[k].key == key) return column(k);
      }
    }
    return std::nullopt;
  }

  std::optional<Column> by_option(const std::string& title) {
    if (title.empty()) return std::nullopt;
    for (std::size_t k = 0; k < header_.size(); ++k) {
      if (lower_case(trimmed(header_[k])) == lower_case(title)) return column(k);
    }
    columns_.unknown = title;
    return std::nullopt;
  }

  std::optional<Column> find(const std::optional<std::string>& option, std::string_view keys,
                             std::string_view other_keys = "") {
    if (option) return by_option(*option);
    const std::optional<Column> found = by_keys(keys);
    return found ? found : by_keys(other_keys);
  }

  void find_tracks(const std::vector<std::string>& chosen) {
    for (const std::string& title : chosen) {
      if (auto found = by_option(title)) columns_.tracks.push_back({*found, TrackKind::kChosen});
    }
    for (std::size_t k = 0; chosen.empty() && k < titles_.size(); ++k) {
      if (auto kind = track_kind(titles_[k].key)) columns_.tracks.push_back({column(k), *kind});
    }
  }

 private:
  [[nodiscard]] Column column(std::size_t k) const {
    return {k, std::string(trimmed(header_[k])), titles_[k].unit};
  }

  Row header_;
  Columns& columns_;
  std::vector<Title> titles_;
};

}  // namespace

std::string unit_in(std::string_view text) {
  std::string unit;
  if (text.find(':') != std::string_view::npos) return unit;  // a pattern such as h:m:s
  for (const std::string& word : words_of(text)) {
    if (is_one_of(word, kUnits)) unit = word;
  }
  return unit;
}

Columns find_columns(Row header, const Options& options) {
  Columns columns;
  Finder finder(header, columns);
  const bool projected = options.planar || (options.srid != 0 && options.srid / 1000 != 4);
  columns.x = projected ? finder.find(options.lon_column, kEastings, kLongitudes)
                        : finder.find(options.lon_column, kLongitudes, kEastings);
  columns.y = projected ? finder.find(options.lat_column, kNorthings, kLatitudes)
                        : finder.find(options.lat_column, kLatitudes, kNorthings);
  columns.z = finder.by_keys(kHeights);
  columns.time = finder.find(options.time_column, kTimes);
  if (options.time_column != "") columns.date = finder.find(options.date_column, kDates);
  if (!columns.time) columns.time.swap(columns.date);
  columns.sequence = finder.by_keys(kSequences);
  columns.north_south = finder.by_keys(
      "ns northsouth latns latdir latdirection latref lathemisphere latitudens latitudedirection "
      "latituderef latitudehemisphere");
  columns.east_west = finder.by_keys(
      "ew eastwest lonew londir londirection lonref lonhemisphere longitudeew longitudedirection "
      "longituderef longitudehemisphere");
  finder.find_tracks(options.track_columns);
  return columns;
}

}  // namespace loader
