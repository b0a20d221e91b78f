// A time as it is written, before the rest of its file has shown how to read it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "loader/base/options.h"

namespace loader {

struct Stamp {
  enum class Kind : std::uint8_t { kNone, kNumber, kTimeOfDay, kDate };
  enum class Zone : std::uint8_t { kNone, kKnown, kUnknown };

  double seconds = 0;       // since midnight, or the number
  std::int32_t offset = 0;  // seconds east of UTC
  // Year, month and day if `orders` is 0; otherwise as written.
  std::array<std::int16_t, 3> date{};
  std::uint8_t orders = 0;  // a bit for each DateOrder in which the date exists
  Kind kind = Kind::kNone;
  Zone zone = Zone::kNone;

  // Since 1970; none if there is no such date.
  [[nodiscard]] std::optional<int> days(DateOrder order) const;
};

constexpr std::uint8_t order_bit(DateOrder order) { return 1 << static_cast<int>(order); }

// Spreadsheets count days from the end of 1899.
constexpr double kSpreadsheetDayOf1970 = 25'569;
inline bool is_spreadsheet_day(double day) { return day >= kSpreadsheetDayOf1970 && day < 73'051; }

// Takes a number, a time of day, or a date in numbers or with an English month, with or without a
// time and a zone. Anything else has the kind kNone.
Stamp parse_stamp(std::string_view text);

// The same for a date, which may be a spreadsheet's day, and a time of day from another column.
Stamp parse_stamp(std::string_view date, const Stamp& time_of_day);

}  // namespace loader
