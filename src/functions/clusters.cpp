// The window functions that cluster curves.
#include <memory>

#include "core/track/cluster.h"
#include "src/call/arguments.h"
#include "src/call/call.h"
#include "src/functions/share_argument.h"

extern "C" {
#include <windowapi.h>
}

namespace frechet::pg {
namespace {

// The curves of a partition as they were passed. The server keeps rows in a store that is slow to
// read out of order.
class Partition {
 public:
  Partition(const Call& call, WindowObject window, std::size_t rows)
      : call_(call), datums_(&call.work()) {
    datums_.reserve(rows);
    for (std::size_t row = 0; row < rows; ++row) {
      bool is_null = false;
      const Datum datum = in_server([&] {
        MemoryContextReset(call.scratch());
        MemoryContext caller = MemoryContextSwitchTo(call.scratch());
        const Datum value = WinGetFuncArgInPartition(window, 0, static_cast<int>(row),
                                                     WINDOW_SEEK_HEAD, false, &is_null, nullptr);
        MemoryContextSwitchTo(caller);
        return value;
      });
      datums_.emplace_back();
      if (is_null) continue;
      const Bytes bytes = bytes_of(datum);
      datums_.back() = Buffer<std::byte>(call.work(), bytes.size());
      copy_polling(call.work(), bytes.data(), bytes.size(), datums_.back().data());
    }
  }

  std::shared_ptr<Track> operator()(std::size_t row) {
    if (datums_[row].size() == 0) return nullptr;
    const auto operand = std::allocate_shared<Operand>(
        std::pmr::polymorphic_allocator<>(&call_.work()), call_.work(), call_.scratch(),
        "argument curve", Bytes(datums_[row].data(), datums_[row].size()), expect_whole_);
    expect_whole_ = operand->mark() != Mark::kHierarchy;
    return {operand, &operand->track(operand->space())};
  }

 private:
  const Call& call_;
  Vector<Buffer<std::byte>> datums_;
  bool expect_whole_ = false;
};

// Clusters the partition when its first row is asked for, with that row's other arguments.
template <std::size_t kOptions, class Cluster>
Datum cluster_number(Call& call, Cluster cluster) {
  auto* window = reinterpret_cast<WindowObject>(call.info()->context);
  const auto rows =
      static_cast<std::size_t>(in_server([&] { return WinGetPartitionRowCount(window); }));
  const auto current = static_cast<std::size_t>(WinGetCurrentPosition(window));
  // Numbers are kept plus one, because the memory starts as zeros and that must mean NULL.
  auto* numbers = static_cast<int32*>(
      in_server([&] { return WinGetPartitionLocalMemory(window, rows * sizeof(int32)); }));
  if (current == 0) {
    std::array<Datum, kOptions> options{};
    for (std::size_t k = 0; k < kOptions; ++k) {
      bool is_null = false;
      options[k] = in_server(
          [&] { return WinGetFuncArgCurrent(window, static_cast<int>(k + 1), &is_null); });
      if (is_null) return call.null();
    }
    Partition partition(call, window, rows);
    std::ranges::transform(cluster(rows, std::ref(partition), options), numbers,
                           [](int32 label) { return label - kNoCluster; });
  }
  return numbers[current] == 0 ? call.null() : Int32GetDatum(numbers[current] + kNoCluster);
}

}  // namespace

FRECHET_FUNCTION(frechet_cluster_dbscan) {
  return cluster_number<2>(call, [&](std::size_t rows, const RowLoader& load, const auto& options) {
    const double eps = number_at_least(0, "eps", options[0]);
    return cluster_dbscan(call.work(), rows, load, eps,
                          integer_at_least(0, "minpoints", options[1]));
  });
}

FRECHET_FUNCTION(frechet_cluster_kcenter) {
  return cluster_number<1>(call, [&](std::size_t rows, const RowLoader& load, const auto& options) {
    return cluster_kcenter(call.work(), rows, load, integer_at_least(1, "k", options[0]));
  });
}

FRECHET_FUNCTION(frechet_cluster_leader) {
  return cluster_number<1>(call, [&](std::size_t rows, const RowLoader& load, const auto& options) {
    return cluster_leader(call.work(), rows, load, number_at_least(0, "distance", options[0]));
  });
}

FRECHET_FUNCTION(frechet_cluster_routes) {
  return cluster_number<2>(call, [&](std::size_t rows, const RowLoader& load, const auto& options) {
    const double distance = number_at_least(0, "distance", options[0]);
    return cluster_routes(call.work(), rows, load, distance, share_argument(options[1]));
  });
}

}  // namespace frechet::pg
