#include "loader/base/options.h"

#include <getopt.h>
#include <iconv.h>

#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <utility>

namespace loader {

const char* const kUsage = R"(Usage: tracks2pgsql [OPTION]... FILE|FOLDER|ARCHIVE...

Loads tracks into an indexed table, in one transaction. Tracks that are there already are skipped.
Reads GPX, TCX, FIT, KML, KMZ, GeoJSON, GeoPackage, shapefiles, GTFS shapes, and tables of points
or of WKT; also gzipped, in folders and in zip archives.

  -d, --dbname DATABASE    a name or a connection string; -h, -p, -U, -w and PG* as for psql
      --table NAME         or SCHEMA.NAME; created if it is missing (default: trips)
      --dry-run            list the tracks in the files, without a database
      --strict             fail, and load nothing, if anything is left out

      --srid N             the coordinate system of files that state none (default: 4326)
      --planar             keep coordinates as they are, and measure in their units
      --max-speed N        drop fixes that take more than N metres a second to reach
      --split-gap N        start a new track after more than N seconds without a fix

Where a file leaves it open:
      --track-column NAME  the column that tells tracks apart; may be repeated; '' for none
      --time-column NAME   the column with the time; '' for none
      --date-column NAME   the column with the date, if the time has none
      --lon-column NAME    the column with the longitude, or X
      --lat-column NAME    the column with the latitude, or Y
      --date-order ORDER   dmy, mdy or ymd, for dates like 01/02/24
      --time-unit UNIT     s, ms, us or ns since 1970, or days as in spreadsheets
      --timezone ZONE      of times that name none, such as Europe/Berlin (default: UTC)
      --encoding NAME      of text that is not UTF-8, such as windows-1251

      --help               show this
      --version            show the version

The exit status is 0 if some track was loaded or was there already, 2 for wrong usage, else 1.
)";

namespace {

using Text = const std::string&;

double number(Text option, Text text) {
  double value = -1;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, value).ptr != end || !(value >= 0))
    throw UsageError(option + " takes a number that is not negative");
  return value;
}

template <class T>
T choice(Text option, Text text, std::initializer_list<std::pair<const char*, T>> choices) {
  std::string names;
  for (const auto& [name, value] : choices) {
    if (strcasecmp(name, text.c_str()) == 0) return value;
    names += (names.empty() ? "" : ", ") + std::string(name);
  }
  throw UsageError(option + " takes one of " + names);
}

void set_table(Options& options, Text text) {
  constexpr std::size_t kLongest = 63;  // the server would cut a longer one short
  const std::size_t dot = text.find('.');
  options.schema = dot == std::string::npos ? "" : text.substr(0, dot);
  options.table = text.substr(dot + 1);
  if (dot == 0 || options.table.empty() || options.table.size() > kLongest ||
      options.schema.size() > kLongest)
    throw UsageError("--table takes NAME or SCHEMA.NAME, each of 1 to 63 bytes");
}

void set_srid(Options& options, Text text) {
  const std::size_t skip = strncasecmp(text.c_str(), "EPSG:", 5) == 0 ? 5 : 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data() + skip, end, options.srid).ptr != end || options.srid <= 0 ||
      options.srid > 998'999)
    throw UsageError("--srid takes the number of a coordinate system, such as 25832");
}

void set_timezone(Options& options, Text text) {
  options.timezone = text;
  if (strcasecmp(text.c_str(), "UTC") == 0) return;
  // The C library would take an unknown name for UTC.
  const char* folder = std::getenv("TZDIR");
  const std::string path = (folder != nullptr ? folder : "/usr/share/zoneinfo") + ("/" + text);
  char magic[4] = {};
  if (std::FILE* file = std::fopen(path.c_str(), "rb")) {
    if (std::fread(magic, sizeof magic, 1, file) != 1) magic[0] = 0;
    std::fclose(file);
  }
  if (std::memcmp(magic, "TZif", sizeof magic) != 0)
    throw UsageError("--timezone takes a name such as UTC or Europe/Berlin");
}

void set_encoding(Options& options, Text text) {
  iconv_t converter = iconv_open("UTF-8", text.c_str());
  if (converter == reinterpret_cast<iconv_t>(-1))
    throw UsageError("--encoding takes a name that \"iconv -l\" lists");
  iconv_close(converter);
  options.encoding = text;
}

void set_date_order(Options& options, Text text) {
  options.date_order = choice<DateOrder>("--date-order", text,
                                         {{"dmy", DateOrder::kDayFirst},
                                          {"mdy", DateOrder::kMonthFirst},
                                          {"ymd", DateOrder::kYearFirst}});
}

void set_time_unit(Options& options, Text text) {
  options.time_unit = choice<double>(
      "--time-unit", text,
      {{"s", 1}, {"ms", 1e-3}, {"us", 1e-6}, {"ns", 1e-9}, {"days", kSecondsPerDay}});
}

struct Rule {
  const char* name;
  char letter;
  bool takes_value;
  void (*apply)(Options&, Text);
};

template <auto kMember>
constexpr Rule flag(const char* name, char letter = 0) {
  return {name, letter, false, [](Options& options, Text) { options.*kMember = true; }};
}

template <auto kMember>
constexpr Rule text(const char* name, char letter = 0) {
  return {name, letter, true, [](Options& options, Text value) { options.*kMember = value; }};
}

constexpr Rule kRules[] = {
    flag<&Options::help>("help"),
    flag<&Options::version>("version", 'V'),
    flag<&Options::dry_run>("dry-run"),
    flag<&Options::strict>("strict"),
    flag<&Options::planar>("planar"),
    flag<&Options::no_password>("no-password", 'w'),
    text<&Options::database>("dbname", 'd'),
    text<&Options::host>("host", 'h'),
    text<&Options::port>("port", 'p'),
    text<&Options::user>("username", 'U'),
    text<&Options::time_column>("time-column"),
    text<&Options::date_column>("date-column"),
    text<&Options::lon_column>("lon-column"),
    text<&Options::lat_column>("lat-column"),
    {"track-column", 0, true, [](Options& o, Text value) { o.track_columns.push_back(value); }},
    {"max-speed", 0, true,
     [](Options& o, Text value) { o.max_speed = number("--max-speed", value); }},
    {"split-gap", 0, true,
     [](Options& o, Text value) { o.split_gap = number("--split-gap", value); }},
    {"table", 0, true, set_table},
    {"srid", 0, true, set_srid},
    {"timezone", 0, true, set_timezone},
    {"encoding", 0, true, set_encoding},
    {"date-order", 0, true, set_date_order},
    {"time-unit", 0, true, set_time_unit},
};

// What getopt returns for a rule.
int code(const Rule& rule) {
  return rule.letter != 0 ? rule.letter : 256 + static_cast<int>(&rule - kRules);
}

}  // namespace

Options parse_options(int count, char** arguments) {
  std::vector<option> words;
  std::string letters = ":";
  for (const Rule& rule : kRules) {
    words.push_back(
        {rule.name, rule.takes_value ? required_argument : no_argument, nullptr, code(rule)});
    if (rule.letter != 0) letters += std::string{rule.letter} + (rule.takes_value ? ":" : "");
  }
  words.push_back({});

  Options options;
  int found = 0;
  while ((found = getopt_long(count, arguments, letters.c_str(), words.data(), nullptr)) != -1) {
    const bool letter = optopt > 0 && optopt < 256;
    const std::string given =
        letter ? std::string{'-', static_cast<char>(optopt)} : arguments[optind - 1];
    if (found == ':') throw UsageError(given + " takes a value");
    if (found == '?') throw UsageError("unknown option " + given);
    for (const Rule& rule : kRules) {
      if (code(rule) == found) rule.apply(options, rule.takes_value ? optarg : "");
    }
  }
  options.paths.assign(arguments + optind, arguments + count);
  if (options.paths.empty() && !options.help && !options.version)
    throw UsageError("no file, folder or archive is named");
  return options;
}

}  // namespace loader
