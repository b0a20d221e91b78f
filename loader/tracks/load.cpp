#include "loader/tracks/load.h"

#include <algorithm>

#include "loader/input/encoding.h"
#include "loader/text/words.h"
#include "loader/tracks/repairs.h"

namespace loader {
namespace {

bool is_off_earth(const Fix& fix) { return !(std::abs(fix.x) <= 180 && std::abs(fix.y) <= 90); }

}  // namespace

TrackFile::TrackFile(Load& load, Origin origin) : load_(load), origin_(std::move(origin)) {
  origin_.source = valid_utf8(origin_.source);
}

void TrackFile::add(Track&& track) {
  report().poll();
  if (track.name.empty()) {
    track.name = normalized(origin_.source.substr(origin_.source.rfind('/') + 1));
    if (++unnamed_ > 1) track.name += " #" + std::to_string(unnamed_);
  }
  const std::string place = track_place(track.name);
  if (!track.system.stated()) track.system.srid = options().srid;
  if (const std::size_t gaps = join_parts(track))
    remark(place, "its " + std::to_string(gaps + 1) + " parts are joined across the gaps");

  const std::size_t given = track.fixes.size();
  std::erase_if(track.fixes, [](const Fix& fix) { return !fix.has_position(); });
  if (track.fixes.empty())
    return leave_out(place, 1, Unit::kTrack, given == 0 ? "it is empty" : "no fix has a position");
  leave_out(place, given - track.fixes.size(), Unit::kFix, "no position");
  if (!options().planar || track.system.stated())
    leave_out(place, remove_false_origins(track), Unit::kFix, "at 0, 0, far from the others");
  if (!(options().planar ? place_in_plane(track, place) : place_on_earth(track, place))) return;
  if (track.fixes.size() < 2) {
    return leave_out(place, 1, Unit::kTrack,
                     track.fixes.empty() ? "no fix has a position" : "it has only one fix");
  }

  complete(track, place, &Fix::z, "height");
  complete(track, place, &Fix::m, "time");
  check_times(track, place);
  load_.sink.add(track, origin_);
  ++tracks_;
  ++report().tracks;
  report().fixes += track.fixes.size();
}

bool TrackFile::place_in_plane(Track& track, const std::string& place) {
  std::optional<int>& common = load_.planar_srid;
  if (track.system.srid != 0 && !common) common = track.system.srid;
  if (track.system.srid != 0 && track.system.srid != common.value_or(0)) {
    leave_out(place, 1, Unit::kTrack,
              "its SRID is " + std::to_string(track.system.srid) + ", but that of the table is " +
                  std::to_string(common.value_or(0)) + ", and --planar converts nothing");
    return false;
  }
  track.system.srid = common.value_or(0);
  return true;
}

bool TrackFile::place_on_earth(Track& track, const std::string& place) {
  if (track.system.stated()) {
    if (track.system.srid != kWgs84) load_.projector.to_wgs84(track);
    for (Fix& fix : track.fixes) {
      if (std::abs(fix.x) > 180 && std::abs(fix.x) <= 360) fix.x = std::remainder(fix.x, 360);
    }
  }
  track.system = {kWgs84};
  const std::size_t given = track.fixes.size();
  const std::size_t removed = std::erase_if(track.fixes, is_off_earth);
  if (10 * removed > given) {
    leave_out(place, 1, Unit::kTrack,
              "its coordinates are not longitude and latitude; name their system with --srid, or "
              "keep them with --planar");
    return false;
  }
  leave_out(place, removed, Unit::kFix, "longitude or latitude out of range");
  return true;
}

void TrackFile::complete(Track& track, const std::string& place, double Fix::*ordinate,
                         const char* word) {
  const std::size_t size = track.fixes.size();
  const std::size_t missing = std::count_if(track.fixes.begin(), track.fixes.end(), [&](Fix& fix) {
    return !std::isfinite(fix.*ordinate);
  });
  if (2 * missing > size) {
    for (Fix& fix : track.fixes) fix.*ordinate = kMissing;
  } else if (missing > 0) {
    interpolate_missing(track, ordinate);
  }
  if (missing == 0 || missing == size) return;
  remark(place, std::string("the ") + word + " is missing at " + std::to_string(missing) + " of " +
                    counted(size, Unit::kFix) +
                    (2 * missing > size ? ", so none is kept" : ", and is interpolated there"));
}

void TrackFile::check_times(Track& track, const std::string& place) {
  const bool cleaning = options().max_speed || options().split_gap;
  if (std::isnan(track.fixes.front().m)) {
    if (cleaning)
      remark(place, "it has no times, so --max-speed and --split-gap leave it as it is");
    return;
  }
  const auto earlier = [](const Fix& a, const Fix& b) { return a.m < b.m; };
  const auto back = std::is_sorted_until(track.fixes.begin(), track.fixes.end(), earlier);
  if (back != track.fixes.end()) {
    remark(place, "its time runs backward at fix " +
                      std::to_string(back - track.fixes.begin() + 1) +
                      (cleaning ? ", so its fixes are put in the order of time" : ""));
    if (cleaning) std::stable_sort(track.fixes.begin(), track.fixes.end(), earlier);
  }
  constexpr double kLatest = 1e11;  // so that every start is a timestamp
  track.dated = (track.dated || is_epoch(track.fixes.front().m)) &&
                std::abs(track.fixes.front().m) < kLatest &&
                std::abs(track.fixes.back().m) < kLatest;
}

std::string TrackFile::where(const std::string& place) const {
  return place.empty() ? origin_.path : origin_.path + ": " + place;
}

void TrackFile::remark(const std::string& place, std::string_view text) {
  report().remark(where(place), text);
}

void TrackFile::leave_out(const std::string& place, std::size_t count, Unit unit,
                          std::string_view reason) {
  if (count > 0) report().leave_out(where(place), count, unit, reason);
}

std::string TrackFile::name(std::string_view text) {
  if (text.size() > kMaxNameBytes) throw Unreadable("a name is longer than 10,000 bytes");
  if (utf8_length(text) == text.size()) return normalized(text);
  const std::optional<std::string> western = from_western(text);
  if (!western) throw not_utf8();
  if (!told_encoding_)
    remark("", "its encoding is not UTF-8, and is taken as Windows-1252; --encoding names another");
  told_encoding_ = true;
  return normalized(*western);
}

Clock TrackFile::make_clock() {
  return {options(), [this](const std::string& text) { remark("", text); }};
}

}  // namespace loader
