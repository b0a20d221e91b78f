// Work is what every algorithm runs on: its memory, counted against a limit, and its way to be
// cancelled. Both end a computation by an exception, so nothing leaks. Counting
// and polling cost O(1).
//
//   Work work(64 << 20);
//   Vector<double> values(&work);
//   for (...) work.poll();
#pragma once

#include <csignal>
#include <cstddef>
#include <deque>
#include <limits>
#include <memory_resource>
#include <utility>
#include <vector>

namespace frechet {

inline constexpr std::size_t kMaxVertices = 10'000'000;

// Throws unless a curve of `count` vertices is allowed. `cause` follows "vertices" in the message.
void check_vertex_count(
    double count, const char* cause = "",
    const char* hint = "Cut the curve with ST_LineSubstring, or thin it with ST_Simplify.");

class Work final : public std::pmr::memory_resource {
 public:
  explicit Work(std::size_t limit = std::numeric_limits<std::size_t>::max()) : limit_(limit) {}

  void set_limit(std::size_t bytes) { limit_ = bytes; }

  // poll() calls `handle` while `*pending` is set. It throws to cancel, or returns to go on.
  void set_interrupts(const volatile std::sig_atomic_t* pending, void (*handle)()) {
    pending_ = pending;
    handle_ = handle;
  }

  // One load and one branch: cheap enough for every iteration of a loop.
  void poll() const {
    if (*pending_ != 0) [[unlikely]] {
      handle_();
    }
  }

  // Throws if `bytes` more would pass the limit, so that a hopeless job fails before it starts.
  void require(double bytes) const;

  [[nodiscard]] std::size_t limit() const { return limit_; }
  [[nodiscard]] std::size_t used() const { return used_; }
  [[nodiscard]] std::size_t peak() const { return peak_; }

 private:
  void* do_allocate(std::size_t bytes, std::size_t alignment) override;
  void do_deallocate(void* memory, std::size_t bytes, std::size_t alignment) override;
  [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
    return this == &other;
  }

  static constexpr std::sig_atomic_t kNeverPending = 0;

  std::size_t limit_;
  std::size_t used_ = 0;
  std::size_t peak_ = 0;
  const volatile std::sig_atomic_t* pending_ = &kNeverPending;
  void (*handle_)() = nullptr;
};

// memcpy for what may be too much to copy without a poll.
void copy_polling(const Work& work, const void* from, std::size_t bytes, void* to);

// Construct these with `&work`. A copy-constructed one would escape the count: move them.
template <class T>
using Vector = std::pmr::vector<T>;

// For what can grow to hundreds of megabytes: doubling a Vector that large cannot be cancelled.
template <class T>
using Deque = std::pmr::deque<T>;

// A fixed array that is left uninitialised, so that a loop that polls touches its pages first.
template <class T>
class Buffer {
 public:
  Buffer() = default;
  Buffer(Work& work, std::size_t size)
      : work_(&work),
        data_(static_cast<T*>(work.allocate(size * sizeof(T), alignof(T)))),
        size_(size) {}
  Buffer(Buffer&& other) noexcept { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(work_, other.work_);
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Buffer() {
    if (data_ != nullptr) work_->deallocate(data_, size_ * sizeof(T), alignof(T));
  }

  [[nodiscard]] T* data() const { return data_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  T& operator[](std::size_t index) const { return data_[index]; }

 private:
  Work* work_ = nullptr;
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace frechet
