// Streams of bytes. Reading throws Unreadable if the stream is damaged or cut off.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

namespace loader {

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  // Returns 0 only at the end.
  virtual std::size_t read(char* into, std::size_t most) = 0;
};

// Reads bytes that outlive it.
class MemorySource : public Source {
 public:
  explicit MemorySource(std::string_view bytes) : bytes_(bytes) {}
  std::size_t read(char* into, std::size_t most) override;

 private:
  std::string_view bytes_;
};

// A buffer in front of a source, to look ahead in.
class Reader : public Source {
 public:
  static constexpr int kEnd = -1;
  static constexpr std::size_t kBufferBytes = 1 << 16;

  explicit Reader(Source& source) : source_(source), buffer_(new char[kBufferBytes]) {}

  // What is in the buffer; empty only at the end. At first it is as much as the buffer holds.
  std::string_view ahead() { return rest_.empty() ? refill() : rest_; }
  void skip(std::size_t count) { rest_.remove_prefix(count); }

  // Moves what is left to the front of the buffer, and fills the rest.
  std::string_view refill();

  int peek() { return ahead().empty() ? kEnd : static_cast<unsigned char>(rest_.front()); }
  int get() {
    const int byte = peek();
    if (byte != kEnd) skip(1);
    return byte;
  }

  std::size_t read(char* into, std::size_t most) override;

 private:
  Source& source_;
  std::unique_ptr<char[]> buffer_;
  std::string_view rest_;
  bool ended_ = false;
};

}  // namespace loader
