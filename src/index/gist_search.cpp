// How gist_frechet_ops is searched: for curves within a distance, and in the order of distance.
//
// The two support functions run for every entry visited and cannot fail, so they skip the guard.
#include "src/call/operand_cache.h"
#include "src/index/gist_key.h"
#include "src/index/index_copy.h"
#include "src/index/probe.h"
#include "src/index/query_curve.h"
#include "src/index/strategies.h"

namespace frechet::pg {
namespace {

// No key is comparable with this, so all are let through.
constexpr Signature kUnknown{Space::kPlane, false, -1, {}};

[[gnu::noinline]] bool may_meet_carefully(FunctionCallInfo fcinfo) {
  Key room;
  return probe_at(PG_GETARG_DATUM(1)).may_meet(key_to_search(fcinfo, GIST_CONSISTENT_PROC, room));
}

// Curves in which these are the same have the same signature.
Bytes identifying_bytes(Datum curve) {
  const Bytes bytes = bytes_of(curve);
  const auto* value = reinterpret_cast<const varlena*>(bytes.data());
  if (VARATT_IS_EXTENDED(value) || mark_of(value) != Mark::kHierarchy) return bytes;
  return bytes.first(std::min(bytes.size(), VARHDRSZ + Hierarchy::kFirstRead));
}

// The query curve of an ordered scan.
class Ordering {
 public:
  struct Bound {
    double distance;
    // If not, the server leaves the distance until the row has passed all filters and policies.
    bool can_measure;
  };

  static Ordering& of(FunctionCallInfo info) {
    FmgrInfo& function = *info->flinfo;
    if (function.fn_extra == nullptr) {
      function.fn_extra =
          new (MemoryContextAlloc(function.fn_mcxt, sizeof(Ordering))) Ordering(function.fn_mcxt);
    }
    return *static_cast<Ordering*>(function.fn_extra);
  }

  // A long curve is costly to compare with the last, and cannot change in the middle of a page.
  void take(Datum curve, const GISTENTRY& entry) {
    const bool same_page = entry.page == page_ && entry.offset == offset_ + 1 && curve == curve_;
    std::tie(page_, offset_, curve_) = std::tuple(entry.page, entry.offset, curve);
    if (same_page) return;
    Call::run_at(site_, [&](Call& call) {
      const Bytes bytes = identifying_bytes(curve);
      if (copy_ != nullptr && copy_size_ == bytes.size() &&
          std::memcmp(copy_, bytes.data(), bytes.size()) == 0)
        return;
      in_server([&] {
        if (copy_ != nullptr) pfree(std::exchange(copy_, nullptr));
        copy_ = MemoryContextAlloc(site_.fn_mcxt, bytes.size());
      });
      std::memcpy(copy_, bytes.data(), copy_size_ = bytes.size());
      signatures_.fill(kUnknown);
      outcomes_ = in_each_space(call, curve, [&](Track& track) {
        signatures_[static_cast<std::size_t>(track.space())] = track.signature();
      });
    });
  }

  [[nodiscard]] Bound bound(const Key& key) const {
    const auto space = static_cast<std::size_t>(key.space);
    const Signature& query = signatures_[space];
    if (key.comparable(query)) return {key.distance_at_least(query), true};
    if (key.empty() || std::ranges::any_of(signatures_, &Signature::empty))
      return {kInfinity, false};
    if ((key.traits & Key::kNoCurve) != 0 || outcomes_ == kAllInvalid) return {0, false};
    if ((key.flags & Key::kMixed) != 0 || outcomes_[space] == Outcome::kTooLarge) return {0, true};
    // The SRIDs or the spaces differ, though a planar row may yet be taken in the query's space.
    return {0, outcomes_[space] == Outcome::kInvalid && key.space == Space::kPlane &&
                   (key.traits & Key::kOneSpace) == 0};
  }

 private:
  static constexpr std::array kAllInvalid{Outcome::kInvalid, Outcome::kInvalid, Outcome::kInvalid};

  explicit Ordering(MemoryContext context) { site_.fn_mcxt = context; }

  FmgrInfo site_{};
  Page page_ = nullptr;
  OffsetNumber offset_ = 0;
  Datum curve_ = 0;
  void* copy_ = nullptr;
  std::size_t copy_size_ = 0;
  std::array<Signature, 3> signatures_{};
  std::array<Outcome, 3> outcomes_{};
};

}  // namespace

FRECHET_FUNCTION(frechet_make_probe) {
  const double distance = DatumGetFloat8(call.datum(1));
  static const Neighbourhood kEverywhere(kUnknown, kInfinity);
  auto* probe = new (allocate(sizeof(Probe))) Probe{0, {kEverywhere, kEverywhere, kEverywhere}};
  SET_VARSIZE(probe, sizeof(Probe));
  const auto add = [&](const Signature& signature) {
    const Neighbourhood neighbourhood(signature, distance);
    if (signature.empty) probe->by_space.fill(neighbourhood);
    probe->by_space[static_cast<std::size_t>(signature.space)] = neighbourhood;
  };
  if (!(distance >= 0)) return PointerGetDatum(probe);
  if (const Signature* shelved = OperandCache::shelved_signature(call.datum(0))) {
    add(*shelved);
  } else {
    in_each_space(call, call.datum(0), [&](Track& track) { add(track.signature()); });
  }
  return PointerGetDatum(probe);
}

// The operator that the index answers; the server runs it on a row that changed during the query.
FRECHET_FUNCTION(frechet_may_be_within) {
  return BoolGetDatum(probe_at(call.datum(1)).may_meet(key_of_row(call, call.datum(0))));
}

// The operators that stand in for PostGIS's.
FRECHET_FUNCTION(frechet_lets_through) {
  (void)call;
  return BoolGetDatum(true);
}

extern "C" {

PGDLLEXPORT Datum frechet_gist_consistent(PG_FUNCTION_ARGS) {
  *reinterpret_cast<bool*>(PG_GETARG_POINTER(4)) = false;
  if (PG_GETARG_UINT16(2) != kMayBeWithin) PG_RETURN_BOOL(true);
  const Key* key = plain_key(reinterpret_cast<GISTENTRY*>(PG_GETARG_POINTER(0))->key);
  if (key != nullptr && key->is_far_from(probe_at(PG_GETARG_DATUM(1)).in(key->space)))
    PG_RETURN_BOOL(false);
  PG_RETURN_BOOL(may_meet_carefully(fcinfo));
}
PG_FUNCTION_INFO_V1(frechet_gist_consistent);

PGDLLEXPORT Datum frechet_gist_distance(PG_FUNCTION_ARGS) {
  if (PG_GETARG_UINT16(2) == kCopyKeys) return IndexCopy::take_key(fcinfo);
  Ordering& ordering = Ordering::of(fcinfo);
  ordering.take(PG_GETARG_DATUM(1), *reinterpret_cast<GISTENTRY*>(PG_GETARG_POINTER(0)));
  Key room;
  const Ordering::Bound bound = ordering.bound(key_to_search(fcinfo, GIST_DISTANCE_PROC, room));
  *reinterpret_cast<bool*>(PG_GETARG_POINTER(4)) = bound.can_measure;
  PG_RETURN_FLOAT8(bound.distance);
}
PG_FUNCTION_INFO_V1(frechet_gist_distance);
}

}  // namespace frechet::pg
