#include "core/track/track_simplify.h"

#include <string>

#include "core/base/error.h"
#include "core/simplify/earth_shortcut_test.h"
#include "core/simplify/extract.h"
#include "core/simplify/flat_shortcut_test.h"
#include "core/simplify/greedy.h"
#include "core/simplify/optimal.h"
#include "core/simplify/radial.h"
#include "core/simplify/timed.h"
#include "core/track/track_times.h"

namespace frechet {
namespace {

constexpr double kExtractionShare = 0.1;

Shape unchanged(Work& work, Track& track) {
  track.signature();  // checks the coordinates
  const Shape& shape = track.shape();
  Shape result(work, shape.layout);
  result.line = shape.line;
  result.parts.assign(shape.parts.begin(), shape.parts.end());
  return result;
}

template <class Test>
Vector<Index> apply(Work& work, Track& track, Test shortcuts, double tolerance, Method method) {
  if (method == Method::kGreedy) return simplify_greedy(work, shortcuts, tolerance);
  if (method == Method::kRadial) return simplify_radial(work, shortcuts, tolerance);
  if (method == Method::kExtract) return simplify_extract(work, shortcuts, tolerance);
  if (method == Method::kOptimal) return simplify_optimal(work, shortcuts, tolerance);
  return simplify_timed(work, shortcuts, Times(work, track).column(), tolerance);
}

EarthShortcutTest earth_test(Work& work, Track& track, bool use_z) {
  const Vertices& line = track.shape().line;
  return track.named([&] { return EarthShortcutTest(work, line, use_z); });
}

}  // namespace

Vector<Index> kept_vertices(Work& work, Track& track, double tolerance, Method method) {
  if (track.space() == Space::kEarth)
    return apply(work, track, earth_test(work, track, false), tolerance, method);
  return with_dimensions(track.space(), [&](auto d) {
    return apply(work, track, FlatShortcutTest(work, track.curve(d)), tolerance, method);
  });
}

Shape simplify(Work& work, Track& track, double tolerance, Method method) {
  if (track.size() < 2) return unchanged(work, track);
  Hierarchy* hierarchy = track.hierarchy();
  if (hierarchy != nullptr && method == Method::kExtract) return hierarchy->extract(tolerance);
  if (hierarchy != nullptr && method == Method::kGreedy) {
    Track coarse(work, track.name(), track.space(),
                 hierarchy->extract(kExtractionShare * tolerance));
    return simplify(work, coarse, (1 - kExtractionShare) * tolerance, method);
  }
  // With the shape at hand first, a hierarchy is read only once.
  const Shape& shape = track.shape();
  return subsequence(work, shape, kept_vertices(work, track, tolerance, method));
}

Shape simplify_3d(Work& work, Track& track, double tolerance, Method method) {
  if (!track.empty() && !track.layout().has_z) {
    throw Error(Fault::kInvalidValue, std::string(track.name()) + " has no Z coordinate",
                "Add one with ST_Force3D, or use frechet_simplify.");
  }
  if (track.size() < 2) return unchanged(work, track);
  const Shape& shape = track.shape();
  if (track.space() == Space::kEarth) {
    return subsequence(work, shape,
                       apply(work, track, earth_test(work, track, true), tolerance, method));
  }
  Track in_xyz(work, track.name(), Space::kXyz, stretch_of(work, shape, 0, track.size() - 1));
  return simplify(work, in_xyz, tolerance, method);
}

Shape subsequence(Work& work, const Shape& shape, const Vector<Index>& kept) {
  Shape result(work, shape.layout);
  double* next = result.allocate(work, kept.size());
  for (const Index vertex : kept) {
    work.poll();
    next = std::copy_n(shape.line[vertex], shape.line.stride, next);
  }
  result.make_plain(kept.size() == 1 ? kPoint : kLineString);
  return result;
}

Shape stretch_of(Work& work, const Shape& shape, std::size_t first, std::size_t last) {
  Shape stretch(work, shape.layout);
  stretch.line = {shape.line[first], last - first + 1, shape.line.stride};
  stretch.make_plain(kLineString);
  return stretch;
}

Shape as_line(Work& work, Track& track) {
  Shape line = unchanged(work, track);
  if (track.size() > 1) line.make_plain(kLineString);
  return line;
}

}  // namespace frechet
