#include "loader/input/source.h"

#include <cstring>

namespace loader {

std::size_t MemorySource::read(char* into, std::size_t most) {
  const std::size_t count = bytes_.copy(into, most);
  bytes_.remove_prefix(count);
  return count;
}

std::string_view Reader::refill() {
  std::size_t size = rest_.size();
  if (size > 0) std::memmove(buffer_.get(), rest_.data(), size);
  while (size < kBufferBytes && !ended_) {
    const std::size_t count = source_.read(buffer_.get() + size, kBufferBytes - size);
    ended_ = count == 0;
    size += count;
  }
  rest_ = {buffer_.get(), size};
  return rest_;
}

std::size_t Reader::read(char* into, std::size_t most) {
  const std::size_t count = ahead().copy(into, most);
  skip(count);
  return count;
}

}  // namespace loader
