// Two vertices that a leash is too short to serve in their order, and the least leash that can.
#pragma once

#include "core/distance/staircase.h"

namespace frechet {

// A vertex of either curve that a path to the gate would have to pass, and cannot.
struct Conflict {
  Gate gate;
  std::size_t side;
  std::size_t vertex;
};

// A closed form that is never above the distance, whatever the two vertices. It takes a few
// nearest-edge searches, and O(n) at worst.
template <int D>
double least_leash(const Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                   const Conflict& conflict);

}  // namespace frechet
