// The stored form of a hierarchy, version 1, shared by its writer and its reader.
// docs/storage.md describes it; a change here needs a new version number.
#pragma once

#include <cstdint>
#include <cstring>

#include "core/base/shape.h"
#include "core/index/signature.h"

namespace frechet::format {

// The first byte is kMark plus the version. No geometry starts with that bit set.
inline constexpr std::uint8_t kMark = 0x80;
inline constexpr std::uint8_t kVersion = 1;
inline constexpr std::size_t kPageRecords = 64;
inline constexpr std::size_t kMaxSketchVertices = 128;

using Checksum = std::uint64_t;

struct Header {
  std::uint8_t marked_version;
  Space space;
  std::uint8_t has_z;
  std::uint8_t has_m;
  std::int32_t srid;
  std::uint32_t vertices;
  std::uint32_t parts;  // 0 for a plain LINESTRING
  std::uint32_t sketch_vertices;
  float sketch_error;  // in the engine's units
  double error_unit;   // what the errors in records are multiples of
};
static_assert(sizeof(Header) == 32 && sizeof(Part) == 12);

// Where things are in a value: the front, the pages of records, the parts. Each front, page and
// list of parts ends with the checksum of its bytes.
class Offsets {
 public:
  explicit Offsets(const Header& header) : header_(header) {}

  [[nodiscard]] Layout layout() const {
    return {header_.srid, header_.has_z != 0, header_.has_m != 0};
  }
  [[nodiscard]] std::size_t sketch() const {
    return sizeof(Header) + feature_count(header_.space) * sizeof(double);
  }
  [[nodiscard]] std::size_t front_size() const {
    return sketch() + sizeof(float) * header_.sketch_vertices * dimensions(header_.space) +
           sizeof(Checksum);
  }
  // A record is the ordinates of a vertex, then its error.
  [[nodiscard]] std::size_t record_size() const {
    return layout().stride() * sizeof(double) + sizeof(float);
  }
  [[nodiscard]] std::size_t pages() const {
    return (header_.vertices + kPageRecords - 1) / kPageRecords;
  }
  // Pages past the last start where it ends.
  [[nodiscard]] std::size_t page(std::size_t number) const {
    return front_size() + std::min(number, pages()) * sizeof(Checksum) +
           std::min<std::size_t>(number * kPageRecords, header_.vertices) * record_size();
  }
  [[nodiscard]] std::size_t parts() const { return page(pages()); }
  [[nodiscard]] std::size_t size() const {
    return parts() + (header_.parts == 0 ? 0 : header_.parts * sizeof(Part) + sizeof(Checksum));
  }

 private:
  Header header_;
};

// Fletcher's two running sums, over 64-bit words and starting from the section's offset. Any change
// within one word changes it.
inline Checksum checksum(Bytes bytes, std::size_t offset) {
  std::uint64_t sum = offset + 1;
  std::uint64_t sum_of_sums = 0;
  const auto add = [&](std::size_t at, std::size_t size) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data() + at, size);
    sum += word;
    sum_of_sums += sum;
  };
  std::size_t at = 0;
  for (; at + sizeof sum <= bytes.size(); at += sizeof sum) add(at, sizeof sum);
  if (at < bytes.size()) add(at, bytes.size() - at);
  return sum + 2 * sum_of_sums;
}

}  // namespace frechet::format
