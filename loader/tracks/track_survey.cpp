#include "loader/tracks/track_survey.h"

#include <algorithm>

#include "loader/base/errors.h"
#include "loader/base/report.h"
#include "loader/text/numbers.h"

namespace loader {
namespace {

constexpr std::size_t kMostCandidates = 12;
constexpr std::size_t kMostValues = 100'000;  // remembered of each

int rank(TrackKind kind) {
  if (kind == TrackKind::kBareTrack) return rank(TrackKind::kTrip);
  return static_cast<int>(kind == TrackKind::kId ? TrackKind::kName : kind);
}

}  // namespace

TrackSurvey::TrackSurvey(std::vector<TrackColumn> candidates, bool timed)
    : timed_(timed), row_(candidates.size()) {
  for (TrackColumn& column : candidates) candidates_.push_back({std::move(column)});
  if (candidates_.size() > kMostCandidates) throw_ambiguous(0, 1);
}

void TrackSurvey::add(Row values) {
  const std::size_t count = candidates_.size();
  for (std::size_t k = 0; k < count; ++k)
    row_[k] = values[k].empty() ? 0 : std::hash<std::string>()(values[k]) | 1;
  for (std::size_t k = 0; k < count; ++k) {
    Candidate& candidate = candidates_[k];
    candidate.has_blank |= row_[k] == 0;
    if (row_[k] == 0) continue;
    const auto seen = candidate.first_rows.find(row_[k]);
    if (seen != candidate.first_rows.end()) {
      candidate.repeats = true;
      for (std::size_t other = 0; other < count; ++other) {
        std::size_t& first = hashes_[seen->second + other];
        if (first == 0) first = row_[other];
        if (row_[other] != 0 && row_[other] != first) candidate.varying |= 1U << other;
      }
    } else if (candidate.first_rows.size() < kMostValues) {
      candidate.first_rows.emplace(row_[k], hashes_.size());
      hashes_.insert(hashes_.end(), row_.begin(), row_.end());
      const double number = parse_number(values[k]);
      candidate.has_fraction |= number >= 0 && number < 360 && number != static_cast<int>(number);
    }
  }
}

bool TrackSurvey::determines(std::size_t a, std::size_t b) const {
  return (candidates_[a].varying >> b & 1) == 0;
}

// Best first.
std::vector<std::size_t> TrackSurvey::plausible() const {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < candidates_.size(); ++k) {
    const Candidate& candidate = candidates_[k];
    const TrackKind kind = candidate.column.kind;
    const bool is_heading = kind == TrackKind::kBareTrack && candidate.has_fraction;
    const bool labels_rows =
        !candidate.repeats && (kind == TrackKind::kId || (kind == TrackKind::kName && timed_));
    if (kind == TrackKind::kChosen ||
        (!candidate.first_rows.empty() && !is_heading && !labels_rows))
      found.push_back(k);
  }
  const auto order = [&](std::size_t k) {
    const Candidate& candidate = candidates_[k];
    const TrackKind kind = candidate.column.kind;
    if (kind == TrackKind::kChosen) return std::tuple(false, 0, false, kind, k);
    return std::tuple(!candidate.repeats, rank(kind), candidate.has_blank, kind, k);
  };
  std::sort(found.begin(), found.end(), [&](auto a, auto b) { return order(a) < order(b); });
  return found;
}

std::vector<std::size_t> TrackSurvey::choose() const {
  std::vector<std::size_t> found = plausible();
  const auto kind = [&](std::size_t k) { return candidates_[k].column.kind; };
  if (found.size() < 2 || kind(found[0]) == TrackKind::kChosen) return found;
  std::erase_if(found, [&, first = found[0]](std::size_t k) {
    return k != first && !candidates_[k].repeats;
  });

  std::size_t best = found[0];
  for (const std::size_t other : found) {
    if (determines(best, other)) continue;
    const bool finer = determines(other, best);
    if (rank(kind(other)) == rank(kind(best))) {
      if (!finer || kind(other) == TrackKind::kBareTrack) throw_ambiguous(best, other);
      best = other;
    } else if (kind(other) == TrackKind::kMover && kind(best) == TrackKind::kTrip) {
      return {other, best};  // each vehicle numbers its own trips
    } else if (kind(other) == TrackKind::kMover || (finer && kind(best) == TrackKind::kMover)) {
      throw_ambiguous(best, other);
    }
  }
  return {best};
}

void TrackSurvey::throw_ambiguous(std::size_t a, std::size_t b) const {
  throw Unreadable("the column " + in_quotes(candidates_[a].column.title) + " or " +
                   in_quotes(candidates_[b].column.title) +
                   " may tell its tracks apart; name one, or each, with --track-column");
}

}  // namespace loader
