// A datum of the SQL type frechet_curve, as a Track.
//
// geometry, geography and frechet_hierarchy become frechet_curve without any change of bytes, so
// each SQL function is declared once and the bytes tell which it got. The top three bits of the
// first byte do that: PostGIS leaves them clear, a hierarchy sets the highest, and text input uses
// the other two.
#pragma once

#include <optional>

#include "core/track/track.h"
#include "src/server/server.h"

namespace frechet::pg {

enum class Mark : std::uint8_t {
  kNone = 0,        // a geometry or a geography, as PostGIS made it
  kUntyped = 0x20,  // a bare literal: geography beside a geography, else geometry
  kEarth = 0x40,    // the bytes of a geometry, to be measured as geography
  kXyz = 0x60,      // the same, in three dimensions
  kHierarchy = format::kMark,
};

inline varlena* as_varlena(Datum datum) {
  return reinterpret_cast<varlena*>(DatumGetPointer(datum));
}

// For these three, `value` is not toasted.
inline Bytes content_of(const varlena* value) {
  return {reinterpret_cast<const std::byte*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
}
Mark mark_of(const varlena* value);
void set_mark(varlena* value, Mark mark);

// The bytes of a datum as it was passed, which may be a TOAST pointer.
Bytes bytes_of(Datum datum);

class Operand final : private Source {
 public:
  // Copies `passed`, which bytes_of() gave. The server's own allocations go to `scratch`, which is
  // reset. `expect_whole` saves a fetch if the datum turns out to be no hierarchy.
  Operand(Work& work, MemoryContext scratch, const char* name, Bytes passed, bool expect_whole);

  [[nodiscard]] bool holds(Bytes passed) const;
  // Whether this is too long to compare on every call, and `datum` at least has its kind and ends.
  [[nodiscard]] bool is_long_with_ends_of(Datum datum);
  [[nodiscard]] Bytes passed() const { return {passed_.data(), passed_.size()}; }
  void rename(const char* name) {
    name_ = name;
    if (track_) track_->rename(name);
  }
  [[nodiscard]] Mark mark() const { return mark_; }

  // The space that the curve has by itself.
  [[nodiscard]] Space space() const;

  // In `wanted` if the curve can be taken that way, else in its own space.
  Track& track(Space wanted, Reading reading = Reading::kCurve);

  // The untoasted datum, unless it is a hierarchy.
  [[nodiscard]] Bytes geometry() const;

 private:
  [[nodiscard]] std::size_t size() const override { return size_; }
  Bytes read(std::size_t offset, std::size_t length) override;
  Bytes fetch(std::size_t offset, std::size_t length);
  void fetch_all(bool in_slices);
  [[nodiscard]] const varlena* whole() const;

  Work& work_;
  MemoryContext scratch_;
  const char* name_;
  Buffer<std::byte> passed_;
  Buffer<std::byte> fetched_;
  std::size_t size_ = 0;  // without the length word
  Bytes last_slice_;      // the first one is asked for twice
  Mark mark_ = Mark::kNone;
  std::optional<Track> track_;
};

}  // namespace frechet::pg
