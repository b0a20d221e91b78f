// Makes tracks of geometries with attributes: one of each feature with lines, and of the points as
// their attributes group and order them.
#pragma once

#include "loader/tracks/fix_table.h"

namespace loader {

class Features {
 public:
  // Whether a point that has no time, order or trip is a place, or is meant as a curve.
  enum class LonePoints { kLeaveOut, kKeep };

  Features(TrackFile& file, const std::string& row_word, LonePoints lone_points);

  void add(Geometry&& geometry, Row header, Row row, std::size_t number);
  void finish();

 private:
  void read_header(Row header);
  std::string name_in(Row row);
  void add_point(const Geometry& geometry, Row row, std::size_t number);

  TrackFile& file_;
  std::string row_word_;
  LonePoints lone_points_;
  RowNotes notes_;
  std::vector<std::string> header_;
  Columns columns_;
  std::string told_name_;

  // The first point that is a fix sets the columns, and the system, for all.
  std::optional<FixTable> fixes_;
  std::vector<std::string> fix_header_;
  CoordinateSystem fix_system_;
};

}  // namespace loader
