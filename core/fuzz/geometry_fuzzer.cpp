// Any bytes as a stored geometry: an Error, or a track whose hierarchy gives it back. And as EWKB:
// an Error, or a simplification that is no longer.
#include <vector>

#include "core/fuzz/exercise.h"
#include "core/tests/support/stored.h"
#include "core/track/simplify_parts.h"

// The first two bytes, which are PostgreSQL's length word, choose how the rest is read.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace frechet;
  if (size < 2) return 0;
  const std::vector<std::uint8_t> aligned(data, data + size);
  Work work(fuzz::kMemoryLimit);
  try {
    Track track(work, "geometry", static_cast<Space>(data[0] % 3),
                std::as_bytes(std::span(aligned)), static_cast<Reading>(data[1] % 3));
    test::Stored stored(work, track);
    Track hierarchy(work, "hierarchy", stored);
    fuzz::require(fuzz::same_geometry(work, track.shape(), hierarchy.shape()));
    fuzz::exercise(work, hierarchy, true);
  } catch (const Error& error) {
    fuzz::require(error.fault() != Fault::kDamaged ||
                  std::strncmp(error.what(), "geometry", 8) == 0);
  }
  try {
    const Bytes ewkb = std::as_bytes(std::span(aligned)).subspan(2);
    const Space space = data[0] % 3 == 0 ? Space::kPlane : Space::kEarth;
    fuzz::require(simplify_parts(work, "parts", space, ewkb, 0.01, Method::kGreedy).size() <=
                  ewkb.size());
  } catch (const Error& error) {
    fuzz::require(std::strlen(error.what()) > 0);
  }
  fuzz::require(work.used() == 0);
  return 0;
}
