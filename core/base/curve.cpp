#include "core/base/curve.h"

#include <string>

#include "core/base/error.h"
#include "core/base/kernels.h"

namespace frechet {
namespace {

constexpr std::size_t groups(std::size_t count) { return (count + kFan - 1) / kFan; }

// Whole groups, and more so that a scan may load a group and one neighbour from any index.
constexpr std::size_t padded(std::size_t count) { return (groups(count) + 1) * kFan + kFan / 2; }

// Repeating the last value leaves every minimum and maximum as it is.
template <int D>
void pad(const Axes<D>& axes, std::size_t count) {
  for (double* axis : axes) std::fill(axis + count, axis + padded(count), axis[count - 1]);
}

}  // namespace

void throw_not_finite(std::size_t vertex) {
  throw Error(Fault::kInvalidValue,
              "vertex " + std::to_string(vertex + 1) + " has a NaN or infinite coordinate");
}

template <int D>
Curve<D>::Curve(Work& work, std::size_t size) : size_(size) {
  check_vertex_count(static_cast<double>(size));
  std::size_t per_axis = padded(size);
  for (std::size_t count = groups(size);; count = groups(count), ++top_level_) {
    levels_[top_level_].count = count;
    per_axis += 2 * padded(count);
    if (count <= 2 * kFan) break;
  }
  constexpr std::size_t kCacheLine = 64;
  storage_ = Buffer<double>(work, D * per_axis + kCacheLine / sizeof(double));
  double* next = storage_.data();
  while (reinterpret_cast<std::uintptr_t>(next) % kCacheLine != 0) ++next;
  const auto place = [&next](Axes<D>& axes, std::size_t count) {
    for (double*& axis : axes) axis = std::exchange(next, next + padded(count));
  };
  for (std::size_t l = top_level_ + 1; l-- > 0;) {
    place(levels_[l].low, levels_[l].count);
    place(levels_[l].high, levels_[l].count);
  }
  place(axes_, size);
}

template <int D>
Curve<D>::Curve(Work& work, const Vertices& vertices)
    : Curve(
          filled(work, vertices.count, [&](const Axes<D>& axes, std::size_t from, std::size_t to) {
            kernels<D>().transpose(vertices, from, to, axes);
          })) {}

template <int D>
void Curve<D>::build_boxes(Work& work) {
  const Kernels<D>& kernel = kernels<D>();
  pad(axes_, size_);
  bool finite = true;
  for (std::size_t l = 0; l <= top_level_; ++l) {
    const BoxLevel<D>& level = levels_[l];
    const BoxLevel<D> below = l == 0 ? BoxLevel<D>{axes_, axes_, size_} : levels_[l - 1];
    for (std::size_t from = 0; from < level.count; from += kChunk) {
      work.poll();
      finite &= kernel.enclose(below, l == 0, from, std::min(from + kChunk, level.count), level);
    }
    pad(level.low, level.count);
    pad(level.high, level.count);
  }
  for (std::size_t i = 0; i < size_ && !finite; ++i) {
    for (const double* axis : axes_) {
      if (!std::isfinite(axis[i])) throw_not_finite(i);
    }
  }
  front_ = (*this)[0];
  back_ = (*this)[size_ - 1];
  const BoxLevel<D>& top = levels_[top_level_];
  for (int k = 0; k < D; ++k) {
    box_.low[k] = *std::min_element(top.low[k], top.low[k] + top.count);
    box_.high[k] = *std::max_element(top.high[k], top.high[k] + top.count);
  }
}

template class Curve<2>;
template class Curve<3>;

}  // namespace frechet
