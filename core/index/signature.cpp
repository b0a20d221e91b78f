#include "core/index/signature.h"

namespace frechet {

double distance_at_least(const Signature& a, const Signature& b) {
  return distance_from_gaps(a, [&](int k) { return std::abs(a.features[k] - b.features[k]); });
}

}  // namespace frechet
