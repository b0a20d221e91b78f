// Moves the staged tracks into the user's table: cleaned as the options ask, and without those that
// are there already, which are the ones with the same name, start and line.
#pragma once

#include "loader/base/report.h"
#include "loader/database/target.h"

namespace loader {

struct Outcome {
  std::size_t added = 0;
  std::size_t fixes = 0;
  std::size_t known = 0;
};

Outcome transfer(Connection& connection, Target& target, const Options& options, int srid,
                 Report& report);

}  // namespace loader
