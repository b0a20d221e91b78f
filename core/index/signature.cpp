#include "core/index/signature.h"

#include <tuple>

namespace frechet {
namespace {

constexpr float kFloatInfinity = std::numeric_limits<float>::infinity();
constexpr double kFloatMax = std::numeric_limits<float>::max();

float float_below(double value) {
  if (value < -kFloatMax) return -kFloatInfinity;
  const auto rounded = static_cast<float>(std::min(value, kFloatMax));
  return rounded > value ? std::nextafter(rounded, -kFloatInfinity) : rounded;
}

// `gap(k)` is at most the difference in feature k between `query` and the other curve.
template <int D, class Gap>
double bound(const Signature& query, Gap gap) {
  double largest = 0;
  std::array<double, 4> squares{};
  for (int k = 0; k < 4 * D; ++k) {
    const double apart = gap(k);
    largest = std::max(largest, apart);
    squares[k / D] += square(apart);
  }
  if (largest > 1e-150 && largest < 1e150) {
    largest = std::max(largest, std::sqrt(std::max(squares[0], squares[1])));
  }
  // The last term covers sines that another processor rounded differently, too.
  const double chord = std::min(largest, std::numeric_limits<double>::max()) * (1 - 2e-9) -
                       1e-14 * query.magnitude();
  return length_of_chord(query.space, std::max(chord, 0.0));
}

template <class Gap>
double bound(const Signature& query, Gap gap) {
  return query.space == Space::kPlane ? bound<2>(query, gap) : bound<3>(query, gap);
}

// Finite, so that it can be sorted and subtracted.
double centre(const Key::Range& range) {
  if (range.low > range.high) return 0;
  return (std::max<double>(range.low, -kFloatMax) + std::min<double>(range.high, kFloatMax)) / 2;
}

auto kind(const Key& key) { return std::tuple(key.flags, key.space, key.srid); }

}  // namespace

double distance_at_least(const Signature& a, const Signature& b) {
  return bound(a, [&](int k) { return std::abs(a.features[k] - b.features[k]); });
}

Key Key::of(const Signature& signature) {
  Key key{0, signature.srid, signature.space, 0, 0, {}};
  for (std::size_t k = 0; k < key.used().size(); ++k) {
    const double value = signature.features[k];
    key.ranges[k] = signature.empty ? Range{kFloatInfinity, -kFloatInfinity}
                                    : Range{float_below(value), -float_below(-value)};
  }
  return key;
}

void Key::cover(const Key& other) {
  if (kind(*this) != kind(other)) flags |= kMixed;
  for (std::size_t k = 0; k < std::min(used().size(), other.used().size()); ++k) {
    ranges[k] = {std::min(ranges[k].low, other.ranges[k].low),
                 std::max(ranges[k].high, other.ranges[k].high)};
  }
}

double Key::distance_at_least(const Signature& query) const {
  if (query.empty || ranges[0].low > ranges[0].high) return kInfinity;
  if (!comparable(query)) return 0;
  return bound(query, [&](int k) {
    return std::max({ranges[k].low - query.features[k], query.features[k] - ranges[k].high, 0.0});
  });
}

Neighbourhood::Neighbourhood(const Signature& of, double within)
    : signature(of),
      distance(within),
      reach(chord_of_length(of.space, within) * (1 + 1e-8) + 2e-14 * of.magnitude()),
      limits{} {
  for (std::size_t k = 0; k < limits.size() / 2; ++k) {
    limits[k] = -float_below(-of.features[k] - reach);
    limits[k + 4] = float_below(of.features[k] - reach);
  }
}

bool Key::within_reach(const Neighbourhood& query) const {
  const std::size_t axes = dimensions(space);
  const auto gap = [&](std::size_t k) {
    const double feature = query.signature.features[k];
    return std::max({ranges[k].low - feature, feature - ranges[k].high, 0.0});
  };
  double start2 = 0;
  double end2 = 0;
  double side = 0;
  for (std::size_t k = 0; k < axes; ++k) {
    start2 += square(gap(k));
    end2 += square(gap(axes + k));
    side = std::max({side, gap(2 * axes + k), gap(3 * axes + k)});
  }
  // Squares under this have lost digits.
  constexpr double kLeastSquare = 1e-290;
  return side <= query.reach &&
         std::max(start2, end2) <= std::max(square(query.reach), kLeastSquare);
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

std::size_t split(std::span<const Key* const> keys, std::span<std::size_t> order) {
  const auto sort_by = [&](auto value) {
    std::sort(order.begin(), order.end(), [&](std::size_t p, std::size_t q) {
      return std::pair(value(*keys[p]), p) < std::pair(value(*keys[q]), q);
    });
  };
  const std::size_t half = order.size() / 2;
  if (std::any_of(keys.begin(), keys.end(),
                  [&](auto* key) { return kind(*key) != kind(*keys[0]); })) {
    sort_by(kind);
    return half;
  }
  std::size_t widest = 0;
  double widest_spread = 0;
  for (std::size_t k = 0; k < keys[0]->used().size(); ++k) {
    double sum = 0;
    for (const Key* key : keys) sum += centre(key->ranges[k]);
    double spread = 0;
    for (const Key* key : keys) {
      spread += std::abs(centre(key->ranges[k]) - sum / static_cast<double>(keys.size()));
    }
    if (spread > widest_spread) std::tie(widest, widest_spread) = std::pair(k, spread);
  }
  sort_by([&](const Key& key) { return centre(key.ranges[widest]); });
  // The widest gap that leaves neither side under a third.
  std::size_t cut = half;
  const auto gap = [&](std::size_t at) {
    return centre(keys[order[at]]->ranges[widest]) - centre(keys[order[at - 1]]->ranges[widest]);
  };
  for (std::size_t at = order.size() / 3 + 1; at < order.size() - order.size() / 3; ++at) {
    if (gap(at) > gap(cut)) cut = at;
  }
  return cut;
}

}  // namespace frechet
