// Where one vertex lies as seen from another, in units that keep lengths near 1 or below.
// Neither view lengthens a distance, and in both an edge that starts at the viewer lies on a ray.
#pragma once

#include "core/base/point.h"

namespace frechet {

struct Offset {
  Point<2> plan;     // seen from above
  Point<2> profile;  // the distance over the ground, and the difference in height

  // Beyond a quarter of the earth, an arc seen from above turns back.
  [[nodiscard]] bool is_in_sight(double margin = 0) const { return profile[0] + margin < 1.5; }
};

}  // namespace frechet
