#include "loader/text/clock.h"

#include <bit>
#include <ctime>

#include "loader/base/report.h"
#include "loader/base/track.h"
#include "loader/text/words.h"

namespace loader {
namespace {

constexpr std::uint8_t kAllOrders = 7;

void keep_first(std::string& example, std::string_view text) {
  if (example.empty()) example = in_quotes(trimmed(text));
}

double offset_at(double seconds) {
  const auto time = static_cast<std::time_t>(std::floor(seconds));
  std::tm local{};
  localtime_r(&time, &local);
  return static_cast<double>(local.tm_gmtoff);
}

}  // namespace

Clock::Clock(const Options& options, std::function<void(const std::string&)> remark)
    : options_(options),
      remark_(std::move(remark)),
      orders_(options.date_order ? order_bit(*options.date_order) : kAllOrders),
      given_unit_(options.time_unit) {}

void Clock::suggest_unit(double seconds) {
  if (!given_unit_) given_unit_ = seconds;
}

void Clock::observe(const Stamp& stamp, std::string_view text) {
  if (stamp.kind == Stamp::Kind::kDate) observe_date(stamp, text);
  if (stamp.kind == Stamp::Kind::kTimeOfDay) keep_first(time_of_day_, text);
  if (stamp.kind != Stamp::Kind::kNumber) return;
  least_ = number_.empty() ? stamp.seconds : std::min(least_, stamp.seconds);
  greatest_ = number_.empty() ? stamp.seconds : std::max(greatest_, stamp.seconds);
  keep_first(number_, text);
  if (std::abs(std::remainder(1000 * stamp.seconds, 1.0)) > 1e-3) keep_first(fine_number_, text);
}

void Clock::observe_date(const Stamp& stamp, std::string_view text) {
  keep_first(stamp.zone == Stamp::Zone::kKnown ? zoned_ : unzoned_, text);
  if (stamp.zone == Stamp::Zone::kUnknown) keep_first(unknown_zone_, text);
  if (stamp.orders == 0) return;
  orders_ &= stamp.orders;
  if (orders_ == 0) {
    throw Unreadable("the date " + in_quotes(text) + " does not have the order of day and month " +
                     (options_.date_order ? "that --date-order gives" : "of the dates before it"));
  }
  if (stamp.date[0] != stamp.date[1] || (stamp.orders & order_bit(DateOrder::kYearFirst)) != 0)
    keep_first(open_order_, text);
}

void Clock::settle() {
  const bool has_dates = !zoned_.empty() || !unzoned_.empty();
  const std::string& date = zoned_.empty() ? unzoned_ : zoned_;
  settle_order();
  settle_zone();
  settle_unit();
  if (has_dates && !time_of_day_.empty())
    throw Unreadable("the time " + time_of_day_ + " has no date, but " + date + " has one");
  if (!number_.empty() && (has_dates ? !is_epoch(least_ * unit_) : !time_of_day_.empty()) &&
      !given_unit_) {
    throw Unreadable("the time " + number_ + " is a number, but " +
                     (has_dates ? date : time_of_day_) +
                     " is not; say what it counts with --time-unit");
  }
}

void Clock::settle_order() {
  order_ = static_cast<DateOrder>(std::countr_zero(orders_));
  if (open_order_.empty() || options_.date_order) return;
  if (!std::has_single_bit(orders_)) {
    throw Unreadable("in dates like " + open_order_ +
                     " the day or the month may be first; say which with --date-order dmy or mdy" +
                     ((orders_ & order_bit(DateOrder::kYearFirst)) != 0 ? ", or ymd" : ""));
  }
  constexpr const char* kFirst[] = {"day", "month", "year"};
  remark_once(told_order_, std::string("dates have the ") + kFirst[static_cast<int>(order_)] +
                               " first, as only that fits them all");
}

void Clock::settle_zone() {
  if (unzoned_.empty() || !options_.timezone.empty() || (told_zone_ && zoned_.empty())) return;
  if (!unknown_zone_.empty())
    throw Unreadable("the zone of " + unknown_zone_ + " is not known; name it with --timezone");
  if (!zoned_.empty()) {
    throw Unreadable("the time " + unzoned_ + " has no zone, but " + zoned_ +
                     " has one; name the zone with --timezone");
  }
  remark_once(told_zone_, "times name no zone, and are taken as UTC; --timezone names another");
}

void Clock::settle_unit() {
  unit_ = given_unit_.value_or(1);
  if (given_unit_ || number_.empty()) return;
  if (!fine_number_.empty() && is_spreadsheet_day(least_) && is_spreadsheet_day(greatest_)) {
    throw Unreadable(
        "times like " + fine_number_ +
        " may be a spreadsheet's days or seconds; say which with --time-unit days or s");
  }
  for (const auto& [unit, name] : {std::pair{1e-3, "milliseconds"}, std::pair{1e-6, "microseconds"},
                                   std::pair{1e-9, "nanoseconds"}}) {
    if (!is_epoch(greatest_ * unit)) continue;
    unit_ = unit;
    remark_once(told_unit_, "times like " + number_ + " are taken as " + name +
                                " since 1970; --time-unit names another unit");
  }
}

double Clock::seconds(const Stamp& stamp) {
  if (stamp.kind == Stamp::Kind::kNone) return kMissing;
  if (stamp.kind == Stamp::Kind::kTimeOfDay) return stamp.seconds - stamp.offset;
  if (stamp.kind == Stamp::Kind::kNumber) {
    if (unit_ != kSecondsPerDay) return stamp.seconds / std::round(1 / unit_);
    if (std::abs(stamp.seconds) > 1e6) return kMissing;
    const double milliseconds = (stamp.seconds - kSpreadsheetDayOf1970) * kSecondsPerDay * 1000;
    return from_local(std::round(milliseconds) / 1000);
  }
  const double local = stamp.days(order_).value_or(0) * kSecondsPerDay + stamp.seconds;
  return stamp.zone == Stamp::Zone::kKnown ? local - stamp.offset : from_local(local);
}

double Clock::from_local(double seconds) {
  if (options_.timezone.empty()) return seconds;
  const double before = offset_at(seconds - kSecondsPerDay);
  const double after = offset_at(seconds + kSecondsPerDay);
  if (before == after || offset_at(seconds - after) != after) return seconds - before;
  if (offset_at(seconds - before) != before) return seconds - after;
  remark_once(told_repeat_,
              "some times are in the hour that repeats when clocks go back, and are taken as the "
              "first of the two");
  return seconds - before;
}

double Clock::read(std::string_view text) {
  const Stamp stamp = parse_stamp(text);
  observe(stamp, text);
  settle();
  return seconds(stamp);
}

bool Clock::dated() const {
  return !zoned_.empty() || !unzoned_.empty() ||
         (!number_.empty() && (unit_ == kSecondsPerDay || is_epoch(greatest_ * unit_)));
}

void Clock::remark_once(bool& done, const std::string& text) {
  if (!done) remark_(text);
  done = true;
}

}  // namespace loader
