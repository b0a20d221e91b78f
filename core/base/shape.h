// A geometry that stands for a curve: the one line that it makes, and the parts to rebuild it from.
// It holds the ordinates as they were given, and mostly only points at them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/base/curve.h"

namespace frechet {

using Bytes = std::span<const std::byte>;

// PostGIS's numbers for the types that matter here; they go up to kLastType.
enum GeometryType : std::uint32_t {
  kPoint = 1,
  kLineString = 2,
  kMultiPoint = 4,
  kMultiLineString = 5,
  kCollection = 7,
  kLastType = 15,
};

// A geometry or a member of one. Members follow their collection.
struct Part {
  std::uint32_t type;
  std::uint32_t count;  // of vertices in a point or a line, else of members
  std::uint32_t first;  // where a point's or a line's vertices start in the joined line

  [[nodiscard]] bool has_vertices() const { return type == kPoint || type == kLineString; }
  [[nodiscard]] bool may_hold_lines() const {
    return type == kMultiPoint || type == kMultiLineString || type == kCollection;
  }
  [[nodiscard]] bool has_members() const {
    constexpr std::uint32_t kCircularString = 8;
    constexpr std::uint32_t kTriangle = 14;
    return type >= kMultiPoint && type != kCircularString && type != kTriangle;
  }
};

// What a geometry says about its coordinates.
struct Layout {
  std::int32_t srid = 0;
  bool has_z = false;
  bool has_m = false;

  [[nodiscard]] std::size_t stride() const { return 2 + (has_z ? 1 : 0) + (has_m ? 1 : 0); }
};

struct Shape {
  Shape(Work& work, const Layout& of) : layout(of), parts(&work) { line.stride = of.stride(); }

  // Makes room for `count` vertices of the shape's own, for the caller to write.
  double* allocate(Work& work, std::size_t count) {
    storage = Buffer<double>(work, count * line.stride);
    line.data = storage.data();
    line.count = count;
    return storage.data();
  }

  // Makes the shape a plain point or line string of all its vertices.
  void make_plain(GeometryType type) {
    parts.assign({{type, static_cast<std::uint32_t>(line.count), 0}});
  }

  Layout layout;
  Vertices line;  // in `storage`, or in the bytes that the shape was read from
  Vector<Part> parts;
  Buffer<double> storage;
};

}  // namespace frechet
