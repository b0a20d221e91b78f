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

// Where the curves part at a vertex, the padding of a leash of 0 leaves a crumb of an edge in the
// stretch. This gives the step that matches the vertex itself, to another or to its foot.
template <int D>
Step snapped(const ScaledPair<D>& pair, const Step& step, const Leashes& leashes) {
  if (leashes.outer > 16 * leashes.noise) return step;
  constexpr double kCrumb = 1e-9;
  const auto snap = [](const Curve<D>& curve, const Position& position, double t) {
    return std::abs(position.t - t) < kCrumb ? curve.position(position.edge, t) : position;
  };
  const auto project = [&](const Curve<D>& curve, const Position& position, const Anchor<D>& onto) {
    if (position.t == 0 || position.t == 1) return position;
    return snap(curve, position, curve.edge(position.edge).nearest(onto.rounded()));
  };
  Step near{snap(pair.a(), step.a, std::round(step.a.t)),
            snap(pair.b(), step.b, std::round(step.b.t))};
  near.a = project(pair.a(), near.a, pair.b().at(near.b));
  near.b = project(pair.b(), near.b, pair.a().at(near.a));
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
  Vector<SharedStretch> kept(&work);
  Step done;
  for (const SharedStretch& found :
       shared_stretches<D>(work, {pair.a(), a}, {pair.b(), b}, leashes, Counted::kBoth)) {
    work.poll();
    Step from = snapped(pair, found.from, leashes);
    from = {std::max(from.a, done.a), std::max(from.b, done.b)};
    Step to = snapped(pair, found.to, leashes);
    to = {std::max(to.a, from.a), std::max(to.b, from.b)};
    // A leash of 0 meets every crossing.
    if (a.at(to.a) - a.at(from.a) + b.at(to.b) - b.at(from.b) <= 1e3 * leashes.noise) continue;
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
