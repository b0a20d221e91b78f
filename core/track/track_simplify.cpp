#include "core/track/track_simplify.h"

#include "core/simplify/greedy.h"
#include "core/simplify/radial.h"
#include "core/simplify/simplification_tree.h"
#include "core/simplify/to_count.h"

namespace frechet {
namespace {

constexpr double kExtractionShare = 0.1;

// How many times the wanted vertices an extraction offers to choose from.
constexpr std::size_t kOffered = 4;

Shape unchanged(Work& work, Track& track) {
  track.signature();  // checks the coordinates
  const Shape& shape = track.shape();
  Shape result(work, shape.layout);
  result.line = shape.line;
  result.parts.assign(shape.parts.begin(), shape.parts.end());
  return result;
}

Vector<Index> extract(Work& work, ShortcutTest& shortcuts, double tolerance) {
  const SimplificationTree tree(shortcuts.size());
  return tree.extract(work, kUnlimited, [&](std::size_t vertex) {
    return tree.error(shortcuts, vertex) * shortcuts.extent() > tolerance;
  });
}

}  // namespace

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

Shape simplify(Work& work, Track& track, double tolerance, Method method) {
  if (track.size() < 2) return unchanged(work, track);
  if (Hierarchy* hierarchy = track.hierarchy(); hierarchy != nullptr && method != Method::kRadial) {
    if (method == Method::kExtract) return hierarchy->extract(tolerance);
    const Shape coarse = hierarchy->extract(kExtractionShare * tolerance);
    const std::unique_ptr<ShortcutTest> shortcuts =
        make_shortcut_test(work, coarse.line, track.space());
    return subsequence(work, coarse,
                       simplify_greedy(work, *shortcuts, (1 - kExtractionShare) * tolerance));
  }
  const std::unique_ptr<ShortcutTest> shortcuts = track.shortcut_test();
  if (method == Method::kRadial) {
    return subsequence(work, track.shape(), simplify_radial(work, *shortcuts, tolerance));
  }
  return subsequence(work, track.shape(),
                     method == Method::kGreedy ? simplify_greedy(work, *shortcuts, tolerance)
                                               : extract(work, *shortcuts, tolerance));
}

Shape as_line(Work& work, Track& track) {
  Shape line = unchanged(work, track);
  if (track.size() > 1) line.make_plain(kLineString);
  return line;
}

Shape simplify_to_count(Work& work, Track& track, std::size_t most) {
  if (track.size() < 2) return unchanged(work, track);
  Hierarchy* hierarchy = track.hierarchy();
  if (hierarchy != nullptr && track.size() > 16 * kOffered * most) {
    // Sixty halvings reach the precision of the coordinates.
    for (int halvings = 1;; ++halvings) {
      const double tolerance =
          halvings < 60 ? std::ldexp(hierarchy->coarsest_tolerance(), -halvings) : 0;
      const Shape coarse = hierarchy->extract(tolerance);
      if (coarse.line.count < kOffered * most && tolerance > 0) continue;
      const std::unique_ptr<ShortcutTest> shortcuts =
          make_shortcut_test(work, coarse.line, track.space());
      return subsequence(work, coarse, simplify_to_count(work, *shortcuts, most));
    }
  }
  return subsequence(work, track.shape(), simplify_to_count(work, *track.shortcut_test(), most));
}

}  // namespace frechet
