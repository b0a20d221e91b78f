#include "loader/text/stamp.h"

#include <chrono>
#include <cmath>
#include <string>
#include <utility>

#include "loader/text/numbers.h"
#include "loader/text/words.h"

namespace loader {
namespace {

using Kind = Stamp::Kind;

// Takes at most 9 digits.
int integer(std::string_view digits) {
  int value = 0;
  for (const char digit : digits) value = 10 * value + (digit - '0');
  return value;
}

// 1 for the first of `names` that `word` abbreviates, and so on; 0 for none.
int position(std::string_view word, std::initializer_list<std::string_view> names) {
  int found = 0;
  for (const std::string_view name : names) {
    ++found;
    if (word.size() >= 3 && name.starts_with(word)) return found;
  }
  return 0;
}

// Only abbreviations that mean one thing.
std::optional<int> zone_hours(std::string_view word) {
  constexpr std::pair<std::string_view, int> kZones[] = {
      {"z utc ut gmt wet", 0}, {"cet west bst", 1}, {"cest eet", 2}, {"eest msk", 3},
      {"jst kst", 9},          {"aest", 10},        {"aedt", 11},    {"edt", -4},
      {"est cdt", -5},         {"mdt", -6},         {"mst pdt", -7}, {"pst", -8}};
  for (const auto& [names, hours] : kZones) {
    if (is_one_of(word, names)) return hours;
  }
  return std::nullopt;
}

// Each step takes its part off the text, and returns whether that made sense.
class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  Stamp parse() {
    while (!text_.empty()) {
      if (!step()) return {};
    }
    if (count_ == 0 && month_ == 0) {
      stamp_.kind = has_time_ ? Kind::kTimeOfDay : Kind::kNone;
      return stamp_;
    }
    stamp_.kind = Kind::kDate;
    return stamp_.seconds <= kSecondsPerDay + 1 && arrange_date() ? stamp_ : Stamp{};
  }

 private:
  bool step() {
    const char next = text_.front();
    if (is_digit(next)) return number();
    if (is_letter(next)) return word();
    if (has_time_ && (next == '+' || next == '-')) return offset();
    if (has_time_ && (next == '[' || next == '(') && stamp_.zone == Stamp::Zone::kKnown) {
      text_ = {};  // the zone's name, after its offset
      return true;
    }
    dotted_ |= next == '.' && count_ == 1;
    for (const std::string_view mark :
         {"-", " ", "/", ".", ",", "_", "\u00a0", "\u202f", "年", "月", "日"}) {
      if (take_prefix(text_, mark)) return true;
    }
    return false;
  }

  bool number() {
    const std::string_view digits = take_while(text_, is_digit);
    const bool has_date = count_ + (month_ != 0 ? 1 : 0) == 3;
    if (!has_time_ && digits.size() <= 2 &&
        (text_.starts_with(':') || (has_date && text_.starts_with('.'))))
      return time_of_day(digits);
    if (count_ == 0 && (digits.size() == 8 || digits.size() == 14)) {
      fields_ = {digits.substr(0, 4), digits.substr(4, 2), digits.substr(6, 2)};
      count_ = 3;
      return digits.size() == 8 || compact_time(digits.substr(8));
    }
    if (has_date) return compact_time(digits);
    if (count_ == 3 || digits.size() > 4) return false;
    fields_[count_++] = digits;
    return true;
  }

  bool compact_time(std::string_view digits) {
    return !has_time_ && digits.size() == 6 &&
           set_time(digits.substr(0, 2), digits.substr(2, 2), digits.substr(4));
  }

  bool time_of_day(std::string_view hours) {
    const std::string_view mark = text_.substr(0, 1);
    text_.remove_prefix(1);
    const std::string_view minutes = take_while(text_, is_digit);
    return set_time(hours, minutes, take_prefix(text_, mark) ? take_while(text_, is_digit) : "0");
  }

  bool set_time(std::string_view hours, std::string_view minutes, std::string_view seconds) {
    if (minutes.empty() || minutes.size() > 2 || seconds.empty() || seconds.size() > 2 ||
        integer(minutes) > 59 || integer(seconds) > 60)
      return false;
    has_time_ = true;
    stamp_.seconds = 3600 * integer(hours) + 60 * integer(minutes) + integer(seconds);
    if (text_.size() > 1 && (text_[0] == '.' || text_[0] == ',') && is_digit(text_[1])) {
      text_.remove_prefix(1);
      const std::string_view fraction = take_while(text_, is_digit).substr(0, 9);
      stamp_.seconds += integer(fraction) / std::pow(10.0, static_cast<double>(fraction.size()));
    }
    return true;
  }

  bool offset() {
    const int sign = text_.front() == '-' ? -1 : 1;
    text_.remove_prefix(1);
    std::string_view hours = take_while(text_, is_digit);
    std::string_view minutes = take_prefix(text_, ":") ? take_while(text_, is_digit) : "";
    if (hours.size() == 4 && minutes.empty()) {
      minutes = hours.substr(2);
      hours.remove_suffix(2);
    }
    if (hours.empty() || hours.size() > 2 || minutes.size() > 2) return false;
    stamp_.zone = Stamp::Zone::kKnown;
    stamp_.offset = sign * (3600 * integer(hours) + 60 * integer(minutes));
    return integer(hours) <= 15 && integer(minutes) <= 59;
  }

  bool word() {
    const std::string word = lower_case(take_while(text_, is_letter));
    if (word == "t") return true;
    if (has_time_) {
      if (const std::optional<int> hours = zone_hours(word)) {
        if (stamp_.zone == Stamp::Zone::kNone) stamp_.offset = 3600 * *hours;
        stamp_.zone = Stamp::Zone::kKnown;
        return true;
      }
      if (is_one_of(word, "am pm a p")) return half_day(word);
    }
    const int month =
        position(word, {"january", "february", "march", "april", "may", "june", "july", "august",
                        "september", "october", "november", "december"});
    if (month != 0) return std::exchange(month_, month) == 0;
    if (is_one_of(word, "st nd rd th at of") ||
        position(word, {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday",
                        "sunday"}) != 0)
      return true;
    if (stamp_.zone == Stamp::Zone::kNone) stamp_.zone = Stamp::Zone::kUnknown;
    return has_time_;
  }

  bool half_day(const std::string& word) {
    constexpr double kHalfDay = kSecondsPerDay / 2;
    if (word.size() == 1 && !take_prefix(text_, ".m")) return false;
    if (stamp_.seconds >= kHalfDay + 3600) return word[0] == 'p';
    stamp_.seconds = std::fmod(stamp_.seconds, kHalfDay) + (word[0] == 'p' ? kHalfDay : 0);
    return true;
  }

  bool fix_date(int year, int month, int day) {
    stamp_.date = {static_cast<std::int16_t>(year), static_cast<std::int16_t>(month),
                   static_cast<std::int16_t>(day)};
    return stamp_.days(DateOrder::kYearFirst).has_value();
  }

  bool arrange_date() {
    if (count_ != (month_ != 0 ? 2 : 3)) return false;
    const int first = integer(fields_[0]), second = integer(fields_[1]);
    const int third = integer(fields_[2]);
    const bool year_first = fields_[0].size() == 4;
    if (month_ != 0)
      return year_first ? fix_date(first, month_, second) : fix_date(second, month_, first);
    if (year_first) return fix_date(first, second, third);
    if (dotted_ && second <= 12 && fields_[2].size() == 4) return fix_date(third, second, first);

    fix_date(first, second, third);
    std::uint8_t orders = 0;
    stamp_.orders = 1;
    const auto allow = [&](DateOrder order, bool possible) {
      if (possible && stamp_.days(order)) orders |= order_bit(order);
    };
    allow(DateOrder::kDayFirst, fields_[2].size() >= 2);
    allow(DateOrder::kMonthFirst, fields_[2].size() >= 2);
    allow(DateOrder::kYearFirst, fields_[0].size() == 2 && fields_[2].size() <= 2);
    stamp_.orders = orders;
    return orders != 0;
  }

  std::string_view text_;
  Stamp stamp_;
  std::array<std::string_view, 3> fields_;
  int count_ = 0;
  int month_ = 0;  // if it is named
  bool has_time_ = false;
  bool dotted_ = false;
};

}  // namespace

std::optional<int> Stamp::days(DateOrder order) const {
  int year = date[0], month = date[1], day = date[2];
  if (orders != 0 && order != DateOrder::kYearFirst) std::swap(year, day);
  if (orders != 0 && order == DateOrder::kMonthFirst) std::swap(month, day);
  if (year < 100) year += year < 70 ? 2000 : 1900;
  if (month > 12 || day > 31) return std::nullopt;
  const std::chrono::year_month_day civil = std::chrono::year(year) / month / day;
  if (!civil.ok()) return std::nullopt;
  return static_cast<int>(std::chrono::sys_days(civil).time_since_epoch().count());
}

Stamp parse_stamp(std::string_view text) {
  text = trimmed(text);
  if (text.size() > 100) return {};
  const Stamp stamp = Parser(text).parse();
  // Eight digits alone are more often a count of seconds than a date.
  const bool digits_only = text.size() == 8 && !std::isnan(parse_number(text));
  if (stamp.kind != Kind::kNone && !digits_only) return stamp;
  const double number = parse_number(text);
  return std::isnan(number) ? Stamp{} : Stamp{.seconds = number, .kind = Kind::kNumber};
}

Stamp parse_stamp(std::string_view date, const Stamp& time_of_day) {
  Stamp stamp = Parser(trimmed(date)).parse();
  if (stamp.kind != Kind::kDate) {
    const double day = std::floor(parse_number(date));
    if (!is_spreadsheet_day(day)) return {};
    stamp = {.date = {1970, 1, 1}, .kind = Kind::kDate};
    stamp.seconds = (day - kSpreadsheetDayOf1970) * kSecondsPerDay + time_of_day.seconds;
  } else {
    stamp.seconds = time_of_day.seconds;
  }
  stamp.zone = time_of_day.zone;
  stamp.offset = time_of_day.offset;
  return stamp;
}

}  // namespace loader
