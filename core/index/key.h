// The key of the GiST index: a range for each number of a signature, in floats rounded outward, so
// that it stands for one curve or for a whole subtree. docs/storage.md has the format. O(1).
#pragma once

#include <bit>
#include <cstring>
#include <span>

#include "core/index/signature.h"

namespace frechet {

// The curves within a distance of one curve, made ready to be tested against many keys.
struct Neighbourhood {
  Neighbourhood(const Signature& of, double within);

  Signature signature;
  double distance;
  double reach;  // no end or box side of such a curve is farther from the signature's
  // For each feature: what a key's low may not exceed, and the same for its high, negated.
  std::array<float, 2 * kMaxFeatures> limits;
};

// Index pages hold the first size() bytes of this as they are.
struct Key {
  enum Flags : std::uint8_t {
    kMixed = 1,  // covers curves of several spaces or SRIDs, or of which nothing is known
  };
  // What is known of the one row under a leaf.
  enum Traits : std::uint8_t {
    kOneSpace = 1,  // a query cannot have it measured in another space
    kNoCurve = 2,   // measuring it is an error
  };
  static constexpr std::uint8_t kFormat = 2;
  struct Range {
    float low;
    float high;
  };

  static Key of(const Signature& signature);

  // A key that every search enters.
  static Key unknown();

  [[nodiscard]] bool is_well_formed(std::size_t bytes) const;
  [[nodiscard]] bool empty() const { return ranges[0].low > ranges[0].high; }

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
    if (format != kFormat && may_misplace_ends()) [[unlikely]]
      return distance_at_least(query.signature) <= query.distance;
    return !misses_box_of(query) && ends_within_reach(query);
  }

  // Quick proofs that a key of the current format cannot meet the neighbourhood: by its first four
  // features, or by all.
  [[nodiscard]] bool is_far_from(const Neighbourhood& query) const {
    return misses<4>(query) && comparable(query.signature);
  }
  [[nodiscard]] bool is_outside(const Neighbourhood& query) const {
    return misses_box_of(query) && comparable(query.signature);
  }

  [[nodiscard]] bool misses_box_of(const Neighbourhood& query) const {
    return space == Space::kPlane ? misses<feature_count(Space::kPlane)>(query)
                                  : misses<kMaxFeatures>(query);
  }

  // Most keys miss, each at an unforeseeable feature, so this has no branch.
  template <std::size_t kFeatures>
  [[nodiscard]] bool misses(const Neighbourhood& query) const {
    using Four [[gnu::vector_size(16)]] = float;
    decltype(Four{} > Four{}) missed{};
    for (std::size_t k = 0; k < kFeatures; k += 2) {
      Four bounds;
      Four limits;
      std::memcpy(&bounds, &ranges[k], sizeof bounds);
      std::memcpy(&limits, &query.limits[2 * k], sizeof limits);
      missed |= bounds * Four{1, -1, 1, -1} > limits;
    }
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(missed);
    return (halves[0] | halves[1]) != 0;
  }

  [[nodiscard]] bool ends_within_reach(const Neighbourhood& query) const;

  [[nodiscard]] double gap(const Signature& query, std::size_t feature) const;

  // In format 1, a round trip whose parts are out of order may be keyed on another of its joints.
  [[nodiscard]] bool may_misplace_ends() const;

  // How much the ranges would grow in cover(other).
  [[nodiscard]] float growth(const Key& other) const;

  std::uint32_t length_word;  // PostgreSQL's
  std::int32_t srid;
  Space space;
  std::uint8_t flags;
  std::uint8_t format;  // 0 if any key that went into this one had format 1
  std::uint8_t traits;
  std::array<Range, kMaxFeatures> ranges;  // low > high if only empty curves are covered
};

// Reorders `order`, which holds indexes into `keys`, and returns where to cut it into two groups
// that overlap little.
std::size_t split(std::span<const Key> keys, std::span<std::size_t> order);

}  // namespace frechet
