// A guess at where the best path needs its longest leash, from a few vertices of each curve.
//
// It is the bottleneck of the samples' discrete Fréchet distance, in floats on vector instructions.
// On dense tracks that is within a few percent, for the price of a third of an exact run, and more
// samples around it then mostly find the very vertices. It proves nothing. O(1), since the samples
// are few.
#pragma once

#include "core/base/curve.h"

namespace frechet {

struct Bottleneck {
  // A vertex, and how many edges lie between the samples around it.
  struct Place {
    std::size_t vertex;
    std::size_t spacing;
  };

  double leash;
  Place column;
  Place row;
};

// Some vertices of a curve, with both of its ends.
template <int D>
struct CurveSamples {
  static constexpr std::size_t kMost = 256;
  static constexpr std::size_t kMargin = 16;  // has room for a vector

  std::size_t count;
  std::array<Index, kMost> vertices;
  // With remote points before and after. Those of the rows are reversed.
  alignas(64) std::array<std::array<float, kMargin + kMost + kMargin>, D> axes;
};

template <int D>
class CoarseDiagram {
 public:
  CoarseDiagram(const Curve<D>& columns, const Curve<D>& rows) : curves_{&columns, &rows} {}

  // Whether no two samples in a row are farther apart than `resolution`. The rest is for after a
  // yes.
  bool sample(double resolution);

  // Takes more samples around the bottleneck, and again if that moves. There is room for one call.
  void refine();

  [[nodiscard]] Bottleneck bottleneck() const;

 private:
  bool add_samples(std::size_t side);
  double measure(std::size_t side);
  void find_bottleneck();

  std::array<const Curve<D>*, 2> curves_;
  std::array<double, 2> widest_gaps_{-1, -1};  // once the curve is sampled
  std::array<std::size_t, 2> bottleneck_{};    // a sample of each
  std::array<CurveSamples<D>, 2> samples_;
};

}  // namespace frechet
