// The command line, checked.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace loader {

enum class DateOrder { kDayFirst, kMonthFirst, kYearFirst };

constexpr double kSecondsPerDay = 86'400;

struct Options {
  std::vector<std::string> paths;
  bool help = false;
  bool version = false;
  bool dry_run = false;
  bool strict = false;

  std::string database, host, port, user;
  bool no_password = false;
  std::string schema;
  std::string table = "trips";

  int srid = 0;
  bool planar = false;
  std::optional<double> max_speed;
  std::optional<double> split_gap;

  std::string encoding;
  std::string timezone;
  std::optional<DateOrder> date_order;
  std::optional<double> time_unit;  // in seconds
  std::vector<std::string> track_columns;
  std::optional<std::string> time_column, date_column, lon_column, lat_column;
};

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

Options parse_options(int count, char** arguments);

extern const char* const kUsage;

}  // namespace loader
