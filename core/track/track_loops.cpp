#include "core/track/track_loops.h"

#include <cstring>

#include "core/distance/cyclic_distance.h"
#include "core/track/linear_reference.h"

namespace frechet {
namespace {

// The vertices of `first`, then those of `second`.
Shape joined(Work& work, const Layout& layout, const Vertices& first, const Vertices& second) {
  const std::size_t vertex_size = first.stride * sizeof(double);
  const std::size_t shared =
      std::memcmp(first[first.count - 1], second[0], vertex_size) == 0 ? 1 : 0;
  Shape line(work, layout);
  double* out = line.allocate(work, first.count + second.count - shared);
  copy_polling(work, first.data, first.count * vertex_size, out);
  copy_polling(work, second[shared], (second.count - shared) * vertex_size,
               out + first.count * first.stride);
  line.make_plain(line.line.count == 1 ? kPoint : kLineString);
  return line;
}

}  // namespace

Loop::Loop(Work& work, Track& track) : given_(track) {
  const Vertices& line = track.shape().line;
  const int measured = track.space() == Space::kXyz ? 3 : 2;
  if (std::equal(line[0], line[0] + measured, line[line.count - 1])) return;
  closed_.emplace(work, track.name(), track.space(),
                  joined(work, track.layout(), line, {line.data, 1, line.stride}));
}

double cyclic_distance(Work& work, Track& a, Track& b) {
  Loop a_loop(work, a);
  Loop b_loop(work, b);
  return with_pair(work, a_loop.track(), b_loop.track(), [&](const auto& loops) {
    return length_of_chord(a.space(), unscaled(cyclic_distance(work, loops), loops.scale()));
  });
}

Shape align(Work& work, Track& ring, Track& other) {
  Loop loop(work, ring);
  Loop other_loop(work, other);
  const Position start = with_pair(work, loop.track(), other_loop.track(),
                                   [&](const auto& loops) { return aligned_start(work, loops); });
  const LinearReference reference(work, loop.track());
  const auto end = static_cast<double>(loop.track().size());
  const Shape onward = reference.part(start, reference.at_index(end));
  return joined(work, ring.layout(), onward.line, reference.part({}, start).line);
}

}  // namespace frechet
