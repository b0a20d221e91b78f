#include "loader/tracks/features.h"

#include <algorithm>

namespace loader {

Features::Features(TrackFile& file, const std::string& row_word, LonePoints lone_points)
    : file_(file), row_word_(row_word), lone_points_(lone_points), notes_(file, row_word) {}

void Features::read_header(Row header) {
  if (std::equal(header.begin(), header.end(), header_.begin(), header_.end())) return;
  header_.assign(header.begin(), header.end());
  columns_ = find_columns(header, file_.options());
  columns_.x = columns_.y = columns_.north_south = columns_.east_west = std::nullopt;
}

std::string Features::name_in(Row row) {
  std::string name;
  for (const TrackKind kind : {TrackKind::kChosen, TrackKind::kName, TrackKind::kTrip,
                               TrackKind::kBareTrack, TrackKind::kId, TrackKind::kMover}) {
    for (const TrackColumn& column : columns_.tracks) {
      if (column.kind != kind || column.index >= row.size()) continue;
      name = file_.name(row[column.index]);
      if (name.empty()) continue;
      if (told_name_.empty()) file_.remark("", "took " + in_quotes(column.title) + " as name");
      told_name_ = column.title;
      return name;
    }
  }
  return name;
}

void Features::add(Geometry&& geometry, Row header, Row row, std::size_t number) {
  read_header(header);
  const bool has_lines = !geometry.lines.fixes.empty();
  if (!has_lines && geometry.points == 1 && geometry.other.empty())
    return add_point(geometry, row, number);

  const std::string name = geometry.lines.name = name_in(row);
  const std::string other =
      geometry.other.empty() && geometry.points > 0 ? "point" : geometry.other;
  if (has_lines) file_.add(std::move(geometry.lines));
  if (has_lines && other.empty()) return;
  file_.leave_out(
      row_word_ + " " + std::to_string(number) + (name.empty() ? "" : " " + in_quotes(name)), 1,
      Unit::kItem,
      other.empty() ? "it is empty, or has no geometry" : "a " + other + " is no track");
}

void Features::add_point(const Geometry& geometry, Row row, std::size_t number) {
  if (!geometry.point.has_position()) return notes_.leave_out(number, Unit::kFix, "no position");
  const bool is_fix =
      lone_points_ == LonePoints::kKeep || columns_.time || columns_.sequence ||
      !std::isnan(geometry.point.m) ||
      std::any_of(columns_.tracks.begin(), columns_.tracks.end(),
                  [](const TrackColumn& column) { return column.kind < TrackKind::kMover; });
  if (!is_fix) {
    return notes_.leave_out(number, Unit::kItem, "a point without a time is no track",
                            name_in(row));
  }
  if (!fixes_) {
    Columns columns = columns_;
    // Where each point may be a curve, an id that never repeats is still its name.
    for (TrackColumn& column : columns.tracks) {
      if (lone_points_ == LonePoints::kKeep && column.kind == TrackKind::kId)
        column.kind = TrackKind::kName;
    }
    fixes_.emplace(file_, notes_, std::move(columns));
    fix_header_ = header_;
    fix_system_ = geometry.lines.system;
  }
  if (geometry.lines.system.srid != fix_system_.srid)
    return notes_.leave_out(number, Unit::kFix, "another SRID than that of the first point");
  if (header_ == fix_header_) return fixes_->add(geometry.point, row, number);

  std::vector<std::string> arranged;
  for (const std::string& title : fix_header_) {
    const std::size_t at = std::find(header_.begin(), header_.end(), title) - header_.begin();
    arranged.push_back(at < header_.size() && at < row.size() ? row[at] : "");
  }
  fixes_->add(geometry.point, arranged, number);
}

void Features::finish() {
  if (fixes_) fixes_->finish(fix_system_, lone_points_ == LonePoints::kKeep);
  notes_.print();
}

}  // namespace loader
