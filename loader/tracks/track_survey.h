// Finds, from their values, which of several columns tell tracks apart: a row number never repeats,
// and a trip is finer than a vehicle. Its memory is bounded.
#pragma once

#include <cstdint>
#include <unordered_map>

#include "loader/tracks/columns.h"

namespace loader {

class TrackSurvey {
 public:
  // `timed`: whether rows have times, which makes a name of each row's own no track's name.
  TrackSurvey(std::vector<TrackColumn> candidates, bool timed);

  // One value for each candidate.
  void add(Row values);

  // Positions among the candidates, of the columns that together name a track. Throws Unreadable if
  // the values leave that open.
  [[nodiscard]] std::vector<std::size_t> choose() const;

 private:
  struct Candidate {
    TrackColumn column;
    std::unordered_map<std::size_t, std::size_t> first_rows = {};  // by a value's hash
    std::uint32_t varying = 0;  // a bit for each candidate that differs where this one does not
    bool repeats = false;
    bool has_blank = false;
    bool has_fraction = false;
  };

  [[nodiscard]] std::vector<std::size_t> plausible() const;
  [[nodiscard]] bool determines(std::size_t a, std::size_t b) const;
  [[noreturn]] void throw_ambiguous(std::size_t a, std::size_t b) const;

  std::vector<Candidate> candidates_;
  bool timed_;
  std::vector<std::size_t> hashes_;  // of the rows that first had some value, 0 for a blank
  std::vector<std::size_t> row_;
};

}  // namespace loader
