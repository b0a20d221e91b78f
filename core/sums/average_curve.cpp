#include "core/sums/average_curve.h"

#include "core/simplify/greedy.h"
#include "core/sums/curve_order.h"
#include "core/sums/mean_gap.h"

namespace frechet {
namespace {

// A panel of at most this many curves shapes the average; the others join in the last round.
constexpr std::size_t kPanel = 32;
constexpr std::size_t kMedoidCandidates = 11;
constexpr int kRounds = 4;

// In units of the spread, which is the median of the curves' mean gaps to the average.
constexpr double kFirstTolerance = 2;  // takes the noise and the stops out of the medoid
constexpr double kTolerance = 0.15;
constexpr double kSpacing = 1.5;
constexpr double kWidest = 1.5;  // a window grows with the local spread, but not to round corners
constexpr double kWindow = 2;  // a point's match is the centroid of what is matched this near to it
constexpr double kInlier = 2.5;  // matches count less from here on...
constexpr double kOutlier = 5;   // ...and from here on not at all

double upper_median(std::span<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::ranges::nth_element(values, middle);
  return *middle;
}

// How far the morphing has come on the `to` curve, when it is at `length` on the `from` curve.
double matched(const Vector<Progress>& path, double Progress::*from, double Progress::*to,
               double length) {
  const auto next = std::ranges::lower_bound(path.begin() + 1, path.end() - 1, length, {}, from);
  const Progress& last = *(next - 1);
  const double share = (length - last.*from) / std::max(*next.*from - last.*from, kTiny);
  return std::lerp(last.*to, *next.*to, std::clamp(share, 0.0, 1.0));
}

template <int D>
class Averager {
  using Cursor = typename UnitSpeedCurve<D>::Cursor;

 public:
  Averager(Work& work, std::span<const Curve<D>*> curves)
      : work_(work), curves_(curves), panel_(&work), stations_(&work) {
    double largest = 0;
    for (const Curve<D>* curve : curves) largest = std::max(largest, magnitude(curve->box()));
    scale_ = safe_scale(largest);
    rounding_ = 1e-15 * largest * scale_;
    origin_ = scale_ * curves.front()->front();
    for (std::size_t k = 0; k < std::min(kPanel, curves.size()); ++k) {
      panel_.push_back(by_length(*curves[panel_member(k)]));
      most_stations_ = std::max(most_stations_, 4 * curves[panel_member(k)]->size());
    }
  }

  Average<D> run() && {
    const Curve<D>& medoid = *curves_[panel_member(choose_medoid())];
    if (spread_ <= rounding_) return {&medoid, {}};
    Curve<D> centre =
        simplified(Curve<D>::generate(work_, medoid.size(),
                                      [&](std::size_t i) { return scale_ * medoid[i] - origin_; }),
                   kFirstTolerance * spread_);
    for (int round = 1; round <= kRounds; ++round) {
      // One curve's spike looks like a corner that all others cut. So they count in full at first,
      // and together always outweigh it.
      least_weight_ = round == 1 ? 1 : std::min(1.5 / static_cast<double>(panel_.size()), 1.0);
      const Curve<D> moved = improved(UnitSpeedCurve<D>(work_, centre, {}), round == kRounds);
      centre = simplified(moved, kTolerance * spread_);
    }
    return {&medoid, Curve<D>::generate(work_, centre.size(), [&](std::size_t i) {
              return (1 / scale_) * (centre[i] + origin_);
            })};
  }

 private:
  // A point of the average, and the votes for where it should go.
  struct Station {
    double length;
    Point<D> point;
    double spread;  // of the curves here, or that of the whole if it is greater
    Point<D> pull{};
    double weight = 0;
  };
  struct Vote {
    Point<D> offset;
    double weight = 1;
    double scatter = 0;  // how much of the offset is not explained by a corner that is cut
  };

  [[nodiscard]] std::size_t panel_member(std::size_t k) const {
    return (2 * k + 1) * curves_.size() / (2 * std::min(kPanel, curves_.size()));
  }

  [[nodiscard]] UnitSpeedCurve<D> by_length(const Curve<D>& curve) const {
    if (scale_ == 1) return {work_, curve, origin_};
    return {work_, scaled(work_, curve, scale_), origin_};
  }

  [[nodiscard]] Curve<D> simplified(const Curve<D>& curve, double tolerance) const {
    const Vector<Index> kept = simplify_greedy(work_, *make_shortcut_test(work_, curve), tolerance);
    return Curve<D>::generate(work_, kept.size(), [&](std::size_t i) { return curve[kept[i]]; });
  }

  // Of some members of the panel, the one with the least median gap to them. That is the spread.
  std::size_t choose_medoid() {
    const std::size_t count = std::min(kMedoidCandidates, panel_.size());
    const auto member = [&](std::size_t k) { return (2 * k + 1) * panel_.size() / (2 * count); };
    std::array<std::array<double, kMedoidCandidates>, kMedoidCandidates> gaps{};
    std::size_t medoid = 0;
    for (std::size_t k = 0; k < count; ++k) {
      for (std::size_t other = k + 1; other < count; ++other)
        gaps[k][other] = gaps[other][k] = match(panel_[member(k)], panel_[member(other)]).mean_gap;
      if (const double spread = upper_median({gaps[k].data(), count}); spread < spread_)
        std::tie(spread_, medoid) = std::pair(spread, member(k));
    }
    return medoid;
  }

  [[nodiscard]] Warping match(const UnitSpeedCurve<D>& a, const UnitSpeedCurve<D>& b) const {
    return warp(work_, a, b, Space::kPlane, Effort::kRough);
  }

  // At the vertices, which keeps corners, and evenly between them.
  void place_stations(const UnitSpeedCurve<D>& centre) {
    const double spacing =
        std::max(kSpacing * spread_, centre.length() / static_cast<double>(most_stations_));
    stations_.clear();
    Cursor cursor(centre);
    for (double from = 0; from < centre.length(); cursor.advance()) {
      const double to = std::min(cursor.edge_end(), centre.length());
      const auto pieces = static_cast<Index>(std::ceil((to - from) / spacing));
      for (Index piece = 0; piece < pieces; ++piece) {
        work_.poll();
        const double length = from + (to - from) * piece / pieces;
        stations_.push_back({length, cursor.at(length), spread_});
      }
      from = to;
    }
    // A centre of no length gets two as well, for the curves' starts and their ends.
    do {
      stations_.push_back({centre.length(), Cursor(centre).seek(centre.length()), spread_});
    } while (stations_.size() < 2);
  }

  // The centroid of a stretch. The cursor is left in the middle of that.
  Point<D> centroid(Cursor& cursor, double from, double to) const {
    const Point<D> first = cursor.seek(from);
    Point<D> offset{};
    for (double at = from; at < to;) {
      work_.poll();
      const double end = std::min(cursor.edge_end(), to);
      offset = offset + (end - at) / (to - from) * (cursor.at((at + end) / 2) - first);
      cursor.seek(at = end);
    }
    cursor.seek((from + to) / 2);
    return first + offset;
  }

  // One for each station. An edge of the curve cuts the corners that lie between its ends, so it
  // counts for less, the farther the same shortcut on the centre would pass from the station.
  Vector<Vote> votes_of(const UnitSpeedCurve<D>& curve, const UnitSpeedCurve<D>& centre,
                        const Warping& warping) const {
    const Vector<Progress>& path = warping.path;
    Vector<Vote> votes(&work_);
    votes.reserve(stations_.size());
    Cursor on_curve(curve);
    std::array on_centre{Cursor(centre), Cursor(centre)};
    const auto to_curve = [&](double at) { return matched(path, &Progress::a, &Progress::b, at); };
    const auto to_centre = [&](double at) { return matched(path, &Progress::b, &Progress::a, at); };
    votes.push_back({on_curve.at(0) - stations_.front().point});
    for (const Station& station : std::span(stations_).subspan(1, stations_.size() - 2)) {
      work_.poll();
      const double window = std::min({kWindow * std::min(station.spread, kWidest * spread_),
                                      station.length, centre.length() - station.length});
      const Point<D> partner =
          centroid(on_curve, to_curve(station.length - window), to_curve(station.length + window));
      const Point<D> from = on_centre[0].seek(to_centre(on_curve.edge_start()));
      const Point<D> to =
          on_centre[1].seek(to_centre(std::min(on_curve.edge_end(), curve.length())));
      const Segment<D> shortcut{from, to - from};
      const Point<D> passing = shortcut.at(shortcut.nearest(station.point)).rounded();
      const double cut2 = norm2(passing - station.point) / square(station.spread);
      const double weight = std::max(1 / square(1 + cut2), least_weight_);
      votes.push_back({partner - station.point, weight, norm(partner - passing)});
    }
    votes.push_back({on_curve.seek(curve.length()) - stations_.back().point});
    // A curve that takes another route has no say, even where it comes near.
    if (warping.mean_gap > kOutlier * spread_) {
      for (Vote& vote : votes) vote.weight = 0;
    }
    return votes;
  }

  void count(const Vector<Vote>& votes) {
    for (std::size_t k = 0; k < votes.size(); ++k) {
      work_.poll();
      Station& station = stations_[k];
      const double trust =
          (kOutlier - norm(votes[k].offset) / station.spread) / (kOutlier - kInlier);
      const double weight = votes[k].weight * std::clamp(trust, 0.0, 1.0);
      station.pull = station.pull + weight * votes[k].offset;
      station.weight += weight;
    }
  }

  // Sets the spread and the stations, and counts the panel's votes.
  void consult_panel(const UnitSpeedCurve<D>& centre) {
    Vector<Warping> warpings(&work_);
    Vector<double> values(&work_);
    for (const UnitSpeedCurve<D>& curve : panel_) {
      values.push_back(warpings.emplace_back(match(centre, curve)).mean_gap);
    }
    spread_ = std::max(upper_median(values), rounding_);
    place_stations(centre);
    Vector<Vector<Vote>> votes(panel_.size(), &work_);
    const auto vote_and_widen = [&](auto distance_of) {
      for (std::size_t k = 0; k < votes.size(); ++k)
        votes[k] = votes_of(panel_[k], centre, warpings[k]);
      for (std::size_t station = 0; station < stations_.size(); ++station) {
        work_.poll();
        for (std::size_t k = 0; k < votes.size(); ++k) values[k] = distance_of(votes[k][station]);
        stations_[station].spread = std::max(upper_median(values), stations_[station].spread);
      }
    };
    // The first votes only tell where the curves scatter more than elsewhere.
    vote_and_widen([](const Vote& vote) { return vote.scatter; });
    vote_and_widen([](const Vote& vote) { return norm(vote.offset); });
    for (const Vector<Vote>& member : votes) count(member);
  }

  Curve<D> improved(const UnitSpeedCurve<D>& centre, bool by_all) {
    consult_panel(centre);
    for (std::size_t k = 0, member = 0; by_all && k < curves_.size(); ++k) {
      if (member < panel_.size() && k == panel_member(member)) {
        ++member;
        continue;
      }
      const UnitSpeedCurve<D> curve = by_length(*curves_[k]);
      count(votes_of(curve, centre, match(centre, curve)));
    }
    return moved_stations();
  }

  // Where the curves start, end or turn at different places, stations may overtake each other.
  // Those that would make the average double back are left out.
  [[nodiscard]] Curve<D> moved_stations() const {
    const std::size_t last = stations_.size() - 1;
    const auto move = [&](std::size_t k) { return (1 / stations_[k].weight) * stations_[k].pull; };
    const auto new_length = [&](std::size_t k) {
      const Point<D> heading =
          stations_[std::min(k + 1, last)].point - stations_[k - std::min<std::size_t>(k, 1)].point;
      return stations_[k].length + dot(move(k), heading) / std::max(norm(heading), kTiny);
    };
    Vector<Point<D>> points({stations_[0].point + move(0)}, &work_);
    double reached = new_length(0);
    const double end = new_length(last);
    for (std::size_t k = 1; k < last; ++k) {
      work_.poll();
      const double length = new_length(k);
      if (length < reached - spread_ || length > end + spread_) continue;
      reached = std::max(reached, length);
      points.push_back(stations_[k].point + move(k));
    }
    points.push_back(stations_[last].point + move(last));
    return Curve<D>::generate(work_, points.size(), [&](std::size_t k) { return points[k]; });
  }

  Work& work_;
  std::span<const Curve<D>*> curves_;
  double scale_;
  double rounding_;
  Point<D> origin_;
  Vector<UnitSpeedCurve<D>> panel_;
  std::size_t most_stations_ = 1024;
  double spread_ = kInfinity;
  double least_weight_ = 1;
  Vector<Station> stations_;
};

}  // namespace

template <int D>
Average<D> average_curve(Work& work, std::span<const Curve<D>*> curves) {
  std::ranges::sort(curves,
                    [&](const Curve<D>* a, const Curve<D>* b) { return precedes(work, *a, *b); });
  return Averager<D>(work, curves).run();
}

template Average<2> average_curve(Work&, std::span<const Curve<2>*>);
template Average<3> average_curve(Work&, std::span<const Curve<3>*>);

}  // namespace frechet
