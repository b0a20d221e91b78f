#include "core/index/length_profile.h"

#include <numeric>

#include "core/base/scaled_pair.h"

namespace frechet {

template <int D>
LengthProfile<D>::LengthProfile(Work& work, const Curve<D>& curve)
    : work_(work),
      curve_(curve),
      scale_(safe_scale(magnitude(curve.box()))),
      lengths_(work, curve.edges()) {
  for (std::size_t edge = 0; edge < curve.edges(); ++edge) {
    work.poll();
    total_ += lengths_[edge] = norm(scale_ * curve[edge + 1] - scale_ * curve[edge]);
  }
  cuts_.fill(curve.back());
  boxes_.fill(box_of(curve.back()));
  Box<D> box = box_of(cuts_[0] = curve.front());
  std::size_t piece = 0;
  double piece_end = total_ / kPieces;
  double before = 0;
  for (std::size_t edge = 0; edge < curve.edges(); before += lengths_[edge++]) {
    work.poll();
    while (piece + 1 < kPieces && piece_end - before < lengths_[edge]) {
      const double t = std::max(piece_end - before, 0.0) / std::max(lengths_[edge], kTiny);
      const Point<D> cut = interpolated(curve[edge], curve[edge + 1], t);
      extend(box, cut);
      boxes_[piece] = std::exchange(box, box_of(cut));
      cuts_[++piece] = cut;
      piece_end = total_ * static_cast<double>(piece + 1) / kPieces;
    }
    extend(box, curve[edge + 1]);
  }
  boxes_[piece] = box;
}

template <int D>
Box<D> LengthProfile<D>::box(std::size_t first_piece, std::size_t pieces) const {
  Box<D> all = boxes_[first_piece];
  for (std::size_t piece = first_piece + 1; piece < first_piece + pieces; ++piece) {
    extend(all, boxes_[piece].low);
    extend(all, boxes_[piece].high);
  }
  return all;
}

template <int D>
Box<D> LengthProfile<D>::trimmed_box(std::size_t pieces) const {
  const auto nth_least = [&](auto value) {
    std::array<double, kPieces> values{};
    std::ranges::transform(boxes_, values.begin(), value);
    std::nth_element(values.begin(), values.begin() + (pieces - 1), values.end());
    return values[pieces - 1];
  };
  Box<D> trimmed{};
  for (int k = 0; k < D; ++k) {
    trimmed.low[k] = nth_least([k](const Box<D>& box) { return box.high[k]; });
    trimmed.high[k] = -nth_least([k](const Box<D>& box) { return -box.low[k]; });
  }
  return trimmed;
}

template <int D>
Point<D> LengthProfile<D>::median(double tolerance) const {
  Point<D> median;
  for (int k = 0; k < D; ++k) median[k] = median_on(k, tolerance);
  return median;
}

// Bisection. `open` holds the edges that reach into [low, high], and `below` the length under it.
template <int D>
double LengthProfile<D>::median_on(int axis, double tolerance) const {
  const double* values = curve_.axes()[axis];
  const Buffer<Index> open(work_, curve_.edges());
  std::iota(open.data(), open.data() + open.size(), 0);
  std::size_t count = open.size();
  double low = curve_.box().low[axis];
  double high = curve_.box().high[axis];
  double below = 0;
  for (double middle = std::midpoint(low, high);
       high - low > tolerance && low < middle && middle < high; middle = std::midpoint(low, high)) {
    double partly_below = 0;
    std::size_t kept = 0;
    for (std::size_t k = 0; k < count; ++k) {
      work_.poll();
      const Index edge = open[k];
      const auto [from, to] = std::minmax(values[edge], values[edge + 1]);
      if (to <= low) below += lengths_[edge];
      if (to <= low || from > high) continue;
      open[kept++] = edge;
      if (from <= middle)
        partly_below +=
            lengths_[edge] * (to <= middle ? 1 : (middle / 2 - from / 2) / (to / 2 - from / 2));
    }
    count = kept;
    (2 * (below + partly_below) >= total_ ? high : low) = middle;
  }
  return high;
}

template class LengthProfile<2>;
template class LengthProfile<3>;

}  // namespace frechet
