#include <cstring>

#include "core/base/error.h"
#include "src/call/operand.h"
#include "src/server/guard.h"

extern "C" {
#include <access/detoast.h>
}

namespace frechet::pg {
namespace {

constexpr unsigned kMarkBits = 0xE0;

// A large value is fetched in slices of this size, so that a cancel is seen in between.
constexpr std::size_t kSlice = std::size_t{1} << 20;

Mark mark_in(Bytes content) {
  const unsigned bits = content.empty() ? 0 : std::to_integer<unsigned>(content[0]) & kMarkBits;
  return (bits & format::kMark) != 0 ? Mark::kHierarchy : static_cast<Mark>(bits);
}

varlena* value_in(const Buffer<std::byte>& bytes) {
  return reinterpret_cast<varlena*>(bytes.data());
}

// Slices of a compressed value would each be decompressed from its start.
bool can_slice(const varlena* value) {
  if (!VARATT_IS_EXTERNAL_ONDISK(value)) return false;
  varatt_external pointer{};
  std::memcpy(&pointer, VARDATA_EXTERNAL(value), sizeof pointer);
  return !VARATT_EXTERNAL_IS_COMPRESSED(pointer);
}

}  // namespace

Mark mark_of(const varlena* value) { return mark_in(content_of(value)); }

void set_mark(varlena* value, Mark mark) {
  char& first = *VARDATA_ANY(value);
  first = static_cast<char>((static_cast<unsigned char>(first) & ~kMarkBits) |
                            static_cast<unsigned>(mark));
}

Bytes bytes_of(Datum datum) {
  varlena* value = as_varlena(datum);
  // A pointer to memory says nothing about what is there.
  if (VARATT_IS_EXTERNAL(value) && !VARATT_IS_EXTERNAL_ONDISK(value))
    value = in_server([&] { return detoast_attr(value); });
  return {reinterpret_cast<const std::byte*>(value), VARSIZE_ANY(value)};
}

Operand::Operand(Work& work, MemoryContext scratch, const char* name, Bytes passed,
                 bool expect_whole)
    : work_(work), scratch_(scratch), name_(name) {
  passed_ = Buffer<std::byte>(work, passed.size());
  copy_polling(work, passed.data(), passed.size(), passed_.data());
  const varlena* value = value_in(passed_);
  size_ = toast_raw_datum_size(PointerGetDatum(value)) - VARHDRSZ;
  const bool sliced = can_slice(value);
  if (sliced && (!expect_whole || size_ > kSlice)) {
    last_slice_ = fetch(0, std::min(Hierarchy::kFirstRead, size_));
    mark_ = mark_in(last_slice_);
  }
  if (mark_ != Mark::kHierarchy) {
    last_slice_ = {};
    if (VARATT_IS_EXTENDED(value)) fetch_all(sliced);
    mark_ = mark_of(whole());
  }
  if (mark_ == Mark::kHierarchy) track_.emplace(work, name, static_cast<Source&>(*this));
}

bool Operand::holds(Bytes passed) const {
  return passed.size() == passed_.size() &&
         std::memcmp(passed.data(), passed_.data(), passed.size()) == 0;
}

bool Operand::is_long_with_ends_of(Datum datum) {
  constexpr std::size_t kLong = 1 << 14;
  // This much holds a hierarchy's signature, or a line's header and first vertex, or its last.
  constexpr std::size_t kEnd = 160;
  const std::size_t size = passed_.size();
  const varlena* value = as_varlena(datum);
  if (size < kLong || VARATT_IS_EXTENDED(value) || VARSIZE(value) != size || !track_) return false;
  const auto* bytes = reinterpret_cast<const std::byte*>(value);
  return (mark_ == Mark::kHierarchy || track_->shape().parts.size() == 1) &&
         std::memcmp(bytes, passed_.data(), kEnd) == 0 &&
         std::memcmp(bytes + size - kEnd, passed_.data() + size - kEnd, kEnd) == 0;
}

const varlena* Operand::whole() const { return value_in(fetched_.size() > 0 ? fetched_ : passed_); }

Bytes Operand::geometry() const {
  return {reinterpret_cast<const std::byte*>(whole()), size_ + VARHDRSZ};
}

Space Operand::space() const {
  if (track_ && mark_ == Mark::kHierarchy) return track_->space();
  if (mark_ == Mark::kXyz) return Space::kXyz;
  return mark_ == Mark::kEarth || is_geodetic(geometry()) ? Space::kEarth : Space::kPlane;
}

Track& Operand::track(Space wanted, Reading reading) {
  if (track_ && mark_ == Mark::kHierarchy) return *track_;
  Space space = this->space();
  if (space == Space::kPlane && (wanted == Space::kXyz || mark_ == Mark::kUntyped)) space = wanted;
  if (track_ && track_->space() == space) return *track_;
  return track_.emplace(work_, name_, space, geometry(), reading);
}

Bytes Operand::read(std::size_t offset, std::size_t length) {
  if (!VARATT_IS_EXTERNAL(whole())) return content_of(whole()).subspan(offset, length);
  if (!last_slice_.empty()) return std::exchange(last_slice_, {});
  return fetch(offset, length);
}

Bytes Operand::fetch(std::size_t offset, std::size_t length) {
  const Bytes slice = content_of(in_server([&] {
    MemoryContextReset(scratch_);
    MemoryContext caller = MemoryContextSwitchTo(scratch_);
    varlena* value = value_in(passed_);
    value = length == size_
                ? detoast_attr(value)
                : detoast_attr_slice(value, static_cast<int32>(offset), static_cast<int32>(length));
    MemoryContextSwitchTo(caller);
    return value;
  }));
  if (slice.size() != length)
    throw Error(Fault::kDamaged, "stored curve is not as long as it says");
  return slice;
}

void Operand::fetch_all(bool in_slices) {
  Buffer<std::byte> all(work_, size_ + VARHDRSZ);
  SET_VARSIZE(all.data(), all.size());
  const std::size_t step = in_slices ? kSlice : size_;
  for (std::size_t done = 0; done < size_; done += step) {
    const Bytes slice = fetch(done, std::min(step, size_ - done));
    copy_polling(work_, slice.data(), slice.size(), all.data() + VARHDRSZ + done);
  }
  // The prepared curve can then take this memory, which is in the cache.
  in_server([&] { MemoryContextReset(scratch_); });
  fetched_ = std::move(all);
}

}  // namespace frechet::pg
