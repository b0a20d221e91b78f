// Makes tracks of rows that hold one fix each, in any order. Only all rows together show which
// column is the track and how dates are written, so they wait in a spool until the end.
#pragma once

#include <map>

#include "loader/input/file.h"
#include "loader/tracks/columns.h"
#include "loader/tracks/fix_sorter.h"
#include "loader/tracks/load.h"
#include "loader/tracks/track_survey.h"

namespace loader {

// Counts the rows that are left out for each reason, so that many make one note.
class RowNotes {
 public:
  // `row_word` is what the file calls a row, such as "line".
  RowNotes(TrackFile& file, std::string row_word) : file_(file), row_word_(std::move(row_word)) {}

  void leave_out(std::size_t row, Unit unit, const std::string& reason,
                 std::string_view value = "");
  void print();

 private:
  struct Note {
    std::size_t count = 0;
    std::string rows;
    std::string example;
  };

  TrackFile& file_;
  std::string row_word_;
  std::map<std::pair<Unit, std::string>, Note> notes_;
};

class FixTable {
 public:
  FixTable(TrackFile& file, RowNotes& notes, Columns columns);

  // `fix` has the position, and a height and a time unless columns have them.
  void add(Fix fix, Row row, std::size_t number);

  // With `keep_points`, a track of one fix without a time is a line that stays in place.
  void finish(const CoordinateSystem& system, bool keep_points);

 private:
  struct Record {
    Fix fix;
    Stamp stamp;
    double sequence;
    std::size_t number;
  };

  Stamp read_time(Row row);
  void tell_columns(const std::vector<std::size_t>& chosen);
  std::deque<std::string> sort_by_track(const std::vector<std::size_t>& chosen, FixSorter& sorter);
  void add_track(Track&& track, bool keep_points);

  TrackFile& file_;
  RowNotes& notes_;
  Columns columns_;
  Clock clock_;
  TrackSurvey survey_;
  std::unique_ptr<Spool> records_;  // each followed by its values of the candidates for the track
  std::vector<std::string> values_;
  std::string first_date_;
  std::string unread_time_;
  bool has_times_ = false;
};

}  // namespace loader
