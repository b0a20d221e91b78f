#include "core/distance/weak_distance.h"

#include "core/distance/distance_search.h"
#include "core/distance/hausdorff.h"

namespace frechet {
namespace {

// A side of a cell, and the squared leash that opens it.
template <int D>
struct Door {
  double leash2;
  const Curve<D>* vertex_on = nullptr;
  std::size_t vertex = 0;
  const Curve<D>* edge_on = nullptr;
  std::size_t edge = 0;

  [[nodiscard]] double leash() const {
    return precise_distance((*vertex_on)[vertex], (*edge_on)[edge], (*edge_on)[edge + 1]);
  }
};

template <int D>
class WallFollower {
 public:
  WallFollower(Work& work, const Curve<D>& a, const Curve<D>& b) : work_(work), a_(a), b_(b) {}

  // Whether a path joins the first cell to the last. The hand is on the right, so it passes the
  // diagram's bottom and right walls before the goal, and the other two only after it.
  bool walk(double leash2) {
    enum Heading : unsigned { kEast, kNorth, kWest, kSouth };
    leash2_ = leash2;
    highest_open2_ = 0;
    lowest_shut_ = {kInfinity};
    std::size_t i = 0;
    std::size_t j = 0;
    for (unsigned heading = kEast; i + 1 < a_.edges() || j + 1 < b_.edges();) {
      work_.poll();
      bool moved = false;
      switch (heading) {
        case kEast:
          if ((moved = i + 1 < a_.edges() && opens(a_, i + 1, b_, j))) ++i;
          break;
        case kNorth:
          if (j + 1 == b_.edges()) return false;
          if ((moved = opens(b_, j + 1, a_, i))) ++j;
          break;
        case kWest:
          if (i == 0) return false;
          if ((moved = opens(a_, i, b_, j))) --i;
          break;
        default:
          if ((moved = j > 0 && opens(b_, j, a_, i))) --j;
      }
      heading = (heading + (moved ? 3 : 1)) % 4;
    }
    return true;
  }

  // After a success: a squared leash that suffices too.
  [[nodiscard]] double highest_open2() const { return highest_open2_; }

  // After a failure: every path needs at least this door's leash.
  [[nodiscard]] const Door<D>& lowest_shut() const { return lowest_shut_; }

 private:
  bool opens(const Curve<D>& vertex_on, std::size_t vertex, const Curve<D>& edge_on,
             std::size_t edge) {
    const double needed2 = edge_on.edge(edge).distance2(vertex_on[vertex]);
    if (needed2 <= leash2_) {
      highest_open2_ = std::max(highest_open2_, needed2);
      return true;
    }
    if (needed2 < lowest_shut_.leash2) lowest_shut_ = {needed2, &vertex_on, vertex, &edge_on, edge};
    return false;
  }

  Work& work_;
  const Curve<D>& a_;
  const Curve<D>& b_;
  double leash2_ = 0;
  double highest_open2_ = 0;
  Door<D> lowest_shut_{kInfinity};
};

}  // namespace

template <int D>
double weak_distance(Work& work, const ScaledPair<D>& pair, double frechet) {
  const double below_frechet = frechet * (1 - 4 * kPrecision) - pair.noise();
  double least = end_distance(pair.a(), pair.b());
  if (least < below_frechet) least = farthest_vertex(work, pair.a(), pair.b(), least);
  if (least >= below_frechet) return frechet;

  WallFollower<D> follower(work, pair.a(), pair.b());
  if (follower.walk(square(least * (1 + 1e-13) + pair.noise()))) return least;
  Door<D> lower = follower.lowest_shut();
  if (!follower.walk(square(below_frechet))) return frechet;
  // Both bounds are the leashes of doors, so they meet.
  for (double upper2 = follower.highest_open2(); lower.leash2 < upper2;) {
    const double middle2 = (lower.leash2 + upper2) / 2;
    if (follower.walk(middle2 < upper2 ? middle2 : lower.leash2)) {
      upper2 = follower.highest_open2();
    } else {
      lower = follower.lowest_shut();
    }
  }
  return lower.leash();
}

template double weak_distance(Work&, const ScaledPair<2>&, double);
template double weak_distance(Work&, const ScaledPair<3>&, double);

}  // namespace frechet
