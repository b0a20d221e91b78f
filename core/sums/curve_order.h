// A total order on curves, for results that must not depend on the order of their inputs. O(n).
#pragma once

#include "core/base/curve.h"

namespace frechet {

template <int D>
bool precedes(const Work& work, const Curve<D>& a, const Curve<D>& b) {
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    work.poll();
    if (a[i] != b[i]) return a[i] < b[i];
  }
  return a.size() < b.size();
}

}  // namespace frechet
