#include "core/index/key.h"

#include <tuple>

#include "core/index/floats.h"

namespace frechet {
namespace {

// Finite, so that it can be sorted and subtracted.
double centre(const Key::Range& range) {
  if (range.low > range.high) return 0;
  return (std::max<double>(range.low, -kFloatMax) + std::min<double>(range.high, kFloatMax)) / 2;
}

auto kind(const Key& key) { return std::tuple(key.flags, key.space, key.srid); }

}  // namespace

Key Key::of(const Signature& signature) {
  Key key{0, signature.srid, signature.space, 0, kFormat, 0, {}};
  for (std::size_t k = 0; k < key.used().size(); ++k) {
    const double value = signature.features[k];
    key.ranges[k] = signature.empty ? Range{kFloatInfinity, -kFloatInfinity}
                                    : Range{float_below(value), float_above(value)};
  }
  return key;
}

Key Key::unknown() { return {0, 0, Space::kPlane, kMixed, kFormat, 0, {}}; }

bool Key::is_well_formed(std::size_t bytes) const {
  return space <= Space::kEarth && bytes == size() && flags <= kMixed &&
         (format == kFormat ? traits <= (kOneSpace | kNoCurve) : format == 0 && traits == 0);
}

void Key::cover(const Key& other) {
  format = std::min(format, other.format);
  traits = 0;
  if (kind(*this) != kind(other)) flags |= kMixed;
  for (std::size_t k = 0; k < std::min(used().size(), other.used().size()); ++k) {
    ranges[k] = {std::min(ranges[k].low, other.ranges[k].low),
                 std::max(ranges[k].high, other.ranges[k].high)};
  }
}

double Key::distance_at_least(const Signature& query) const {
  if (query.empty || empty()) return kInfinity;
  if (!comparable(query)) return 0;
  const auto gap = [&](std::size_t k) { return this->gap(query, k); };
  const double bound = distance_from_gaps(query, gap);
  if (!may_misplace_ends()) return bound;
  // Wherever a round trip starts, it is half of the way between the query's ends from one of them.
  const std::size_t axes = dimensions(space);
  return std::min(
      bound, distance_from_gaps(query, [&](std::size_t k) {
        if (k >= 2 * axes) return gap(k);
        return std::abs(query.features[k % axes] / 2 - query.features[axes + k % axes] / 2);
      }));
}

double Key::gap(const Signature& query, std::size_t feature) const {
  const double value = query.features[feature];
  return std::max({ranges[feature].low - value, value - ranges[feature].high, 0.0});
}

bool Key::may_misplace_ends() const {
  if (format == kFormat || empty()) return false;
  const std::size_t axes = dimensions(space);
  for (std::size_t k = 0; k < axes; ++k) {
    if (ranges[k].low > ranges[axes + k].high || ranges[axes + k].low > ranges[k].high)
      return false;
  }
  return true;
}

Neighbourhood::Neighbourhood(const Signature& of, double within)
    : signature(of), distance(within), reach(reach_of(of, within)), limits{} {
  for (std::size_t k = 0; k < feature_count(of.space); ++k) {
    limits[2 * k] = float_above(of.features[k] + reach);
    limits[2 * k + 1] = -float_below(of.features[k] - reach);
  }
}

bool Key::ends_within_reach(const Neighbourhood& query) const {
  const std::size_t axes = dimensions(space);
  const auto gap = [&](std::size_t k) { return this->gap(query.signature, k); };
  double start2 = 0;
  double end2 = 0;
  for (std::size_t k = 0; k < axes; ++k) {
    start2 += square(gap(k));
    end2 += square(gap(axes + k));
  }
  // Squares under this have lost digits.
  constexpr double kLeastSquare = 1e-290;
  return std::max(start2, end2) <= std::max(square(query.reach), kLeastSquare);
}

float Key::growth(const Key& other) const {
  constexpr double kLarge = 1e30;
  if (kind(*this) != kind(other)) return (flags & kMixed) != 0 ? kLarge : 2 * kLarge;
  double growth = 0;
  double size = 0;
  for (std::size_t k = 0; k < used().size(); ++k) {
    const Range& added = other.ranges[k];
    if (added.low < ranges[k].low) growth += double{ranges[k].low} - added.low;
    if (added.high > ranges[k].high) growth += double{added.high} - ranges[k].high;
    if (ranges[k].low < ranges[k].high) size += double{ranges[k].high} - ranges[k].low;
  }
  // Among keys that need not grow, the smallest is best.
  return static_cast<float>(std::min(growth + 1e-3 * size, kLarge / 2));
}

std::size_t split(std::span<const Key> keys, std::span<std::size_t> order) {
  const auto sort_by = [&](auto value) {
    std::sort(order.begin(), order.end(), [&](std::size_t p, std::size_t q) {
      return std::pair(value(keys[p]), p) < std::pair(value(keys[q]), q);
    });
  };
  const std::size_t half = order.size() / 2;
  if (std::any_of(keys.begin(), keys.end(),
                  [&](const Key& key) { return kind(key) != kind(keys[0]); })) {
    sort_by(kind);
    return half;
  }
  std::size_t widest = 0;
  double widest_spread = 0;
  for (std::size_t k = 0; k < keys[0].used().size(); ++k) {
    double sum = 0;
    for (const Key& key : keys) sum += centre(key.ranges[k]);
    double spread = 0;
    for (const Key& key : keys) {
      spread += std::abs(centre(key.ranges[k]) - sum / static_cast<double>(keys.size()));
    }
    if (spread > widest_spread) std::tie(widest, widest_spread) = std::pair(k, spread);
  }
  sort_by([&](const Key& key) { return centre(key.ranges[widest]); });
  // The widest gap that leaves neither side under a third.
  std::size_t cut = half;
  const auto gap = [&](std::size_t at) {
    return centre(keys[order[at]].ranges[widest]) - centre(keys[order[at - 1]].ranges[widest]);
  };
  for (std::size_t at = order.size() / 3 + 1; at < order.size() - order.size() / 3; ++at) {
    if (gap(at) > gap(cut)) cut = at;
  }
  return cut;
}

}  // namespace frechet
