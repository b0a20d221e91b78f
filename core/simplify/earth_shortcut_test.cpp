#include "core/simplify/earth_shortcut_test.h"

#include "core/base/earth.h"
#include "core/base/kernels.h"

namespace frechet {
namespace {

// The stretch is sampled at least this often. Between samples it bends away from a straight line in
// the frame by under 2e-4 of its distance from the edge, as long as that is under kWidest.
constexpr double kLongestStep = 0.02;
constexpr double kWidest = 1;

// A radian is longest at the poles. The excess covers that bend, and the way long chords are turned
// into arcs.
constexpr double kMetres = 1.0006 * kEquatorialRadius / (1 - kFlattening);
constexpr double kMargin = 2 * kSag;

// Near the antipodes, rounding decides which way an arc goes.
bool nearly_opposite(const Point<3>& p, const Point<3>& q) { return norm2(p + q) < square(1e-4); }

}  // namespace

EarthShortcutTest::EarthShortcutTest(Work& work, const Vertices& line, bool use_z)
    : work_(work), units_(on_unit_sphere(work, line)), metres_(kMetres), heights_(&work) {
  if (!use_z) return;
  double farthest = 0;
  for (std::size_t i = 0; i < line.count; ++i) {
    work.poll();
    if (!std::isfinite(line[i][2])) throw_not_finite(i);
    farthest = std::max(farthest, std::abs(line[i][2]));
  }
  metres_ += farthest;
  height_range_ = 2 * (farthest / metres_);
  heights_.reserve(line.count);
  for (std::size_t i = 0; i < line.count; ++i) {
    work.poll();
    heights_.push_back(line[i][2] / metres_);
  }
}

double EarthShortcutTest::extent() const {
  const double radians = units_.box().diagonal() + height_range_;
  return std::min(metres_ * radians + kMargin, std::numeric_limits<double>::max());
}

double EarthShortcutTest::radius(double tolerance) const {
  return std::clamp((tolerance - kMargin) / metres_ - 1e-15, 0.0, kWidest);
}

// Whether `accept(edge, sample)` holds for each sample in turn between the ends of a stretch. It
// must refuse those farther than `widest` from the edge.
template <class Accept>
bool EarthShortcutTest::accepts(std::size_t first, std::size_t last, double widest,
                                Accept accept) const {
  if (last == first + 1) return true;
  if (nearly_opposite(units_[first], units_[last])) return false;
  const ArcFrame frame(units_[first], units_[last]);
  // A stretch that fails mostly does so in its middle.
  if (std::abs(frame.latitude(units_[(first + last) / 2])) > widest) return false;
  const Segment<3> edge{{{-frame.half_angle(), 0, height(first)}},
                        {{2 * frame.half_angle(), 0, height(last) - height(first)}}};
  const auto visit = [&](std::size_t vertex, double t, const Point<3>& unit, double z) {
    return accept(edge, Sample{vertex, t, {{frame.longitude(unit), frame.latitude(unit), z}}});
  };
  Point<3> from = units_[first];
  for (std::size_t vertex = first + 1;; ++vertex) {
    work_.poll();
    const Point<3> to = units_[vertex];
    if (norm2(to - from) > square(kLongestStep)) [[unlikely]] {
      if (nearly_opposite(from, to)) return false;
      const ArcFrame arc(from, to);
      const int steps = static_cast<int>(2 * arc.half_angle() / kLongestStep) + 1;
      for (int step = 1; step < steps; ++step) {
        const double t = static_cast<double>(step) / steps;
        if (!visit(vertex, t, arc.at(t), std::lerp(height(vertex - 1), height(vertex), t)))
          return false;
      }
    }
    if (vertex == last) return true;
    if (!visit(vertex, 1, to, height(vertex))) return false;
    from = to;
  }
}

bool EarthShortcutTest::fits(std::size_t first, std::size_t last, double tolerance) {
  if (tolerance < kMargin) return only_repeats(first, last);
  const double radius2 = square(radius(tolerance));
  double t = 0;
  return accepts(first, last, radius(tolerance), [&](const Segment<3>& edge, const Sample& sample) {
    const Interval near = edge.within(sample.point, radius2);
    t = std::max(t, near.low);
    return t <= near.high;
  });
}

bool EarthShortcutTest::fits_in_time(std::size_t first, std::size_t last, const Vertices& times,
                                     double tolerance) const {
  if (tolerance < kMargin) return repeats_end(first, last + 1) > last;
  const double radius2 = square(radius(tolerance));
  const double start = *times[first];
  const double duration = *times[last] - start;
  return accepts(first, last, radius(tolerance), [&](const Segment<3>& edge, const Sample& sample) {
    const double time = *times[sample.vertex];
    const double elapsed = (time - start) - (1 - sample.t) * (time - *times[sample.vertex - 1]);
    return edge.distance2(sample.point, elapsed / duration) <= radius2;
  });
}

// By the morphing of projection_morphing.h.
double EarthShortcutTest::width(std::size_t first, std::size_t last) {
  if (only_repeats(first, last)) return 0;
  double t = 0;
  double width2 = 0;
  const bool measured =
      accepts(first, last, kWidest, [&](const Segment<3>& edge, const Sample& sample) {
        t = std::max(t, edge.nearest(sample.point));
        width2 = std::max(width2, edge.distance2(sample.point, t));
        return width2 <= square(kWidest);
      });
  return measured ? metres_ * (std::sqrt(width2) + 1e-15) + kMargin : kInfinity;
}

std::size_t EarthShortcutTest::radial_end(std::size_t first, double tolerance) {
  const double reach = radius(tolerance);
  std::size_t end = first + 1;
  if (has_height()) {
    const auto offset = seen_from(first);
    for (; end + 1 < size() && norm2(offset(end).profile) <= square(reach); ++end) work_.poll();
  } else {
    end = kernels<3>().first_beyond(units_, end, size() - 1, {units_[first]}, square(reach));
  }
  // Arcs to one point spread before they meet if they are long, and chords are shorter than arcs.
  constexpr double kShort = 1e-2;
  if (end == first + 1 || norm(units_[end] - units_[first]) + reach < kShort) return end;
  for (std::size_t last = end;; last = (first + last) / 2) {
    if (last == first + 1 || fits(first, last, tolerance)) return last;
  }
}

// The first vertex before `last` that differs from `first`, or else `last`.
std::size_t EarthShortcutTest::repeats_end(std::size_t first, std::size_t last) const {
  std::size_t end = first + 1;
  for (; end < last && units_[end] == units_[first] && height(end) == height(first); ++end)
    work_.poll();
  return end;
}

// Whether the stretch is a run of its first point followed by a run of its last.
bool EarthShortcutTest::only_repeats(std::size_t first, std::size_t last) const {
  return repeats_end(repeats_end(first, last), last + 1) > last;
}

}  // namespace frechet
