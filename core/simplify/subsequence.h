// What all simplifiers share. Each returns increasing vertex indexes, the first and the last among
// them. Every edge of the result is within the tolerance of the stretch that it replaces, so the
// whole is too.
#pragma once

#include <limits>

#include "core/base/curve.h"

namespace frechet {

inline constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();

// The vertices that `next_vertex(vertex)` leads through from the first to the last, or nothing if
// they are more than `most`.
template <class NextVertex>
Vector<Index> walk(Work& work, std::size_t size, std::size_t most, NextVertex next_vertex) {
  Vector<Index> kept(1, 0, &work);
  while (kept.back() + std::size_t{1} < size) {
    work.poll();
    if (kept.size() == most) return Vector<Index>(&work);
    kept.push_back(static_cast<Index>(next_vertex(kept.back())));
  }
  return kept;
}

}  // namespace frechet
