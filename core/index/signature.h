// A few numbers for each curve that bound the Fréchet distance from below, for indexes.
//
// The start points of two curves are within the distance of each other, as are the end points, and
// each side of their bounding boxes. A Key holds a range for each of these numbers in floats,
// rounded outward, so it stands for one curve or for a whole subtree. Bounds cost O(1), and are
// shrunk so that they never exceed a computed distance, nor a limit for which within() is true.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "core/base/curve.h"
#include "core/base/space.h"

namespace frechet {

inline constexpr std::size_t kMaxFeatures = 12;

constexpr std::size_t feature_count(Space space) { return std::size_t{4} * dimensions(space); }

struct Signature {
  Space space = Space::kPlane;
  bool empty = true;
  std::int32_t srid = 0;
  // Start, end, low corner and high corner, each in the engine's coordinates.
  std::array<double, kMaxFeatures> features{};

  [[nodiscard]] double magnitude() const {
    double largest = 0;
    for (const double feature : features) largest = std::max(largest, std::abs(feature));
    return largest;
  }

  template <int D>
  void describe(const Curve<D>& curve) {
    auto* next = features.begin();
    for (const Point<D>& p : {curve.front(), curve.back(), curve.box().low, curve.box().high}) {
      next = std::copy(p.begin(), p.end(), next);
    }
    empty = false;
  }
};

// For two curves of one space and SRID, neither empty.
double distance_at_least(const Signature& a, const Signature& b);

// The curves within a distance of one curve, made ready to be tested against many keys.
struct Neighbourhood {
  Neighbourhood(const Signature& of, double within);

  Signature signature;
  double distance;
  double reach;  // no end or box side of such a curve is farther from the signature's
  // For the first four features: what a key's low may not exceed, then what its high must reach.
  std::array<float, 8> limits;
};

// Index pages hold the first size() bytes of this as they are.
struct Key {
  enum Flags : std::uint8_t {
    kMixed = 1,  // covers curves of several spaces or SRIDs
  };
  struct Range {
    float low;
    float high;
  };

  static Key of(const Signature& signature);

  void cover(const Key& other);
  [[nodiscard]] std::span<const Range> used() const {
    return {ranges.data(), feature_count(space)};
  }
  [[nodiscard]] std::size_t size() const { return offsetof(Key, ranges) + used().size_bytes(); }

  // Whether measuring `query` against every curve under this key is no error.
  [[nodiscard]] bool comparable(const Signature& query) const {
    return (flags & kMixed) == 0 && space == query.space && srid == query.srid;
  }

  // Infinite if there is no distance, for one side is empty. Zero if not comparable(), so that a
  // search gets to the error.
  [[nodiscard]] double distance_at_least(const Signature& query) const;

  // False only if no curve under this key is in the neighbourhood, nor an error to measure.
  [[nodiscard]] bool may_meet(const Neighbourhood& query) const {
    if (query.signature.empty) return false;
    if (!comparable(query.signature)) return true;
    // Nearly all keys fail here, each at an unforeseeable feature, so this has no branch.
    int misses = 0;
    for (std::size_t k = 0; k < 4; ++k) {
      misses += (ranges[k].low > query.limits[k] ? 1 : 0) +
                (ranges[k].high < query.limits[k + 4] ? 1 : 0);
    }
    return misses == 0 && within_reach(query);
  }

  [[nodiscard]] bool within_reach(const Neighbourhood& query) const;

  // How much the ranges would grow in cover(other).
  [[nodiscard]] float growth(const Key& other) const;

  std::uint32_t length_word;  // PostgreSQL's
  std::int32_t srid;
  Space space;
  std::uint8_t flags;
  std::uint16_t unused;
  std::array<Range, kMaxFeatures> ranges;  // low > high if only empty curves are covered
};

// Reorders `order`, which holds indexes into `keys`, and returns where to cut it into two groups
// that overlap little.
std::size_t split(std::span<const Key* const> keys, std::span<std::size_t> order);

}  // namespace frechet
