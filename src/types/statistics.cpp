// ANALYZE for frechet_hierarchy: the server's usual statistics, and ours beside them.
#include "src/types/statistics.h"

#include <cstring>

#include "core/base/error.h"
#include "core/index/floats.h"
#include "src/call/call.h"

extern "C" {
#include <commands/vacuum.h>
}

namespace frechet::pg {
namespace {

// The server samples 300 rows for each unit of the statistics target; 3 of them are kept.
constexpr int kRowsPerSignature = 100;

struct Standard {
  AnalyzeAttrComputeStatsFunc compute;
  void* data;
};

void add_slot(VacAttrStats& stats, int kind, Bytes numbers) {
  const int16* free = std::ranges::find(stats.stakind, 0);
  if (free == std::end(stats.stakind)) return;
  const auto slot = free - std::begin(stats.stakind);
  in_server([&] {
    stats.stanumbers[slot] =
        static_cast<float4*>(MemoryContextAlloc(stats.anl_context, numbers.size()));
  });
  std::memcpy(stats.stanumbers[slot], numbers.data(), numbers.size());
  stats.stakind[slot] = static_cast<int16>(kind);
  stats.numnumbers[slot] = static_cast<int>(numbers.size() / sizeof(float4));
}

void store(Work& work, VacAttrStats& stats, const PairStatistics& found) {
  if (found.shares.empty()) return;
  add_slot(stats, kPairSharesKind, std::as_bytes(std::span(found.shares)));
  const Signature& first = found.signatures.front();
  Vector<float> numbers({static_cast<float>(first.space), static_cast<float>(first.srid),
                         static_cast<float>(found.signatures.size())},
                        &work);
  const std::size_t kept =
      std::min<std::size_t>(found.signatures.size(), stats.minrows / kRowsPerSignature);
  for (const Signature& signature : std::span(found.signatures).first(kept)) {
    for (std::size_t k = 0; k < feature_count(first.space); ++k)
      numbers.push_back(
          static_cast<float>(std::clamp(signature.features[k], -kFloatMax, kFloatMax)));
  }
  add_slot(stats, kSignaturesKind, std::as_bytes(std::span(numbers)));
}

void gather(Call& call, VacAttrStats& stats, AnalyzeAttrFetchFunc fetch, int rows) {
  const auto load = [&](std::size_t row) -> std::shared_ptr<Track> {
    bool is_null = false;
    const Datum datum = in_server([&] { return fetch(&stats, static_cast<int>(row), &is_null); });
    if (is_null) return nullptr;
    const auto operand =
        std::make_shared<Operand>(call.work(), call.scratch(), "row", bytes_of(datum), false);
    return {operand, &operand->track(operand->space())};
  };
  try {
    store(call.work(), stats, gather_pair_statistics(call.work(), rows, load));
  } catch (const Error& error) {
    // A low memory limit or a damaged row must not cost the table its other statistics.
    in_server([&] {
      ereport(WARNING, (errmsg("no statistics on distances were gathered: %s", error.what())));
    });
  }
}

void compute(VacAttrStats* stats, AnalyzeAttrFetchFunc fetch, int rows, double total_rows) {
  auto* standard = static_cast<Standard*>(stats->extra_data);
  stats->extra_data = standard->data;
  standard->compute(stats, fetch, rows, total_rows);
  stats->extra_data = standard;
  FmgrInfo site{};
  site.fn_mcxt = CurrentMemoryContext;
  Call::run_at(site, [&](Call& call) { gather(call, *stats, fetch, rows); });
}

}  // namespace

extern "C" {
PGDLLEXPORT Datum frechet_hierarchy_analyze(PG_FUNCTION_ARGS) {
  auto* stats = reinterpret_cast<VacAttrStats*>(PG_GETARG_POINTER(0));
  if (!std_typanalyze(stats)) PG_RETURN_BOOL(false);
  stats->extra_data =
      new (palloc(sizeof(Standard))) Standard{stats->compute_stats, stats->extra_data};
  stats->compute_stats = compute;
  PG_RETURN_BOOL(true);
}
PG_FUNCTION_INFO_V1(frechet_hierarchy_analyze);
}

}  // namespace frechet::pg
