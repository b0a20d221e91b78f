#include "core/sums/sample_lattice.h"

#include "core/sums/diagonal_kernels.h"

namespace frechet {

Vector<Index> band_starts(Work& work, const Vector<SamplePair>& guide, std::size_t width) {
  Vector<Index> starts(&work);
  starts.reserve(std::size_t{guide.back().i} + guide.back().j + 1);
  SamplePair at{0, 0};
  const auto add = [&] {
    work.poll();
    const std::size_t diagonal = starts.size();
    starts.push_back(
        static_cast<Index>(std::max(at.i - std::min<std::size_t>(at.i, width / 2),
                                    diagonal - std::min<std::size_t>(diagonal, guide.back().j))));
  };
  add();
  for (const SamplePair& next : guide) {
    // Whichever is farther behind moves.
    while (at.i < next.i || at.j < next.j) {
      ++(next.i - at.i > next.j - at.j ? at.i : at.j);
      add();
    }
  }
  return starts;
}

namespace {

// Writes the axes of the samples, and half of the length that leads to each.
template <int D>
void spread(Work& work, const Vector<Sample<D>>& samples, bool reversed,
            const std::array<double*, D + 1>& columns) {
  for (std::size_t k = 0; k < samples.size(); ++k) {
    work.poll();
    const std::size_t at = reversed ? samples.size() - 1 - k : k;
    for (int axis = 0; axis < D; ++axis) columns[axis][at] = samples[k].point[axis];
    columns[D][at] = k == 0 ? 0 : (samples[k].length - samples[k - 1].length) / 2;
  }
}

}  // namespace

template <int D>
Vector<SamplePair> cheapest_near(Work& work, const Vector<Sample<D>>& a, const Vector<Sample<D>>& b,
                                 const Vector<SamplePair>& guide, std::size_t width,
                                 double joint_share) {
  const PaddedColumns<D + 1> a_columns(work, a.size(), 0);
  const PaddedColumns<D + 1> b_columns(work, b.size(), 0);
  spread<D>(work, a, false, a_columns);
  spread<D>(work, b, true, b_columns);
  width = std::max(width / kGroup, std::size_t{1}) * kGroup;
  const Vector<Index> starts = band_starts(work, guide, width);
  const std::size_t groups = std::min(width, a.size() + kGroup - 1) / kGroup;
  const Buffer<GroupMoves> moves(work, starts.size() * groups);
  integrate_band<D>(work,
                    {a_columns, b_columns, a.size(), b.size(), starts.data(), groups, joint_share},
                    moves.data());

  Vector<SamplePair> path(&work);
  path.reserve(starts.size());
  for (SamplePair at = guide.back();;) {
    work.poll();
    path.push_back(at);
    const std::size_t diagonal = std::size_t{at.i} + at.j;
    if (diagonal == 0) break;
    const std::size_t offset = at.i - starts[diagonal];
    const GroupMoves group = moves[diagonal * groups + offset / kGroup];
    const unsigned only_b = group.only_b >> offset % kGroup & 1U;
    const unsigned only_a = group.only_a >> offset % kGroup & 1U & ~only_b;
    at = {at.i - 1 + only_b, at.j - 1 + only_a};
  }
  std::reverse(path.begin(), path.end());
  return path;
}

template Vector<SamplePair> cheapest_near(Work&, const Vector<Sample<2>>&, const Vector<Sample<2>>&,
                                          const Vector<SamplePair>&, std::size_t, double);
template Vector<SamplePair> cheapest_near(Work&, const Vector<Sample<3>>&, const Vector<Sample<3>>&,
                                          const Vector<SamplePair>&, std::size_t, double);

}  // namespace frechet
