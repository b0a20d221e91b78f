// Equality, ordering and hashing of frechet_hierarchy.
//
// They look only at the space and at the bytes of the original, never at the stored format, so
// B-tree and hash indexes outlast a change of format. The order has no geometric meaning.
#include <cstring>
#include <tuple>

#include "core/storage/ewkb.h"
#include "src/call/call.h"

extern "C" {
#include <common/hashfn.h>
}

namespace frechet::pg {
namespace {

// Not kept at the call site: the server keeps some sites of these functions for good.
class Value {
 public:
  Value(const Call& call, int position)
      : work_(call.work()),
        operand_(work_, call.scratch(), "value", bytes_of(call.datum(position)), false),
        track_(operand_.track(operand_.space())) {}

  [[nodiscard]] auto kind() const { return std::tuple(track_.space(), track_.layout().srid); }
  [[nodiscard]] Buffer<std::byte> original() const { return write_ewkb(work_, track_.shape()); }

 private:
  Work& work_;
  Operand operand_;
  Track& track_;
};

int compare(const Call& call) {
  if (std::ranges::equal(bytes_of(call.datum(0)), bytes_of(call.datum(1)))) return 0;
  const Value a(call, 0);
  const Value b(call, 1);
  if (a.kind() != b.kind()) return a.kind() < b.kind() ? -1 : 1;
  const Buffer<std::byte> p = a.original();
  const Buffer<std::byte> q = b.original();
  if (p.size() != q.size()) return p.size() < q.size() ? -1 : 1;
  return std::clamp(std::memcmp(p.data(), q.data(), p.size()), -1, 1);
}

uint64 hash(const Call& call, uint64 seed) {
  const Value value(call, 0);
  const Buffer<std::byte> bytes = value.original();
  return hash_bytes_extended(reinterpret_cast<const unsigned char*>(bytes.data()),
                             static_cast<int>(bytes.size()), seed) ^
         static_cast<uint64>(std::get<Space>(value.kind()));
}

}  // namespace

FRECHET_FUNCTION(frechet_hierarchy_cmp) { return Int32GetDatum(compare(call)); }
FRECHET_FUNCTION(frechet_hierarchy_eq) { return BoolGetDatum(compare(call) == 0); }
FRECHET_FUNCTION(frechet_hierarchy_ne) { return BoolGetDatum(compare(call) != 0); }
FRECHET_FUNCTION(frechet_hierarchy_lt) { return BoolGetDatum(compare(call) < 0); }
FRECHET_FUNCTION(frechet_hierarchy_le) { return BoolGetDatum(compare(call) <= 0); }
FRECHET_FUNCTION(frechet_hierarchy_gt) { return BoolGetDatum(compare(call) > 0); }
FRECHET_FUNCTION(frechet_hierarchy_ge) { return BoolGetDatum(compare(call) >= 0); }

FRECHET_FUNCTION(frechet_hierarchy_hash) {
  return UInt32GetDatum(static_cast<uint32>(hash(call, 0)));
}
FRECHET_FUNCTION(frechet_hierarchy_hash_extended) {
  return UInt64GetDatum(hash(call, DatumGetUInt64(call.datum(1))));
}

}  // namespace frechet::pg
