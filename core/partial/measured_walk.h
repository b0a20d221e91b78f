// Walks a monotone morphing of two curves, and keeps the stretches of it that are within a leash.
//
// Whatever the caller's steps, each stretch is a path through the free space of the curves
// themselves, to rounding. A step costs O(1), and following a chord O(1) for each vertex passed.
#pragma once

#include "core/base/morphing.h"
#include "core/partial/arc_lengths.h"
#include "core/partial/chord.h"

namespace frechet {

struct SharedStretch {
  Step from;
  Step to;
};

template <int D>
class MeasuredWalk {
 public:
  MeasuredWalk(Work& work, const MeasuredCurve<D>& a, const MeasuredCurve<D>& b, double leash)
      : work_(work), a_(a), b_(b), leash2_(square(leash)), stretches_(&work) {
    jump({});
  }

  [[nodiscard]] const Step& step() const { return step_; }
  Vector<SharedStretch> take_stretches() { return std::move(stretches_); }

  // Goes ahead to any step, and keeps nothing of the way.
  void jump(const Step& to) {
    step_ = to;
    leash_ = a_.curve.at(to.a) - b_.curve.at(to.b);
  }

  // Goes along a while the point on b waits.
  void advance_a(const Position& to) {
    while (step_.a < to) move({std::min(a_.curve.vertex(step_.a.edge + 1), to), step_.b});
  }

  // Goes along b to `to.b`, and along a, up to `to.a` at most, so that both points project onto the
  // same point of the chord, or the one on a waits for that.
  [[gnu::flatten]] void follow(const Chord<D>& chord, const Step& to) {
    const auto foot = [&](const Curve<D>& curve, const Position& position) {
      return chord.foot(curve.at(position) - chord.from);
    };
    // The point on a is at `reached` on the chord, and its next vertex at `ahead`.
    double reached = foot(a_.curve, step_.a);
    Position next_a;
    double ahead = 0;
    const auto look_ahead = [&] {
      next_a = std::min(a_.curve.vertex(step_.a.edge + 1), to.a);
      ahead = next_a == to.a ? 1 : std::min(foot(a_.curve, next_a), 1.0);
    };
    look_ahead();
    Position from_b = step_.b;
    double start = foot(b_.curve, from_b);
    for (Position next_b = from_b;; next_b = std::min(b_.curve.vertex(from_b.edge + 1), to.b)) {
      const double end = foot(b_.curve, next_b);
      while (step_.a < to.a && ahead <= end) {
        reached = std::max(reached, ahead);
        const double share = reached > start && end > start ? (reached - start) / (end - start) : 0;
        move({next_a, std::max(step_.b, between(from_b, next_b, std::min(share, 1.0)))});
        look_ahead();
      }
      const double share =
          step_.a < to.a && end > reached ? (end - reached) / (ahead - reached) : 0;
      move({between(step_.a, next_a, share), next_b});
      if (next_b >= to.b) return;
      reached = std::max(reached, end);
      std::tie(from_b, start) = std::pair(next_b, end);
    }
  }

 private:
  // Both points move linearly inside one edge, so the leash is short enough on one interval.
  void move(const Step& to) {
    work_.poll();
    const Step from = step_;
    const Point<D> before = leash_;
    jump(to);
    const bool starts_within = norm2(before) <= leash2_;
    const bool ends_within = norm2(leash_) <= leash2_;
    if (starts_within && ends_within) return keep(from, to);
    const Interval part = Segment<D>{before, leash_ - before}.within({}, leash2_);
    if (part.empty()) return;
    const auto at = [&](double share) {
      return Step{between(from.a, to.a, share), between(from.b, to.b, share)};
    };
    keep(starts_within ? from : at(part.low), ends_within ? to : at(part.high));
  }

  void keep(const Step& from, const Step& to) {
    if (!stretches_.empty()) {
      Step& last = stretches_.back().to;
      if (last == from ||
          (a_.lengths.coincide(last.a, from.a) && b_.lengths.coincide(last.b, from.b))) {
        last = to;
        return;
      }
    }
    stretches_.push_back({from, to});
  }

  Work& work_;
  MeasuredCurve<D> a_;
  MeasuredCurve<D> b_;
  double leash2_;
  Step step_;
  Point<D> leash_{};
  Vector<SharedStretch> stretches_;
};

}  // namespace frechet
