#include "core/index/outline.h"

#include <bit>
#include <cstring>

#include "core/index/floats.h"

namespace frechet {
namespace {

constexpr std::size_t kProfilePieces = LengthProfile<2>::kPieces;

// A row's trimmed box is for this many pieces of its profile, and so serves shares from 0.891 up.
constexpr std::size_t kTrimmedPieces = 7;
constexpr std::size_t kVerticesPerPiece = 4;

template <int D>
OutlineBoxes boxes_of(const Box<D>& whole, const Box<D>& trimmed, double margin) {
  OutlineBoxes boxes{};
  for (int k = 0; k < D; ++k) {
    boxes.low[k] = float_below(whole.low[k] - margin);
    boxes.high[k] = float_above(whole.high[k] + margin);
    boxes.trimmed_low[k] = float_above(trimmed.low[k] + margin);
    boxes.trimmed_high[k] = float_below(trimmed.high[k] - margin);
  }
  return boxes;
}

// On how many sides the box of `outer` does not reach across the trimmed box of `inner`.
int gaps(const OutlineBoxes& outer, const OutlineBoxes& inner) {
  int misses = 0;
  for (std::size_t k = 0; k < outer.low.size(); ++k)
    misses += (outer.low[k] > inner.trimmed_low[k] ? 1 : 0) +
              (outer.high[k] < inner.trimmed_high[k] ? 1 : 0);
  return misses;
}

using Row = std::array<std::uint8_t, kMostOutlinePieces>;

// Coordinates as 255ths of a row's box. It keeps their order, which is all that the tests need.
class Scale {
 public:
  Scale(const OutlineBoxes& frame, std::size_t axis)
      : low_(frame.low[axis]), high_(frame.high[axis]) {
    if (!std::isfinite(high_ - low_)) low_ = high_ = 0;
    factor_ = high_ > low_ ? 255 / (high_ - low_) : 0;
  }
  std::uint8_t operator()(double coordinate) const {
    return static_cast<std::uint8_t>((std::min(std::max(coordinate, low_), high_) - low_) *
                                     factor_);
  }

 private:
  double low_;
  double high_;
  double factor_;
};

// Bytes that are 0 or 1, as bits. One product gathers eight of them in its top byte.
std::uint32_t packed(const Row& flags) {
  constexpr std::uint64_t kGather =
      std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
  std::uint32_t bits = 0;
  for (std::size_t first = 0; first < flags.size(); first += 8) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, &flags[first], sizeof eight);
    bits |= static_cast<std::uint32_t>(eight * kGather >> 56) << first;
  }
  return bits;
}

// Whether a piece of the other curve can be chosen for all but `missed` of these, in order.
// earliest[k] is the first piece that the choice can have got to with k misses.
bool can_follow(std::span<const std::uint32_t> near, std::size_t missed) {
  constexpr int kNever = kMostOutlinePieces;
  if (missed >= near.size()) return true;
  std::array<int, kMostOutlinePieces> earliest{};
  for (const std::uint64_t choices : near) {
    for (std::size_t k = missed + 1; k-- > 0;) {
      const int matched = std::min(earliest[k] + std::countr_zero(choices >> earliest[k]), kNever);
      earliest[k] = std::min(matched, k > 0 ? earliest[k - 1] : kNever);
    }
    if (earliest[missed] == kNever) return false;
  }
  return true;
}

}  // namespace

template <int D>
std::size_t write_outline(const Curve<D>& curve, const LengthProfile<D>& profile, double margin,
                          std::byte* bytes) {
  const OutlineBoxes frame = boxes_of(curve.box(), profile.trimmed_box(kTrimmedPieces), margin);
  std::memcpy(bytes, &frame, sizeof frame);
  const std::size_t pieces = std::bit_floor(
      std::clamp<std::size_t>(curve.size() / kVerticesPerPiece, 2, kMostOutlinePieces));
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    const Box<D> box =
        widened(profile.box(piece * kProfilePieces / pieces, kProfilePieces / pieces), margin);
    for (int k = 0; k < D; ++k) {
      const Scale scale(frame, k);
      bytes[sizeof frame + 2 * k * pieces + piece] = std::byte{scale(box.low[k])};
      bytes[sizeof frame + (2 * k + 1) * pieces + piece] = std::byte{scale(box.high[k])};
    }
  }
  return sizeof frame + 2 * D * pieces;
}

template <int D>
QueryOutline::QueryOutline(const Curve<D>& curve, const LengthProfile<D>& profile, double reach,
                           double of_query, double of_row)
    : axes_(D),
      of_query_(of_query),
      of_row_(of_row),
      row_must_span_(pieces_missed(of_query, kProfilePieces) < kProfilePieces),
      query_must_span_(pieces_missed(of_row, kProfilePieces) < kTrimmedPieces) {
  boxes_ = boxes_of(
      curve.box(),
      profile.trimmed_box(std::min(pieces_missed(of_query, kProfilePieces) + 1, kProfilePieces)),
      reach);
  constexpr std::size_t kEach = kProfilePieces / kMostOutlinePieces;
  for (std::size_t piece = 0; piece < kMostOutlinePieces; ++piece) {
    const Box<D> box = widened(profile.box(piece * kEach, kEach), reach);
    for (int k = 0; k < D; ++k) {
      low_[k][piece] = float_below(box.low[k]);
      high_[k][piece] = float_above(box.high[k]);
    }
  }
}

// By piece of the row.
QueryOutline::Nearness QueryOutline::near_pieces(const OutlineBoxes& frame,
                                                 const std::uint8_t* sides,
                                                 std::size_t pieces) const {
  std::array<Row, kMostOutlinePieces> apart{};
  for (std::size_t k = 0; k < axes_; ++k, sides += 2 * pieces) {
    const Scale scale(frame, k);
    Row low{};
    Row high{};
    Row outside{};
    for (std::size_t j = 0; j < kMostOutlinePieces; ++j) {
      low[j] = scale(low_[k][j]);
      high[j] = scale(high_[k][j]);
      outside[j] = (low_[k][j] > frame.high[k] ? 1 : 0) | (high_[k][j] < frame.low[k] ? 1 : 0);
    }
    for (std::size_t i = 0; i < pieces; ++i) {
      const std::uint8_t from = sides[i];
      const std::uint8_t to = sides[pieces + i];
      for (std::size_t j = 0; j < kMostOutlinePieces; ++j)
        apart[i][j] |= outside[j] | (low[j] > to ? 1 : 0) | (high[j] < from ? 1 : 0);
    }
  }
  Nearness near{};
  for (std::size_t i = 0; i < pieces; ++i) near[i] = ~packed(apart[i]);
  return near;
}

bool QueryOutline::admits(Bytes row) const {
  OutlineBoxes frame{};
  if (row.size() <= sizeof frame) return true;
  std::memcpy(&frame, row.data(), sizeof frame);
  // Nearly all rows fail here, by either test, so the two share one branch.
  const int misses =
      (row_must_span_ ? gaps(frame, boxes_) : 0) + (query_must_span_ ? gaps(boxes_, frame) : 0);
  if (misses > 0) return false;
  const std::size_t pieces =
      std::min((row.size() - sizeof frame) / (2 * axes_), kMostOutlinePieces);
  const Nearness by_row =
      near_pieces(frame, reinterpret_cast<const std::uint8_t*>(row.data()) + sizeof frame, pieces);
  if (!can_follow(std::span(by_row).first(pieces), pieces_missed(of_row_, pieces))) return false;
  Nearness by_query{};
  for (std::size_t i = 0; i < pieces; ++i) {
    for (std::uint32_t bits = by_row[i]; bits != 0; bits &= bits - 1)
      by_query[std::countr_zero(bits)] |= 1U << i;
  }
  return can_follow(by_query, pieces_missed(of_query_, kMostOutlinePieces));
}

template std::size_t write_outline(const Curve<2>&, const LengthProfile<2>&, double, std::byte*);
template std::size_t write_outline(const Curve<3>&, const LengthProfile<3>&, double, std::byte*);
template QueryOutline::QueryOutline(const Curve<2>&, const LengthProfile<2>&, double, double,
                                    double);
template QueryOutline::QueryOutline(const Curve<3>&, const LengthProfile<3>&, double, double,
                                    double);

}  // namespace frechet
