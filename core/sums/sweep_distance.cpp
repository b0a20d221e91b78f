#include "core/sums/sweep_distance.h"

#include "core/morphing/cheapest_path.h"
#include "core/morphing/coarse_to_fine_morphing.h"
#include "core/morphing/refinement.h"
#include "core/sums/cell_kernels.h"
#include "core/sums/mean_length.h"
#include "core/sums/remaining_cost.h"

namespace frechet {

namespace {

// The leash integrated over one step, in which each point stays inside an edge.
template <int D>
double price(const Curve<D>& a, const Curve<D>& b, Space space, const Step& from, const Step& to) {
  const double travel = norm(a.at(to.a) - a.at(from.a)) + norm(b.at(to.b) - b.at(from.b));
  return travel *
         length_of_chord(space, mean_length(a.at(from.a) - b.at(from.b), a.at(to.a) - b.at(to.b)));
}

// A cell holds the costs of its right and top portals.
template <int D>
class SweepRule {
 public:
  enum Entry : unsigned { kLeft, kBottom };
  enum Exit : unsigned { kRight, kTop };
  struct Cell {
    double right = kInfinity;
    double top = kInfinity;
    [[nodiscard]] double cost() const { return std::min(right, top); }
  };

  SweepRule(Work& work, const Subdivision<D>& a, const Subdivision<D>& b, Space space,
            const Clearances& clearances)
      : a_(a),
        b_(b),
        remaining_(work, a, b, clearances),
        a_edges_(work, a),
        b_edges_(work, b),
        run_{a_edges_, b_edges_, space, a.edges(), 0} {}

  [[nodiscard]] std::size_t columns() const { return a_.edges(); }
  [[nodiscard]] std::size_t rows() const { return b_.edges(); }

  [[nodiscard]] double least_to_come(std::size_t i, std::size_t j) const {
    return remaining_.from(i + 1, j + 1);
  }

  // Bit e of `choice` is set if exit e is best reached from the bottom.
  Cell cell(std::size_t i, std::size_t j, const Cell& left, const Cell& below,
            const Cell& /*diagonal*/, std::uint8_t& choice) const {
    // Paths that cost the same are told apart by their order, and not by rounding.
    constexpr double kClearlyLess = 1 - 1e-13;
    if (i != run_.i || j - run_.j >= kRun) price_run(i, j);
    const std::size_t k = j - run_.j;
    const double before = i + j == 0 ? 0 : left.right;
    const Cell by_left{before + prices_[kLeft][kRight][k], before + prices_[kLeft][kTop][k]};
    const Cell by_bottom{below.top + prices_[kBottom][kRight][k],
                         below.top + prices_[kBottom][kTop][k]};
    choice = static_cast<std::uint8_t>(
        static_cast<unsigned>(by_bottom.right < kClearlyLess * by_left.right) << kRight |
        static_cast<unsigned>(by_bottom.top < kClearlyLess * by_left.top) << kTop);
    return {std::min(by_left.right, by_bottom.right), std::min(by_left.top, by_bottom.top)};
  }

  [[nodiscard]] Morphing trace(Work& work, const Choices& choices) const {
    Morphing path(&work);
    path.reserve(columns() + rows() + 1);
    path.push_back(goal());
    Exit exit = kRight;
    for (std::size_t i = columns() - 1, j = rows() - 1; i + j > 0;) {
      work.poll();
      exit = (choices.at(i, j) >> exit & 1U) != 0 ? kTop : kRight;
      append(path, portal(exit == kTop ? kBottom : kLeft, i, j));
      --(exit == kTop ? j : i);
    }
    append(path, {});
    std::reverse(path.begin(), path.end());
    return path;
  }

 private:
  [[nodiscard]] Step goal() const { return {a_.curve().end(), b_.curve().end()}; }
  [[nodiscard]] Step portal(Entry side, std::size_t i, std::size_t j) const {
    if (side == kLeft) return {a_.position(i), b_.nearest(j, a_.vertex(i)).position};
    return {a_.nearest(i, b_.vertex(j)).position, b_.position(j)};
  }

  void price_run(std::size_t i, std::size_t j) const {
    run_.i = i;
    run_.j = j;
    price_portals(run_, prices_);
    if (i + j == 0) price_corner(0, 0);
    if (i + 1 == columns() && j + kRun >= rows()) price_corner(i, rows() - 1);
  }

  // The first cell is entered, and the last one left, at a corner instead of a portal.
  void price_corner(std::size_t i, std::size_t j) const {
    const bool last = i + 1 == columns() && j + 1 == rows();
    for (const Entry entry : {kLeft, kBottom}) {
      for (const Exit exit : {kRight, kTop}) {
        const Step from = i + j == 0 ? Step{} : portal(entry, i, j);
        const Step to = last             ? goal()
                        : exit == kRight ? portal(kLeft, i + 1, j)
                                         : portal(kBottom, i, j + 1);
        prices_[entry][exit][j - run_.j] = price(a_.curve(), b_.curve(), run_.space, from, to);
      }
    }
  }

  const Subdivision<D>& a_;
  const Subdivision<D>& b_;
  RemainingCost remaining_;
  EdgeColumns<D> a_edges_;
  EdgeColumns<D> b_edges_;
  // The last run that was priced.
  mutable CellRun<D> run_;
  mutable RunPrices prices_{};
};

// Paths along the grid lines. A line costs its length times the least leash of the cells beside it.
template <int D>
class FlatRule {
 public:
  struct Cell {
    double sum = kInfinity;
    double least = -1;  // of the cell above and to the right, if it is known
    [[nodiscard]] double cost() const { return sum; }
  };

  FlatRule(Work& work, const Subdivision<D>& a, const Subdivision<D>& b, Space space,
           const Clearances& clearances)
      : remaining_(work, a, b, clearances),
        a_edges_(work, a),
        b_edges_(work, b),
        space_(space),
        columns_(a.edges() + 1),
        rows_(b.edges() + 1) {}

  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] double least_to_come(std::size_t i, std::size_t j) const {
    return remaining_.from(i, j);
  }

  Cell cell(std::size_t i, std::size_t j, const Cell& left, const Cell& below, const Cell& diagonal,
            std::uint8_t& /*choice*/) const {
    const double corner = least(i - 1, j - 1, diagonal);
    double sum = i + j == 0 ? 0 : kInfinity;
    if (left.sum < kInfinity)
      sum = left.sum + a_edges_.length()[i - 1] * std::min(corner, left.least);
    if (below.sum < kInfinity)
      sum = std::min(sum, below.sum + b_edges_.length()[j - 1] * std::min(corner, below.least));
    return {sum, least(i, j, {})};
  }

 private:
  struct Run {
    std::size_t i = std::numeric_limits<std::size_t>::max();
    std::size_t j = 0;
    RunValues leashes{};
  };

  [[nodiscard]] double least(std::size_t i, std::size_t j, const Cell& known) const {
    if (known.least >= 0) return known.least;
    if (i >= columns_ - 1 || j >= rows_ - 1) return kInfinity;
    Run& run = runs_[i % 2];
    if (i != run.i || j - run.j >= kRun) {
      std::tie(run.i, run.j) = std::pair(i, j);
      least_leashes<D>({a_edges_, b_edges_, space_, i, j}, run.leashes);
    }
    return run.leashes[j - run.j];
  }

  RemainingCost remaining_;
  EdgeColumns<D> a_edges_;
  EdgeColumns<D> b_edges_;
  Space space_;
  std::size_t columns_;
  std::size_t rows_;
  mutable std::array<Run, 2> runs_;  // the last of an even and of an odd column
};

template <int D>
double cost_of(Work& work, const ScaledPair<D>& pair, Space space, const Morphing& morphing) {
  double cost = 0;
  for (std::size_t k = 1; k < morphing.size(); ++k) {
    work.poll();
    cost += price(pair.a(), pair.b(), space, morphing[k - 1], morphing[k]);
  }
  return cost;
}

template <int D>
std::pair<Subdivision<D>, Subdivision<D>> split_chains(Work& work, const ScaledPair<D>& pair,
                                                       int splits) {
  const auto edges = static_cast<double>(std::max(pair.a().edges(), pair.b().edges()));
  check_vertex_count(std::ldexp(edges, splits) + 1, " after its edges are split",
                     "Use fewer splits, or simplify the curve.");
  std::pair chains{Subdivision<D>(work, pair.a()), Subdivision<D>(work, pair.b())};
  for (int round = 0; round < splits; ++round) {
    chains.first.halve();
    chains.second.halve();
  }
  return chains;
}

// The cost is in the pair's scale.
template <int D>
Sweep scaled_sweep(Work& work, const ScaledPair<D>& pair, Space space, int splits,
                   const Clearances& clearances) {
  auto [a, b] = split_chains(work, pair, splits);
  Sweep best{short_morphing(work, pair), kInfinity};
  for (bool first = true, again = true; again; first = false) {
    const SweepRule<D> rule(work, a, b, space, clearances);
    Choices choices(work);
    cheapest(work, rule, Band(work), cost_near(work, rule, a, b, best.morphing), &choices);
    Morphing path = rule.trace(work, choices);
    again = first && refine(work, a, b, path);
    make_monotone(work, path);
    const double cost = cost_of(work, pair, space, path);
    if (cost < best.cost) best = {std::move(path), cost};
  }
  return best;
}

}  // namespace

template <int D>
Sweep sweep(Work& work, const ScaledPair<D>& pair, Space space, int splits) {
  Sweep result = scaled_sweep(work, pair, space, splits, clearances_of(work, pair));
  result.cost = result.cost / pair.scale() / pair.scale();
  return result;
}

template <int D>
Bounds cdtw_bounds(Work& work, const ScaledPair<D>& pair, Space space, int splits) {
  const Clearances clearances = clearances_of(work, pair);
  const auto [morphing, upper] = scaled_sweep(work, pair, space, splits, clearances);
  const auto [a, b] = split_chains(work, pair, splits);
  const FlatRule<D> rule(work, a, b, space, clearances);
  const double bound = std::min(upper, cost_near(work, rule, a, b, morphing));
  const double lower = cheapest(work, rule, Band(work), bound, nullptr).sum;
  return {std::min(lower, upper) / pair.scale() / pair.scale(),
          upper / pair.scale() / pair.scale()};
}

#define FRECHET_INSTANTIATE(D)                                   \
  template Sweep sweep(Work&, const ScaledPair<D>&, Space, int); \
  template Bounds cdtw_bounds(Work&, const ScaledPair<D>&, Space, int);
FRECHET_INSTANTIATE(2)
FRECHET_INSTANTIATE(3)

}  // namespace frechet
