#include "core/partial/ordered_placement.h"

#include "core/base/kernels.h"
#include "core/partial/distance_sum.h"

namespace frechet {
namespace {

constexpr std::size_t kNoGroup = std::numeric_limits<std::size_t>::max();

// Points first..last share a position, but for those that are farther from it than the penalty.
struct Group {
  Position position;
  Index first;
  Index last;
  std::size_t before;
};

// A piece of the cost function, which never rises. The points before `first` have their places and
// cost `base`. The others are held back by the position: if there are any, the piece falls along a
// range of one edge, and otherwise it is level up to the next piece.
struct Piece {
  Position from;
  Index first;
  double base;
  std::size_t group;

  // The end of a falling piece.
  double end_t = 0;
  double end_cost = 0;
  double end_slope = 0;
};

template <int D>
class Placer {
 public:
  Placer(Work& work, const ScaledPair<D>& pair, double penalty)
      : work_(work),
        line_(pair.a()),
        points_(pair.b()),
        noise_(4 * pair.noise()),
        // A point at just that distance is placed.
        penalty_(penalty * (1 + 1e-12) + 4 * noise_ + kLeastLength),
        pieces_(&work),
        next_pieces_(&work),
        groups_(&work),
        sum_(work) {}

  Vector<std::optional<Position>> place() {
    Vector<double> nearest(points_.size(), &work_);
    double total = 0;
    for (std::size_t i = 0; i < nearest.size(); ++i) {
      work_.poll();
      const Hit hit = kernel_.nearest[kEdges](line_, 0, line_.edges(), points_[i], 0);
      total += nearest[i] = std::min(std::sqrt(hit.distance2), penalty_);
    }
    double allowance = total / static_cast<double>(nearest.size()) + 1e9 * noise_ + kLeastLength;
    while (!solve(nearest, allowance)) allowance *= 4;
    return positions();
  }

 private:
  static constexpr double kLeastLength = 1e-150;

  // Whether some placement costs less than the allowance more than the nearest places do.
  bool solve(const Vector<double>& nearest, double allowance) {
    groups_.clear();
    pieces_.assign({{{}, 0, 0, kNoGroup}});
    double ceiling = allowance;
    for (point_ = 0; point_ < nearest.size() && !pieces_.empty(); ++point_) {
      least_ = ceiling += nearest[point_];
      for (std::size_t k = 0; k < pieces_.size(); ++k) {
        work_.poll();
        if (pieces_[k].first < point_) {
          add_to_falling(pieces_[k]);
        } else {
          add_to_level(pieces_[k], k + 1 < pieces_.size() ? pieces_[k + 1].from : line_.end());
        }
      }
      pieces_.swap(next_pieces_);
      next_pieces_.clear();
    }
    return !pieces_.empty();
  }

  [[nodiscard]] Vector<std::optional<Position>> positions() const {
    Vector<std::optional<Position>> positions(points_.size(), &work_);
    for (std::size_t k = pieces_.back().group; k != kNoGroup; k = groups_[k].before) {
      const Group& group = groups_[k];
      for (std::size_t i = group.first; i <= group.last; ++i) {
        work_.poll();
        if (is_near(line_.edge(group.position.edge), group.position.t, i))
          positions[i] = group.position;
      }
    }
    return positions;
  }

  [[nodiscard]] bool is_near(const Segment<D>& edge, double t, std::size_t point) const {
    return edge.distance2(points_[point], t) <= square(penalty_);
  }

  // Rounding must not make a later place look better than an equal one.
  [[nodiscard]] bool improves(double cost) const { return cost < least_ * (1 - 1e-15) - noise_; }

  void add_to_level(const Piece& piece, const Position& to) {
    if (improves(piece.base + penalty_)) {
      least_ = piece.base + penalty_;
      append({piece.from, point_ + 1, least_, piece.group});
    }
    const Point<D> point = points_[point_];
    for (std::size_t e = piece.from.edge; e <= to.edge && improves(piece.base); ++e) {
      work_.poll();
      const double room2 = square(least_ - piece.base);
      e = kernel_.first_within[kEdges](line_, e, to.edge + 1, point, room2);
      if (e > to.edge) return;
      const Segment<D> edge = line_.edge(e);
      const double low = e == piece.from.edge ? piece.from.t : 0;
      const double t = std::clamp(edge.foot(point), low, e == to.edge ? to.t : 1);
      const auto [distance, slope] = distance_and_slope(edge, t);
      if (!improves(piece.base + distance)) continue;
      const double start = std::clamp(edge.within(point, room2).low, low, t);
      fall({{e, start}, point_, piece.base, piece.group, t, piece.base + distance, slope});
    }
  }

  // The cost is convex on each side of where the point's distance equals the penalty.
  void add_to_falling(const Piece& piece) {
    const Segment<D> edge = line_.edge(piece.from.edge);
    const Point<D> point = points_[point_];
    const Interval whole{piece.from.t, piece.end_t};
    const double nearest = std::clamp(edge.foot(point), whole.low, whole.high);
    const double least_added = std::min(std::sqrt(edge.distance2(point, nearest)), penalty_);
    if (!improves(piece.end_cost + least_added)) return;

    const Interval near = edge.within(point, square(penalty_));
    const bool all_near = near.low <= whole.low && near.high >= whole.high;
    // Most pieces fall throughout and go on from the one before, which their ends alone tell.
    if ((all_near || least_added == penalty_) && continues(piece.from)) {
      const auto [distance, slope] =
          all_near ? distance_and_slope(edge, whole.high) : std::pair(penalty_, 0.0);
      Piece longer = piece;
      longer.end_cost += distance;
      longer.end_slope += slope;
      if (longer.end_slope < 0 && improves(longer.end_cost)) return fall(longer);
    }
    const double enter = std::clamp(near.low, whole.low, whole.high);
    const double leave = std::clamp(near.high, enter, whole.high);
    for (const Interval& range :
         {Interval{whole.low, enter}, {enter, leave}, {leave, whole.high}}) {
      if (range.low < range.high) add_to_convex(piece, edge, range);
    }
  }

  void add_to_convex(Piece piece, const Segment<D>& edge, const Interval& range) {
    sum_.reset(piece.base);
    for (std::size_t i = piece.first; i <= point_; ++i) {
      work_.poll();
      if (is_near(edge, (range.low + range.high) / 2, i)) {
        sum_.add(edge, points_[i]);
      } else {
        sum_.add(penalty_);
      }
    }
    piece.end_t = sum_.lowest(range);
    piece.end_cost = sum_.value(piece.end_t);
    if (!improves(piece.end_cost)) return;
    piece.end_slope = sum_.slope(piece.end_t);
    piece.from.t = sum_.falls_to(least_, {range.low, piece.end_t});
    fall(piece);
  }

  [[nodiscard]] std::pair<double, double> distance_and_slope(const Segment<D>& edge,
                                                             double t) const {
    const Point<D> away = edge.at(t) - Anchor<D>{points_[point_]};
    const double distance = norm(away);
    return {distance, dot(away, edge.along) * edge.per_length() / std::max(distance, kTiny)};
  }

  // Whether the new cost function has just reached its least so far at this position.
  [[nodiscard]] bool continues(const Position& position) const {
    return !next_pieces_.empty() && next_pieces_.back().from == position;
  }

  // Appends a falling piece, and the level one that leaves its points at its end.
  void fall(const Piece& piece) {
    if (piece.from.t < piece.end_t) append(piece);
    const Position end = line_.position(piece.from.edge, piece.end_t);
    least_ = piece.end_cost;
    append({end, point_ + 1, least_, kNoGroup});
    next_pieces_.back().group = groups_.size();
    groups_.push_back({end, piece.first, point_, piece.group});
  }

  // A level piece of no length is dropped, with the group that was made for it.
  void append(const Piece& piece) {
    if (continues(piece.from)) {
      const std::size_t group = next_pieces_.back().group;
      if (group != kNoGroup && groups_[group].last == point_) groups_.pop_back();
      next_pieces_.pop_back();
    }
    next_pieces_.push_back(piece);
  }

  Work& work_;
  const Kernels<D>& kernel_ = kernels<D>();
  const Curve<D>& line_;
  const Curve<D>& points_;
  double noise_;
  double penalty_;
  Index point_ = 0;   // the one being added
  double least_ = 0;  // of the new cost function so far
  Vector<Piece> pieces_;
  Vector<Piece> next_pieces_;
  Deque<Group> groups_;
  DistanceSum sum_;
};

}  // namespace

template <int D>
Vector<std::optional<Position>> place_in_order(Work& work, const ScaledPair<D>& pair,
                                               double penalty) {
  return Placer<D>(work, pair, penalty).place();
}

template Vector<std::optional<Position>> place_in_order(Work&, const ScaledPair<2>&, double);
template Vector<std::optional<Position>> place_in_order(Work&, const ScaledPair<3>&, double);

}  // namespace frechet
