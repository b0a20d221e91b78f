// Hierarchies held in memory, for tests and fuzzers.
#pragma once

#include <vector>

#include "core/track/hierarchy_writer.h"

namespace frechet::test {

class Stored final : public Source {
 public:
  explicit Stored(Bytes content) : bytes(content.begin(), content.end()) {}
  Stored(Work& work, Track& track) {
    write_hierarchy(work, track, [&](std::size_t size) {
      bytes.resize(size);
      return bytes.data();
    });
  }

  [[nodiscard]] std::size_t size() const override { return bytes.size(); }

  // Each slice is a new allocation, so that a sanitizer sees any use beyond it or after it.
  Bytes read(std::size_t offset, std::size_t length) override {
    bytes_read += length;
    const Bytes slice = Bytes(bytes).subspan(offset, length);
    return slice_ = std::vector(slice.begin(), slice.end());
  }

  std::vector<std::byte> bytes;
  std::size_t bytes_read = 0;

 private:
  std::vector<std::byte> slice_;
};

}  // namespace frechet::test
