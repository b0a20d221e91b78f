// Any bytes as a stored hierarchy: an Error or an answer, also when the checksums are right.
#include "core/fuzz/exercise.h"
#include "core/tests/support/stored.h"

namespace frechet {
namespace {

// Gives the bytes the length and the checksums that their header calls for.
void seal(std::vector<std::byte>& bytes) {
  format::Header header{};
  if (bytes.size() < sizeof header) return;
  std::memcpy(&header, bytes.data(), sizeof header);
  const format::Offsets offsets(header);
  if (offsets.size() > 1 << 14) return;
  bytes.resize(offsets.size());
  const auto seal_section = [&](std::size_t from, std::size_t to) {
    const std::size_t size = to - from - sizeof(format::Checksum);
    const format::Checksum sum = format::checksum(Bytes(bytes).subspan(from, size), from);
    std::memcpy(&bytes[from + size], &sum, sizeof sum);
  };
  seal_section(0, offsets.front_size());
  for (std::size_t page = 0; page < offsets.pages(); ++page)
    seal_section(offsets.page(page), offsets.page(page + 1));
  if (header.parts > 0) seal_section(offsets.parts(), offsets.size());
}

}  // namespace
}  // namespace frechet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace frechet;
  test::Stored stored(std::as_bytes(std::span(data, size)));
  for (int round = 0; round < 2; ++round, seal(stored.bytes)) {
    Work work(fuzz::kMemoryLimit);
    try {
      Track track(work, "hierarchy", stored);
      fuzz::exercise(work, track, false);
    } catch (const Error& error) {
      fuzz::require(std::strlen(error.what()) > 0);
    }
    fuzz::require(work.used() == 0);
  }
  return 0;
}
