#include "core/storage/ewkb.h"

#include <array>
#include <bit>

namespace frechet {
namespace {

// PostGIS numbers its last three types differently from the standard.
constexpr std::array<std::uint32_t, kLastType + 1> kWkbTypes{0, 1, 2,  3,  4,  5,  6,  7,
                                                             8, 9, 10, 11, 12, 15, 17, 16};

template <class Write>
void encode(const Shape& shape, Write write) {
  constexpr std::uint8_t kByteOrder = std::endian::native == std::endian::little ? 1 : 0;
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  constexpr std::array<double, 4> kEmptyPoint{kNan, kNan, kNan, kNan};
  const Layout& layout = shape.layout;
  const std::size_t vertex_size = layout.stride() * sizeof(double);
  for (const Part& part : shape.parts) {
    const bool has_srid = &part == shape.parts.data() && layout.srid != 0;
    const std::uint32_t type = kWkbTypes[part.type] | (layout.has_z ? kZFlag : 0) |
                               (layout.has_m ? kMFlag : 0) | (has_srid ? kSridFlag : 0);
    write(&kByteOrder, sizeof kByteOrder);
    write(&type, sizeof type);
    if (has_srid) write(&layout.srid, sizeof layout.srid);
    if (part.type != kPoint) write(&part.count, sizeof part.count);
    if (part.type == kPoint && part.count == 0) write(kEmptyPoint.data(), vertex_size);
    if (part.has_vertices() && part.count > 0)
      write(shape.line[part.first], part.count * vertex_size);
  }
}

}  // namespace

Buffer<std::byte> write_ewkb(Work& work, const Shape& shape) {
  std::size_t size = 0;
  encode(shape, [&](const void* /*data*/, std::size_t bytes) { size += bytes; });
  Buffer<std::byte> ewkb(work, size);
  std::byte* next = ewkb.data();
  encode(shape, [&](const void* data, std::size_t bytes) {
    copy_polling(work, data, bytes, std::exchange(next, next + bytes));
  });
  return ewkb;
}

}  // namespace frechet
