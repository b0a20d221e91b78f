#include "loader/tracks/fix_table.h"

#include <algorithm>
#include <unordered_map>

#include "loader/text/numbers.h"
#include "loader/text/words.h"

namespace loader {
namespace {

constexpr std::size_t kRowsNamed = 10;

double height(Row row, const Columns& columns) {
  std::string text(field(row, columns.z));
  // Beside a decimal point in the position, a comma groups thousands.
  if (field(row, columns.x).find('.') != std::string_view::npos && text.size() > 4 &&
      text[text.size() - 4] == ',')
    std::erase(text, ',');
  const bool in_feet = columns.z && is_one_of(columns.z->unit, "ft feet");
  return parse_number(text) * (in_feet ? 0.3048 : 1);
}

}  // namespace

void RowNotes::leave_out(std::size_t row, Unit unit, const std::string& reason,
                         std::string_view value) {
  Note& note = notes_[{unit, reason}];
  if (++note.count <= kRowsNamed) note.rows += (note.count > 1 ? ", " : "") + std::to_string(row);
  if (note.example.empty() && !trimmed(value).empty())
    note.example = " (" + in_quotes(trimmed(value)) + ")";
}

void RowNotes::print() {
  for (const auto& [key, note] : notes_) {
    const std::string rows = row_word_ + (note.count > 1 ? "s " : " ") + note.rows +
                             (note.count > kRowsNamed ? " and others" : "");
    file_.leave_out(rows, note.count, key.first, key.second + note.example);
  }
  notes_.clear();
}

FixTable::FixTable(TrackFile& file, RowNotes& notes, Columns columns)
    : file_(file),
      notes_(notes),
      columns_(std::move(columns)),
      clock_(file.make_clock()),
      survey_(columns_.tracks, columns_.time.has_value()),
      records_(std::make_unique<Spool>(file.report())),
      values_(columns_.tracks.size()) {
  if (!columns_.unknown.empty())
    throw Unreadable("it has no column " + in_quotes(columns_.unknown));
  const std::string unit = columns_.time ? columns_.time->unit : "";
  if (is_one_of(unit, "s sec secs seconds")) clock_.suggest_unit(1);
  if (is_one_of(unit, "ms millis milliseconds")) clock_.suggest_unit(1e-3);
  if (unit == "us" || unit == "ns") clock_.suggest_unit(unit == "us" ? 1e-6 : 1e-9);
}

Stamp FixTable::read_time(Row row) {
  const std::string_view text = trimmed(field(row, columns_.time));
  const std::string_view date = trimmed(field(row, columns_.date));
  Stamp stamp = parse_stamp(text);
  std::string both;
  if (!date.empty() && stamp.kind == Stamp::Kind::kTimeOfDay) {
    stamp = parse_stamp(date, stamp);
    both.append(date).append(" ").append(text);
  } else if (!date.empty() && stamp.kind == Stamp::Kind::kNumber && stamp.seconds < 1e8) {
    if (first_date_.empty()) first_date_ = date;
    if (date != first_date_ && !file_.options().time_column) {
      throw Unreadable("the time " + in_quotes(text) +
                       " is no time of day, so it does not add to " + in_quotes(date) +
                       "; name the column to go by with --time-column");
    }
  }
  if (stamp.zone == Stamp::Zone::kNone && columns_.time &&
      is_one_of(columns_.time->unit, "utc gmt z"))
    stamp.zone = Stamp::Zone::kKnown;
  const std::string_view written = both.empty() ? text : both;
  if (stamp.kind == Stamp::Kind::kNone && unread_time_.empty()) unread_time_ = written;
  has_times_ |= stamp.kind != Stamp::Kind::kNone;
  clock_.observe(stamp, written);
  return stamp;
}

void FixTable::add(Fix fix, Row row, std::size_t number) {
  if (columns_.z && std::isnan(fix.z)) fix.z = height(row, columns_);
  const double sequence = parse_number(field(row, columns_.sequence));
  const Record record{fix, read_time(row), std::isnan(sequence) ? HUGE_VAL : sequence, number};
  records_->write(&record, sizeof record);
  for (std::size_t k = 0; k < values_.size(); ++k) {
    const std::size_t index = columns_.tracks[k].index;
    values_[k] = index < row.size() ? file_.name(row[index]) : "";
    const auto size = static_cast<std::uint32_t>(values_[k].size());
    records_->write(&size, sizeof size);
    records_->write(values_[k].data(), size);
  }
  survey_.add(values_);
}

void FixTable::tell_columns(const std::vector<std::size_t>& chosen) {
  std::string text;
  const auto tell = [&](const char* role, const std::optional<Column>& column) {
    if (column) text += (text.empty() ? "took " : ", ") + in_quotes(column->title) + " as " + role;
  };
  for (const std::size_t k : chosen) tell("track", columns_.tracks[k]);
  tell("date", columns_.date);
  tell("time", columns_.time);
  tell("order", columns_.sequence);
  const bool projected = file_.options().planar || file_.options().srid != 0;
  tell(projected ? "X" : "longitude", columns_.x);
  tell("its sign", columns_.east_west);
  tell(projected ? "Y" : "latitude", columns_.y);
  tell("its sign", columns_.north_south);
  tell(columns_.z && is_one_of(columns_.z->unit, "ft feet") ? "height in feet" : "height",
       columns_.z);
  if (!text.empty()) file_.remark("", text);
  if (chosen.empty() && file_.options().track_columns.empty())
    file_.remark("",
                 "no column tells tracks apart, so its fixes make one; --track-column names one");
  if (!has_times_ && !columns_.sequence && !file_.options().time_column)
    file_.remark("", "no column has a time, so fixes keep their order; --time-column names one");
}

// Returns the tracks' names, in the order in which they first appear.
std::deque<std::string> FixTable::sort_by_track(const std::vector<std::size_t>& chosen,
                                                FixSorter& sorter) {
  std::deque<std::string> names;
  std::unordered_map<std::string_view, std::uint32_t> numbers;
  std::size_t name_bytes = 0;
  SpoolReader reader(*records_, 0, records_->size());
  std::string name;
  for (Record record{}; reader.take(&record, sizeof record);) {
    for (std::string& value : values_) {
      std::uint32_t size = 0;
      reader.take(&size, sizeof size);
      value.resize(size);
      reader.take(value.data(), size);
    }
    name.clear();
    for (const std::size_t k : chosen) name.append(k == chosen[0] ? "" : " / ").append(values_[k]);
    if (!chosen.empty() && values_[chosen.back()].empty()) {
      notes_.leave_out(record.number, Unit::kFix, "no value in the track's column");
      continue;
    }
    auto found = numbers.find(name);
    if (found == numbers.end()) {
      name_bytes += name.size();
      if (names.size() == kMaxTracksInTable || name_bytes > kMaxTextBytes)
        throw Unreadable("it has more than 2 million tracks, or 128 MB of their names");
      found = numbers.emplace(names.emplace_back(name), numbers.size()).first;
    }
    if (has_times_) record.fix.m = clock_.seconds(record.stamp);
    sorter.add(
        {record.fix, record.sequence, found->second, static_cast<std::uint32_t>(record.number)});
  }
  records_.reset();
  return names;
}

void FixTable::add_track(Track&& track, bool keep_points) {
  std::deque<Fix>& fixes = track.fixes;
  const auto far_apart = [](const Fix& a, const Fix& b) { return b.m - a.m > kSecondsPerDay / 2; };
  if (clock_.only_times_of_day() &&
      std::adjacent_find(fixes.begin(), fixes.end(), far_apart) != fixes.end()) {
    return file_.leave_out(track_place(track.name), 1, Unit::kTrack,
                           "its times have no date, and may pass midnight; --date-column names "
                           "the date, and --time-column '' keeps the order of the file");
  }
  if (keep_points && !has_times_ && fixes.size() == 1) track.add(fixes.front());
  file_.add(std::move(track));
}

void FixTable::finish(const CoordinateSystem& system, bool keep_points) {
  if (records_->size() == 0) return;
  if (!has_times_ && !unread_time_.empty()) {
    throw Unreadable("times like " + in_quotes(unread_time_) +
                     " cannot be read; write them like 2024-02-01 13:45:00, or name another column "
                     "with --time-column");
  }
  clock_.settle();
  const std::vector<std::size_t> chosen = survey_.choose();
  tell_columns(chosen);
  FixSorter sorter(file_.report());
  const std::deque<std::string> names = sort_by_track(chosen, sorter);

  Track track;
  std::size_t current = names.size();
  sorter.in_order([&](const FixSorter::Entry& entry) {
    if (entry.track != current) {
      if (!track.fixes.empty()) add_track(std::move(track), keep_points);
      current = entry.track;
      track = {names[current], {}, {}, system, clock_.dated()};
    }
    if (std::isnan(entry.fix.m) && !track.fixes.empty() && !std::isnan(track.fixes.front().m)) {
      notes_.leave_out(entry.row, Unit::kFix, "no time that can be read", unread_time_);
    } else {
      track.add(entry.fix);
    }
  });
  if (!track.fixes.empty()) add_track(std::move(track), keep_points);
}

}  // namespace loader
