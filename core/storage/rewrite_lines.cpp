#include "core/storage/rewrite_lines.h"

#include <array>
#include <cstring>
#include <string>

#include "core/base/error.h"
#include "core/storage/ewkb.h"

namespace frechet {
namespace {

// The standard's numbers for the types that shape.h does not name.
enum WkbType : std::uint32_t {
  kWkbPolygon = 3,
  kWkbMultiPolygon = 6,
  kWkbCircularString = 8,
  kWkbCompoundCurve = 9,
  kWkbCurvePolygon = 10,
  kWkbMultiCurve = 11,
  kWkbMultiSurface = 12,
  kWkbPolyhedralSurface = 15,
  kWkbTin = 16,
  kWkbTriangle = 17,
};

// Members follow their collection and all stay, so the geometries are copied one after another.
class Rewriter {
 public:
  Rewriter(Work& work, Bytes ewkb, const SelectVertices& select)
      : work_(work), rest_(ewkb), select_(select), result_(&work) {
    result_.reserve(ewkb.size());
  }

  Vector<std::byte> rewrite() && {
    while (!rest_.empty()) rewrite_geometry();
    return std::move(result_);
  }

 private:
  void rewrite_geometry() {
    const std::uint32_t type = copy_header();
    const bool is_part_of_ring = take_one(ring_parts_left_);
    const bool is_ring = !is_part_of_ring && take_one(rings_left_);
    switch (type) {
      case kPoint:
        return copy_vertices(1);
      case kLineString:
        return rewrite_line(is_part_of_ring);
      case kWkbCircularString:
        return copy_vertices(copy_word());
      case kWkbPolygon:
        for (std::uint32_t rings = copy_word(); rings > 0; --rings) rewrite_line(false);
        return;
      case kWkbTriangle:
        for (std::uint32_t rings = copy_word(); rings > 0; --rings) copy_vertices(copy_word());
        return;
      default:
        const std::uint32_t members = copy_collection(type);
        if (type == kWkbCurvePolygon) rings_left_ = members;
        if (type == kWkbCompoundCurve && is_ring) ring_parts_left_ = members;
    }
  }

  std::uint32_t copy_header() {
    append(take(1));
    const std::uint32_t word = copy_word();
    layout_.has_z = (word & kZFlag) != 0;
    layout_.has_m = (word & kMFlag) != 0;
    if ((word & kSridFlag) != 0) layout_.srid = static_cast<std::int32_t>(copy_word());
    return word & ~(kZFlag | kMFlag | kSridFlag);
  }

  std::uint32_t copy_collection(std::uint32_t type) {
    constexpr std::array<std::uint32_t, 10> kCollections{
        kMultiPoint,           kMultiLineString, kWkbMultiPolygon, kCollection,
        kWkbCompoundCurve,     kWkbCurvePolygon, kWkbMultiCurve,   kWkbMultiSurface,
        kWkbPolyhedralSurface, kWkbTin};
    if (std::ranges::find(kCollections, type) != kCollections.end()) return copy_word();
    throw Error(Fault::kWrongShape, "geometry type " + std::to_string(type) + " is not supported",
                "Make a line of it with ST_CurveToLine.");
  }

  void rewrite_line(bool is_part_of_ring) {
    const std::uint32_t count = as_word(take(sizeof count));
    const Bytes vertices = take(count * vertex_size());
    if (count < 2) {
      append_word(count);
      return append(vertices);
    }
    check_vertex_count(count);
    // EWKB does not align its doubles.
    Shape line(work_, layout_);
    copy_polling(work_, vertices.data(), vertices.size(), line.allocate(work_, count));
    line.make_plain(kLineString);
    const Vector<Index> kept = select_(std::move(line), is_part_of_ring);
    append_word(static_cast<std::uint32_t>(kept.size()));
    for (const Index vertex : kept) append(vertices.subspan(vertex * vertex_size(), vertex_size()));
  }

  void copy_vertices(std::size_t count) {
    for (; count > 0; --count) append(take(vertex_size()));
  }

  std::uint32_t copy_word() {
    const Bytes word = take(sizeof(std::uint32_t));
    append(word);
    return as_word(word);
  }

  static std::uint32_t as_word(Bytes bytes) {
    std::uint32_t word = 0;
    std::memcpy(&word, bytes.data(), sizeof word);
    return word;
  }

  static bool take_one(std::uint32_t& left) { return left > 0 && left-- > 0; }

  Bytes take(std::size_t size) {
    if (size > rest_.size()) throw Error(Fault::kDamaged, "geometry is cut short");
    return std::exchange(rest_, rest_.subspan(size)).first(size);
  }

  void append(Bytes bytes) {
    work_.poll();
    result_.insert(result_.end(), bytes.begin(), bytes.end());
  }
  void append_word(std::uint32_t word) { append(std::as_bytes(std::span(&word, 1))); }

  [[nodiscard]] std::size_t vertex_size() const { return layout_.stride() * sizeof(double); }

  Work& work_;
  Bytes rest_;
  const SelectVertices& select_;
  Vector<std::byte> result_;
  Layout layout_;
  std::uint32_t rings_left_ = 0;       // of a CURVEPOLYGON
  std::uint32_t ring_parts_left_ = 0;  // of a COMPOUNDCURVE in it
};

}  // namespace

Vector<std::byte> rewrite_lines(Work& work, Bytes ewkb, const SelectVertices& select) {
  return Rewriter(work, ewkb, select).rewrite();
}

}  // namespace frechet
