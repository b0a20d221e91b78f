#include "core/base/work.h"

#include <algorithm>
#include <cstring>
#include <new>
#include <string>

#include "core/base/error.h"

namespace frechet {

void check_vertex_count(double count, const char* cause, const char* hint) {
  if (count <= static_cast<double>(kMaxVertices)) return;
  throw Error(Fault::kTooLarge,
              "curve has more than " + std::to_string(kMaxVertices) + " vertices" + cause, hint);
}

void Work::require(double bytes) const {
  if (static_cast<double>(used_) + bytes <= static_cast<double>(limit_)) return;
  throw Error(
      Fault::kTooLarge,
      "work memory would exceed frechet.max_memory (" + std::to_string(limit_ >> 10) + " kB)",
      "Raise frechet.max_memory, or use shorter or simplified curves.");
}

void copy_polling(const Work& work, const void* from, std::size_t bytes, void* to) {
  constexpr std::size_t kStep = std::size_t{1} << 20;
  for (std::size_t done = 0; done < bytes; done += kStep) {
    work.poll();
    std::memcpy(static_cast<std::byte*>(to) + done, static_cast<const std::byte*>(from) + done,
                std::min(kStep, bytes - done));
  }
}

// No type here needs more alignment than operator new gives.
void* Work::do_allocate(std::size_t bytes, std::size_t /*alignment*/) {
  require(static_cast<double>(bytes));
  void* memory = ::operator new(bytes);
  used_ += bytes;
  peak_ = std::max(peak_, used_);
  return memory;
}

void Work::do_deallocate(void* memory, std::size_t bytes, std::size_t /*alignment*/) {
  ::operator delete(memory);
  used_ -= bytes;
}

}  // namespace frechet
