#include "core/track/track_passes.h"

#include "core/base/earth.h"
#include "core/distance/distance.h"
#include "core/partial/arc_lengths.h"
#include "core/partial/circuit_laps.h"
#include "core/partial/slack_sweep.h"
#include "core/track/linear_reference.h"
#include "core/track/track_loops.h"
#include "core/track/track_matches.h"

namespace frechet {
namespace {

// What lasts for as long as its Shape is kept.
Shape view_of(Work& work, const Shape& shape) {
  Shape view(work, shape.layout);
  view.line = shape.line;
  return view;
}

template <int D>
class PassFinder {
 public:
  PassFinder(Work& work, Track& track, Track& pattern, const ScaledPair<D>& pair,
             const PassOptions& options)
      : work_(work),
        track_(track),
        pattern_(pattern),
        pair_(pair),
        options_(options),
        on_earth_(track.space() == Space::kEarth),
        rounding_(4e-15 * std::max(magnitude(pair.a().box()), magnitude(pair.b().box()))),
        limit_(std::min(chord_of_length(track.space(), options.distance) * pair.scale(),
                        longest_useful_limit())),
        reference_(work, track) {}

  [[nodiscard]] Vector<TimedPass> find() const {
    const double leash = sufficient(limit_, pair_.noise());
    // The samples of the sweep are rounded, and must not lose what fits without slack.
    if (options_.slack > 0 || options_.circuit) return find_at(leash + rounding_);
    Vector<TimedPass> found = find_at(leash);
    if (all_within(found)) return found;
    const double room = on_earth_ ? 3 * kSag : rounding_ + 1e-12 * limit_;
    for (const double shorter : {limit_, limit_ - room, (limit_ + leash) / 2}) {
      if (shorter < 0) continue;
      Vector<TimedPass> again = find_at(shorter);
      if (again.size() == found.size() && all_within(again)) return again;
    }
    return found;
  }

 private:
  // Beyond it every point is within reach, and the race lines are square to the whole pattern.
  [[nodiscard]] double longest_useful_limit() const {
    return 2 * farthest_distance(pair_.a().box(), pair_.b().box()) *
           static_cast<double>(pair_.b().size());
  }

  [[nodiscard]] Vector<TimedPass> find_at(double leash) const {
    const FitTolerance tolerance{
        leash, options_.slack * pair_.scale(),
        sample_spacing(leash, ArcLengths(work_, pair_.b()).total(), pair_.b().size())};
    RaceRules rules{limit_, on_earth_ ? kSag : rounding_, {}};
    if (track_.layout().has_m)
      rules.clock = [&](const Position& at) { return reference_.measure(at); };
    const auto search = options_.circuit ? circuit_laps<D> : passes<D>;
    Vector<TimedPass> timed(&work_);
    for (const Pass& pass : search(work_, pair_.a(), pair_.b(), tolerance, rules)) {
      work_.poll();
      timed.push_back({reference_.index(pass.start),
                       reference_.index(pass.end),
                       part_of(pass),
                       {},
                       std::min(pass.unmatched / pair_.scale(), options_.slack)});
      if (rules.clock)
        timed.back().elapsed = reference_.measure(pass.end) - reference_.measure(pass.start);
    }
    return timed;
  }

  // An end inside an edge that differs from the pattern's only by rounding becomes that point.
  [[nodiscard]] Shape part_of(const Pass& pass) const {
    Shape part = reference_.part(pass.start, pass.end);
    const auto snap = [&](const Position& at, std::size_t vertex, const Point<D>& goal) {
      if (on_earth_ || at.t == 0 || at.t == 1) return;
      if (norm(pair_.a().at(at) - Anchor<D>{goal}) > rounding_) return;
      std::ranges::copy((1 / pair_.scale()) * goal, &part.storage[vertex * part.line.stride]);
    };
    snap(pass.start, 0, pair_.b().front());
    snap(pass.end, part.line.count - 1, pair_.b().back());
    return part;
  }

  [[nodiscard]] bool all_within(const Vector<TimedPass>& found) const {
    return std::ranges::all_of(found, [&](const TimedPass& pass) {
      Track part(work_, track_.name(), track_.space(), view_of(work_, pass.part));
      return within(work_, part.curve(Dimensions<D>{}), pattern_.curve(Dimensions<D>{}),
                    chord_of_length(track_.space(), options_.distance));
    });
  }

  Work& work_;
  Track& track_;
  Track& pattern_;
  const ScaledPair<D>& pair_;
  PassOptions options_;
  bool on_earth_;
  double rounding_;
  double limit_;
  LinearReference reference_;
};

}  // namespace

Vector<TimedPass> timed_passes(Work& work, Track& track, Track& pattern,
                               const PassOptions& options) {
  std::optional<Loop> loop;
  Track& course = options.circuit ? loop.emplace(work, pattern).track() : pattern;
  // A hierarchy that cannot hold a pass is mostly not read.
  if (options.slack == 0 && !options.circuit &&
      !may_contain(work, track, pattern, options.distance))
    return Vector<TimedPass>(&work);
  return with_pair(work, track, course, [&](const auto& pair) {
    return PassFinder(work, track, course, pair, options).find();
  });
}

}  // namespace frechet
