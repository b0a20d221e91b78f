#include "core/track/cluster.h"

#include "core/tests/support/reference.h"

namespace frechet::test {
namespace {

// Trips along a few routes, and all their distances by the reference.
struct Table {
  Table(std::uint64_t seed, std::size_t rows) {
    Random random(seed);
    const std::array routes{random.route<2>(3), random.route<2>(3), random.route<2>(4)};
    while (lines.size() < rows)
      lines.push_back(transformed(routes[random.below(3)], 1, random.point<2>(1.5)));
    for (const Line<2>& a : lines) {
      apart.emplace_back();
      for (const Line<2>& b : lines) apart.back().push_back(Reference(a, b).frechet());
    }
  }

  RowLoader loader(Work& work) const {
    return [this, &work](std::size_t row) {
      // A Track cannot be moved
      return std::shared_ptr<Track>(new Track(track_of(work, lines[row])));
    };
  }

  std::vector<Line<2>> lines;
  std::vector<std::vector<double>> apart;
};

std::vector<std::int32_t> plain_dbscan(const Table& table, double eps, std::ptrdiff_t min_points) {
  const std::size_t rows = table.lines.size();
  const auto is_core = [&](std::size_t p) {
    return std::ranges::count_if(table.apart[p], [&](double d) { return d <= eps; }) >= min_points;
  };
  // Every core takes the least number among its core neighbours until nothing changes.
  std::vector<std::int32_t> labels(rows, kNoCluster);
  for (std::size_t p = 0; p < rows; ++p)
    labels[p] = is_core(p) ? static_cast<std::int32_t>(p) : kNoCluster;
  const std::vector<std::int32_t> cores = labels;
  for (std::size_t round = 0; round < rows * rows; ++round) {
    const std::size_t p = round % rows;
    for (std::size_t q = 0; q < rows; ++q) {
      if (cores[q] == kNoCluster || table.apart[p][q] > eps) continue;
      labels[p] = cores[p] == kNoCluster ? labels[q] : std::min(labels[p], labels[q]);
      if (cores[p] == kNoCluster) break;
    }
  }
  std::vector<std::int32_t> seen;
  for (std::int32_t& label : labels) {
    if (label == kNoCluster) continue;
    if (std::ranges::find(seen, label) == seen.end()) seen.push_back(label);
    label = static_cast<std::int32_t>(std::ranges::find(seen, label) - seen.begin());
  }
  return labels;
}

TEST(Dbscan, EqualsThePlainAlgorithmEvenWhenTheCacheIsSmall) {
  const Table table(1, 70);
  for (const std::size_t limit : {50'000, 1 << 30}) {
    for (const int min_points : {1, 3, 5}) {
      Work work(limit);
      const Vector<std::int32_t> found =
          cluster_dbscan(work, 70, table.loader(work), 0.6, min_points);
      EXPECT_EQ(std::vector(found.begin(), found.end()), plain_dbscan(table, 0.6, min_points));
    }
  }
}

TEST(Kcenter, EqualsThePlainTraversal) {
  const Table table(2, 50);
  std::vector<double> radius(50, kInfinity);
  std::vector<std::int32_t> expected(50);
  for (std::int32_t centres = 1; centres <= 12; ++centres) {
    const auto centre = static_cast<std::size_t>(std::ranges::max_element(radius) - radius.begin());
    for (std::size_t p = 0; p < 50; ++p) {
      if (table.apart[p][centre] < radius[p])
        std::tie(radius[p], expected[p]) = std::pair(table.apart[p][centre], centres - 1);
    }
    Work work;
    const Vector<std::int32_t> found = cluster_kcenter(work, 50, table.loader(work), centres);
    EXPECT_EQ(std::vector(found.begin(), found.end()), expected);
  }
}

}  // namespace
}  // namespace frechet::test
