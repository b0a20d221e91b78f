// Turns the stamps of one file into seconds. What one stamp leaves open, such as day or month
// first, the others or an option must settle: otherwise it throws Unreadable, and names that
// option.
#pragma once

#include <functional>
#include <string>

#include "loader/text/stamp.h"

namespace loader {

class Clock {
 public:
  // `remark` hears of each assumption, once. TZ must be set to the options' time zone.
  Clock(const Options& options, std::function<void(const std::string&)> remark);

  // For what a header says. The option wins.
  void suggest_unit(double seconds);

  // Observe all stamps, settle, and then ask for their seconds.
  void observe(const Stamp& stamp, std::string_view text);
  void settle();
  double seconds(const Stamp& stamp);

  // All three at once, for formats that prescribe how times are written. NaN if it is no time.
  double read(std::string_view text);

  // Whether the seconds count from 1970.
  [[nodiscard]] bool dated() const;
  [[nodiscard]] bool only_times_of_day() const { return !time_of_day_.empty(); }

 private:
  void observe_date(const Stamp& stamp, std::string_view text);
  void settle_order();
  void settle_zone();
  void settle_unit();
  double from_local(double seconds);
  void remark_once(bool& done, const std::string& text);

  const Options& options_;
  std::function<void(const std::string&)> remark_;

  // The first stamp of each sort, for messages.
  std::string zoned_, unzoned_, unknown_zone_, open_order_, time_of_day_, number_, fine_number_;
  std::uint8_t orders_;
  double least_ = 0;
  double greatest_ = 0;

  DateOrder order_ = DateOrder::kYearFirst;
  std::optional<double> given_unit_;
  double unit_ = 1;
  bool told_order_ = false, told_zone_ = false, told_unit_ = false, told_repeat_ = false;
};

}  // namespace loader
