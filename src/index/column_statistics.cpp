#include "src/index/column_statistics.h"

#include "src/index/query_curve.h"
#include "src/types/statistics.h"

extern "C" {
#include <utils/lsyscache.h>
}

namespace frechet::pg {
namespace {

// The numbers last as long as the planner's memory.
std::span<const float> numbers_of(const VariableStatData& column, int kind) {
  AttStatsSlot slot;
  if (column.statsTuple == nullptr || !column.acl_ok ||
      !get_attstatsslot(&slot, column.statsTuple, kind, InvalidOid, ATTSTATSSLOT_NUMBERS)) {
    return {};
  }
  return {slot.numbers, static_cast<std::size_t>(slot.nnumbers)};
}

template <class Record>
std::span<const Record> as_records(std::span<const float> numbers) {
  return {reinterpret_cast<const Record*>(numbers.data()), numbers.size_bytes() / sizeof(Record)};
}

std::optional<Closeness> of_hierarchies(const VariableStatData& column, double distance) {
  const auto shares = as_records<PairShare>(numbers_of(column, kPairSharesKind));
  const auto header = as_records<SampleHeader>(numbers_of(column, kSignaturesKind));
  if (shares.empty() || header.empty()) return {};
  const double sampled = header[0].rows;
  const double halvings = std::max(shares[0].exponent - std::log2(distance), 0.0);
  const double past_last = halvings - static_cast<double>(shares.size() - 1);
  if (past_last >= 0) {
    // A share that the sample could not tell from none goes on falling; one of copies does not.
    const PairShare& last = shares.back();
    const bool copies = shares.size() > 1 && last.candidates * sampled * sampled > 100 &&
                        last.candidates > 0.9 * shares[shares.size() - 2].candidates;
    const double fall = copies ? 1 : std::pow(4, -past_last);
    return Closeness{last.candidates * fall, last.passing, last.partnered * fall, sampled};
  }
  const auto above = static_cast<std::size_t>(halvings);
  const auto between = [&](float PairShare::*share) {
    const double from = shares[above].*share;
    return from * std::pow(shares[above + 1].*share / from, halvings - std::floor(halvings));
  };
  return Closeness{between(&PairShare::candidates), between(&PairShare::passing),
                   between(&PairShare::partnered), sampled};
}

// The start of PostGIS's histogram of boxes (ND_STATS); the counts of its cells follow.
struct BoxHistogram {
  float dimensions;
  std::array<float, 4> cells;
  std::array<float, 4> low;
  std::array<float, 4> high;
  std::array<float, 6> totals;
};

// PostGIS knows only where rows lie, so two are taken to be alike if their starts are close and,
// independently, their ends.
std::optional<Closeness> of_postgis(const VariableStatData& column, double distance) {
  if (column.statsTuple == nullptr) return {};
  constexpr int kAllAxesKind = 102;
  constexpr int kPlanarKind = 103;
  const bool geography = getBaseType(column.atttype) == postgis_type(Spatial::kGeography);
  const std::span<const float> numbers = numbers_of(column, geography ? kAllAxesKind : kPlanarKind);
  if (numbers.size_bytes() <= sizeof(BoxHistogram)) return {};
  const BoxHistogram& histogram = as_records<BoxHistogram>(numbers)[0];
  // Geography lies on the unit sphere, which crosses a cell about along its two longer sides.
  std::array<double, 3> sides{};
  for (int k = 0; k < (geography ? 3 : 2); ++k)
    sides[k] = (double{histogram.high[k]} - histogram.low[k]) / histogram.cells[k];
  std::ranges::sort(sides);
  double sum = 0;
  double squares = 0;
  for (const double count : numbers.subspan(sizeof(BoxHistogram) / sizeof(float))) {
    sum += count;
    squares += square(count);
  }
  const double area = sides[1] * sides[2] * square(sum) / squares;
  if (!(area > 0) || !std::isfinite(area)) return {};
  const double radius = geography ? distance / kEquatorialRadius : distance;
  return Closeness{square(std::min(std::numbers::pi * square(radius) / area, 1.0)), 1};
}

}  // namespace

std::optional<Closeness> closeness_of(const VariableStatData& column, double distance) {
  if (const std::optional<Closeness> found = of_hierarchies(column, distance)) return found;
  std::optional<Closeness> found = of_postgis(column, distance);
  // Tracks repeat their routes, which a histogram does not show.
  if (found && column.rel != nullptr)
    found->candidates += kUsualPartners / std::max(column.rel->tuples, kFewRows);
  return found;
}

std::optional<SampledShare> sampled_share(const VariableStatData& column, Datum curve,
                                          double distance) {
  constexpr std::size_t kHeader = sizeof(SampleHeader) / sizeof(float);
  const std::span<const float> numbers = numbers_of(column, kSignaturesKind);
  if (numbers.size() <= kHeader) return {};
  const SampleHeader& header = as_records<SampleHeader>(numbers)[0];
  Signature row{static_cast<Space>(static_cast<int>(header.space)),
                false,
                static_cast<int32>(header.srid),
                {}};
  std::optional<Signature> query;
  FmgrInfo site{};
  site.fn_mcxt =
      AllocSetContextCreate(CurrentMemoryContext, "frechet estimate", ALLOCSET_SMALL_SIZES);
  Call::run_at(site, [&](Call& call) {
    in_each_space(call, curve, [&](Track& track) {
      if (track.space() == row.space && track.layout().srid == row.srid) query = track.signature();
    });
  });
  MemoryContextDelete(site.fn_mcxt);
  if (!query) return {};
  if (query->empty) return SampledShare{0, 0};
  const std::size_t features = feature_count(row.space);
  double rows = 0;
  double near = 0;
  for (std::size_t at = kHeader; at + features <= numbers.size(); at += features) {
    std::copy_n(&numbers[at], features, row.features.begin());
    rows += 1;
    near += distance_at_least(row, *query) <= distance ? 1 : 0;
  }
  return SampledShare{near / rows, 1 / rows};
}

}  // namespace frechet::pg
