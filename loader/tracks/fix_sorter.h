// Sorts any number of fixes by track and time in about 50 MB: an external merge sort.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "loader/base/track.h"
#include "loader/input/file.h"

namespace loader {

class FixSorter {
 public:
  struct Entry {
    Fix fix;
    double sequence;  // orders fixes of the same time, or of none; not NaN
    std::uint32_t track;
    std::uint32_t row;
  };

  explicit FixSorter(Report& report) : runs_(report) {}

  void add(const Entry& entry);

  // Fixes without a time come last in their track.
  void in_order(const std::function<void(const Entry&)>& visit);

 private:
  void end_run();

  std::vector<Entry> entries_;
  Spool runs_;
  std::vector<std::size_t> run_ends_;
};

}  // namespace loader
