// Remembers why the last few edges did not fit, to rule out similar ones in O(1).
//
// An edge that passes near all vertices may still meet two of them in the wrong order, as in a stay
// whose fixes scatter by about the tolerance. Many neighbouring edges then fail on the same two.
// Like a ShortcutFilter, it never rules out an edge that fits.
#pragma once

#include <optional>

#include "core/base/curve.h"
#include "core/simplify/offset.h"

namespace frechet {

// In both methods, `offset(vertex)` is as seen from `last`.
class OrderConflicts {
 public:
  OrderConflicts(double radius, bool has_height)
      : radius2_(square(radius)), has_height_(has_height) {}

  template <class Offsets>
  bool rule_out(std::size_t first, std::size_t last, Offsets offset) {
    for (Conflict& conflict : known_) {
      if (conflict.later >= last || conflict.later <= first) continue;
      const std::optional<Ray> ray = ray_to(offset(first), conflict.view);
      if (!ray) continue;
      double limit = ray->length;
      if (conflict.earlier > first)
        limit = std::min(limit, near(*ray, offset(conflict.earlier)).high);
      if (near(*ray, offset(conflict.later)).low <= limit) continue;
      std::swap(conflict, known_.front());
      return true;
    }
    return false;
  }

  // Looks for the worst conflict of an edge that does not fit. O(last - first).
  template <class Offsets>
  void learn(const Work& work, std::size_t first, std::size_t last, Offsets offset) {
    Conflict worst;
    double worst_excess = 0;
    for (const View view : {&Offset::plan, &Offset::profile}) {
      const std::optional<Ray> ray = ray_to(offset(first), view);
      if (!ray || (view == &Offset::profile && !has_height_)) continue;
      std::size_t later = last;
      double reached = 0;
      for (std::size_t vertex = last; vertex-- > first;) {
        work.poll();
        const Interval range =
            vertex > first ? near(*ray, offset(vertex)) : Interval{0, ray->length};
        if (reached - range.high > worst_excess) {
          worst_excess = reached - range.high;
          worst = {vertex, later, view};
        }
        if (range.low > reached) later = vertex;
        reached = std::max(reached, range.low);
      }
    }
    if (worst_excess == 0) return;
    std::shift_right(known_.begin(), known_.end(), 1);
    known_.front() = worst;
  }

 private:
  using View = Point<2> Offset::*;

  struct Conflict {
    std::size_t earlier = 0;
    std::size_t later = 0;
    View view = &Offset::plan;
  };
  struct Ray {
    View view;
    Point<2> direction;
    double length;
  };

  static std::optional<Ray> ray_to(const Offset& end, View view) {
    const double length = norm(end.*view);
    if (length < 1e-100 || !end.is_in_sight()) return {};
    return Ray{view, (1 / length) * (end.*view), length};
  }

  // The lengths along the ray that are within the radius of a vertex, or else nearest to it.
  [[nodiscard]] Interval near(const Ray& ray, const Offset& vertex) const {
    const Point<2>& point = vertex.*ray.view;
    const double foot = dot(point, ray.direction);
    const double half = std::sqrt(std::max(radius2_ - norm2(point - foot * ray.direction), 0.0));
    return {foot - half, foot + half};
  }

  double radius2_;
  bool has_height_;
  std::array<Conflict, 6> known_{};
};

}  // namespace frechet
