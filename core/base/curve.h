// A polygonal curve prepared for scanning: one array for each axis, under a tree of bounding boxes.
//
// Preparing takes O(n) time and 1.14 times the memory of the coordinates. Vertices stay as given,
// repeated ones too, so indexes mean the same here as to the user. A curve has at least one vertex;
// a single vertex has one edge of no length.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>

#include "core/base/point.h"
#include "core/base/work.h"

namespace frechet {

// Indexes of vertices and edges, where many are stored.
using Index = std::uint32_t;

// A place on a curve: t in [0, 1] along an edge. One double would lose t on long curves.
struct Position {
  std::size_t edge = 0;
  double t = 0;

  friend auto operator<=>(const Position&, const Position&) = default;
  [[nodiscard]] double index() const { return static_cast<double>(edge) + t; }
};

// Vertices as they are stored: `stride` doubles each, the measured ones first.
struct Vertices {
  const double* data = nullptr;
  std::size_t count = 0;
  std::size_t stride = 2;

  const double* operator[](std::size_t index) const { return data + index * stride; }

  template <int D>
  [[nodiscard]] Point<D> point(std::size_t index) const {
    Point<D> p;
    std::copy_n((*this)[index], D, p.begin());
    return p;
  }
};

// One array of coordinates for each axis, readable kFan places past its end. Those of a
// Curve's vertices follow its boxes, and so are readable as far before their start.
template <int D>
struct Axes : std::array<double*, D> {
  [[nodiscard]] Point<D> point(std::size_t index) const {
    Point<D> p;
    for (int k = 0; k < D; ++k) p[k] = (*this)[k][index];
    return p;
  }
  void set(std::size_t index, const Point<D>& p) const {
    for (int k = 0; k < D; ++k) (*this)[k][index] = p[k];
  }
};

inline constexpr std::size_t kFanBits = 4;
inline constexpr std::size_t kFan = std::size_t{1} << kFanBits;

// Long passes poll after this many vertices.
inline constexpr std::size_t kChunk = std::size_t{1} << 16;

// Box k of level 0 holds edges [k * kFan, (k + 1) * kFan); a higher box holds kFan lower ones.
template <int D>
struct BoxLevel {
  Axes<D> low;
  Axes<D> high;
  std::size_t count;
};

template <int D>
class Curve {
 public:
  // Throws if a measured coordinate is not finite, or if there are too many vertices.
  Curve(Work& work, const Vertices& vertices);

  // `write(axes)` writes all vertices, and polls as it goes.
  template <class Write>
  static Curve written(Work& work, std::size_t size, Write write) {
    Curve curve(work, size);
    write(curve.axes_);
    curve.build_boxes(work);
    return curve;
  }

  // `fill(axes, from, to)` writes vertices [from, to); it is called in order.
  template <class Fill>
  static Curve filled(Work& work, std::size_t size, Fill fill) {
    return written(work, size, [&](const Axes<D>& axes) {
      for (std::size_t from = 0; from < size; from += kChunk) {
        work.poll();
        fill(axes, from, std::min(from + kChunk, size));
      }
    });
  }

  // Vertex i is `vertex(i)`, called in order.
  template <class Vertex>
  static Curve generate(Work& work, std::size_t size, Vertex vertex) {
    return filled(work, size, [&](const Axes<D>& axes, std::size_t from, std::size_t to) {
      for (std::size_t i = from; i < to; ++i) axes.set(i, vertex(i));
    });
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t edges() const { return std::max<std::size_t>(size_ - 1, 1); }
  [[nodiscard]] Position end() const { return {edges() - 1, 1}; }

  Point<D> operator[](std::size_t index) const { return axes_.point(index); }
  [[nodiscard]] Point<D> front() const { return front_; }
  [[nodiscard]] Point<D> back() const { return back_; }

  [[nodiscard]] Segment<D> edge(std::size_t index) const {
    const Point<D> from = (*this)[index];
    return {from, (*this)[index + 1] - from};
  }
  [[nodiscard]] Anchor<D> at(const Position& position) const {
    if (position.t == 1) return {(*this)[position.edge + 1]};
    return edge(position.edge).at(position.t);
  }

  // Positions have one spelling: t is 1 only at the end of the curve.
  [[nodiscard]] Position position(std::size_t edge, double t) const {
    if (edge >= edges()) return end();
    return t >= 1 && edge + 1 < edges() ? Position{edge + 1, 0} : Position{edge, std::min(t, 1.0)};
  }
  [[nodiscard]] Position vertex(std::size_t index) const { return position(index, 0); }

  [[nodiscard]] const Box<D>& box() const { return box_; }
  [[nodiscard]] const Axes<D>& axes() const { return axes_; }
  [[nodiscard]] const BoxLevel<D>& level(std::size_t index) const { return levels_[index]; }
  [[nodiscard]] std::size_t top_level() const { return top_level_; }

  [[nodiscard]] Curve reversed(Work& work) const {
    return generate(work, size_, [&](std::size_t i) { return (*this)[size_ - 1 - i]; });
  }

 private:
  static constexpr std::size_t kMaxLevels = 6;

  Curve(Work& work, std::size_t size);
  void build_boxes(Work& work);

  // Most pairs that are far apart are told so by these first members, without a look at the axes.
  std::size_t size_;
  Box<D> box_{};
  Point<D> front_{};
  Point<D> back_{};
  Axes<D> axes_{};
  std::size_t top_level_ = 0;
  std::array<BoxLevel<D>, kMaxLevels> levels_{};
  Buffer<double> storage_;
};

// Throws the error for a NaN or infinite coordinate at a vertex, counted from 0.
[[noreturn]] void throw_not_finite(std::size_t vertex);

}  // namespace frechet
