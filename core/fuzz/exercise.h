// What the fuzzers do with a track that was accepted.
#pragma once

#include <cstdlib>
#include <cstring>

#include "core/base/error.h"
#include "core/storage/ewkb.h"
#include "core/track/track_measures.h"
#include "core/track/track_simplify.h"

namespace frechet::fuzz {

// Small enough that an input which asks for a huge curve is refused quickly.
inline constexpr std::size_t kMemoryLimit = 1 << 20;

inline void require(bool holds) {
  if (!holds) std::abort();
}

inline bool same_geometry(Work& work, const Shape& a, const Shape& b) {
  const Buffer<std::byte> p = write_ewkb(work, a);
  const Buffer<std::byte> q = write_ewkb(work, b);
  return p.size() == q.size() && std::memcmp(p.data(), q.data(), p.size()) == 0;
}

// With `trusted`, the track's error bounds are the product's own, so its guarantees must hold.
inline void exercise(Work& work, Track& track, bool trusted) {
  write_ewkb(work, track.shape());
  if (track.empty()) return;
  const double tolerance = track.shortcut_test()->extent() / 10;
  // The last is refused unless the track has times.
  for (const Method method :
       {Method::kGreedy, Method::kRadial, Method::kExtract, Method::kOptimal, Method::kTimed}) {
    Track simplified(work, "simplified", track.space(), simplify(work, track, tolerance, method));
    const bool close = within(work, track, simplified, tolerance);
    require(close || !trusted);
    const double apart = distance(work, track, simplified);
    require(within(work, track, simplified, apart) || !trusted);
  }
}

}  // namespace frechet::fuzz
