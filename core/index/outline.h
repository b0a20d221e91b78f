// A coarse picture of a curve that fits an index key: its box, and the boxes of equal pieces of its
// length. Two outlines can show that one curve does not follow the other.
//
// All rounding errs towards a match. A test costs O(1): a few comparisons, and for the pairs that
// pass those, one for each pair of pieces.
#pragma once

#include "core/base/shape.h"
#include "core/index/length_profile.h"

namespace frechet {

inline constexpr std::size_t kMostOutlinePieces = 32;

// So many of `pieces` equal pieces may lack any matched point, if `share` of the length is matched.
inline std::size_t pieces_missed(double share, std::size_t pieces) {
  return static_cast<std::size_t>(((1 - share) + 1e-6) * static_cast<double>(pieces));
}

// On each axis, a curve's box and its trimmed box: see LengthProfile.
struct OutlineBoxes {
  std::array<float, 3> low;
  std::array<float, 3> high;
  std::array<float, 3> trimmed_low;
  std::array<float, 3> trimmed_high;
};

// A row's outline as bytes: its OutlineBoxes, then for each axis the low and the high sides of its
// pieces, in 255ths of its box.
inline constexpr std::size_t kLongestOutline = sizeof(OutlineBoxes) + 6 * kMostOutlinePieces;

// Returns the number of bytes written.
template <int D>
std::size_t write_outline(const Curve<D>& curve, const LengthProfile<D>& profile, double margin,
                          std::byte* bytes);

// The outline of a query curve, widened by its distance. It is plain data.
class QueryOutline {
 public:
  QueryOutline() = default;

  // These shares of the query's length, and of the row's, must be followed by the other curve.
  template <int D>
  QueryOutline(const Curve<D>& curve, const LengthProfile<D>& profile, double reach,
               double of_query, double of_row);

  [[nodiscard]] bool admits(Bytes row) const;

 private:
  using Sides = std::array<std::array<float, kMostOutlinePieces>, 3>;
  // Bit j of item i is set if piece i of one curve is near piece j of the other.
  using Nearness = std::array<std::uint32_t, kMostOutlinePieces>;

  [[nodiscard]] Nearness near_pieces(const OutlineBoxes& frame, const std::uint8_t* sides,
                                     std::size_t pieces) const;

  OutlineBoxes boxes_{};
  Sides low_{};
  Sides high_{};
  std::size_t axes_ = 0;
  double of_query_ = 0;
  double of_row_ = 0;
  // Whether the shares are high enough for a box to have to reach across the other's trimmed box.
  bool row_must_span_ = false;
  bool query_must_span_ = false;
};

}  // namespace frechet
