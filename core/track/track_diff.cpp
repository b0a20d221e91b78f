#include "core/track/track_diff.h"

#include "core/base/earth.h"
#include "core/track/track_coverage.h"
#include "core/track/track_measures.h"

namespace frechet {
namespace {

// The parts that users get have rounded ends, and on the earth arcs of their own. The leash leaves
// room for that, as far as within() does not.
template <int D>
Leashes leashes_for_parts(const ScaledPair<D>& pair, Space space, double limit) {
  Leashes leashes = leashes_for(pair, space, limit);
  const double rounding = 3e-15 * std::max(magnitude(pair.a().box()), magnitude(pair.b().box()));
  const double room = rounding + (space == Space::kEarth ? 4 * kSag : 0) - 4e-10 * leashes.outer;
  leashes.outer -= std::clamp(room, 0.0, (leashes.outer - leashes.inner) / 2);
  return leashes;
}

// The padding of a leash of 0 leaves crumbs of edges at the ends of a stretch. This gives the step
// nearby that matches a point with itself, and a vertex if there is one; but none before `least`.
template <int D>
Step snapped(const ScaledPair<D>& pair, const Leashes& leashes, Step step, const Step& least) {
  step = {std::max(step.a, least.a), std::max(step.b, least.b)};
  if (leashes.outer > 16 * leashes.noise) return step;
  Step near = step;
  const auto snap = [&](const Curve<D>& curve, Position Step::*side, double t) {
    constexpr double kCrumb = 1e-9;
    Position& position = near.*side;
    if (position.t > 0 && position.t < 1 && std::abs(position.t - t) < kCrumb)
      position = std::max(curve.position(position.edge, t), least.*side);
  };
  snap(pair.a(), &Step::a, std::round(step.a.t));
  snap(pair.b(), &Step::b, std::round(step.b.t));
  snap(pair.a(), &Step::a, pair.a().edge(near.a.edge).nearest(pair.b().at(near.b).rounded()));
  snap(pair.b(), &Step::b, pair.b().edge(near.b.edge).nearest(pair.a().at(near.a).rounded()));
  return leash(pair.a(), pair.b(), near) <= leash(pair.a(), pair.b(), step) + pair.noise() ? near
                                                                                           : step;
}

// The stretches that have some length, with no gap of no length before or after one.
template <int D>
Vector<SharedStretch> find_shared(Work& work, const ScaledPair<D>& pair, const Leashes& leashes) {
  const ArcLengths a(work, pair.a());
  const ArcLengths b(work, pair.b());
  const auto coincide = [&](const Step& from, const Step& to) {
    return a.coincide(from.a, to.a) && b.coincide(from.b, to.b);
  };
  // A leash of 0 meets every crossing, for a length that is only rounding.
  const double crossing = 1e3 * leashes.noise + 1e-14 * magnitude(pair.a().box());
  Vector<SharedStretch> kept(&work);
  Step done;
  for (const SharedStretch& found :
       shared_stretches<D>(work, {pair.a(), a}, {pair.b(), b}, leashes)) {
    work.poll();
    const Step from = snapped(pair, leashes, found.from, done);
    const Step to = snapped(pair, leashes, found.to, from);
    if (a.at(to.a) - a.at(from.a) + b.at(to.b) - b.at(from.b) <= crossing) continue;
    kept.push_back({coincide(done, from) ? done : from, to});
    done = to;
  }
  const Step end{pair.a().end(), pair.b().end()};
  if (!kept.empty() && coincide(done, end)) kept.back().to = end;
  return kept;
}

}  // namespace

TrackDiff::TrackDiff(Work& work, Track& a_track, Track& b_track, double limit, double min_length)
    : a(work, a_track), b(work, b_track), rows(&work) {
  const auto add = [&](bool shared, const Step& to) {
    if (rows.empty() || rows.back().shared != shared)
      rows.push_back({shared, rows.empty() ? Step{} : rows.back().to, to});
    rows.back().to = to;
  };
  with_pair(work, a_track, b_track, [&](const auto& pair) {
    const Step end{pair.a().end(), pair.b().end()};
    const Vector<SharedStretch> stretches =
        within(work, a_track, b_track, limit)
            ? Vector<SharedStretch>(1, {{}, end}, &work)
            : find_shared(work, pair, leashes_for_parts(pair, a_track.space(), limit));
    Step done;
    for (const auto& [from, to] : stretches) {
      work.poll();
      if (min_length > 0 && std::min(a.length(from.a, to.a), b.length(from.b, to.b)) < min_length)
        continue;
      if (from != done) add(false, from);
      add(true, done = to);
    }
    if (done != end) add(false, end);
  });
}

}  // namespace frechet
