#include "core/sums/sweep_distance.h"

#include "core/distance/distance.h"
#include "core/morphing/cheapest_path.h"
#include "core/morphing/coarse_to_fine_morphing.h"
#include "core/morphing/retractable_morphing.h"
#include "core/sums/mean_length.h"

namespace frechet {

namespace {

// A point of a cell, as parameters along its two edges.
struct Spot {
  double s;
  double t;
};

template <int D>
class CellSurface {
 public:
  CellSurface(const Segment<D>& a, const Segment<D>& b)
      : a_{a.from - b.from, a.along},
        b_{{}, b.along},
        a_length_(norm(a.along)),
        b_length_(norm(b.along)) {}

  [[nodiscard]] Point<D> leash(Spot at) const {
    return a_.from + at.s * a_.along - at.t * b_.along;
  }
  [[nodiscard]] Spot left() const { return {0, b_.nearest(a_.from)}; }
  [[nodiscard]] Spot right() const { return {1, b_.nearest(a_.from + a_.along)}; }
  [[nodiscard]] Spot bottom() const { return {a_.nearest({}), 0}; }
  [[nodiscard]] Spot top() const { return {a_.nearest(b_.along), 1}; }

  [[nodiscard]] double price(Space space, Spot from, Spot to) const {
    const double travel = std::abs(to.s - from.s) * a_length_ + std::abs(to.t - from.t) * b_length_;
    return travel * length_of_chord(space, mean_length(leash(from), leash(to)));
  }

  // The distance between the two edges.
  [[nodiscard]] double least_leash() const {
    double least2 = kInfinity;
    for (const Spot side : {left(), right(), bottom(), top()})
      least2 = std::min(least2, norm2(leash(side)));
    // Seen along b, the edge a passes b's line at one point; that may be inside the cell.
    const auto flatten = [&](const Point<D>& p) { return p - b_.foot(p) * b_.along; };
    const double s = Segment<D>{flatten(a_.from), flatten(a_.along)}.nearest({});
    return std::sqrt(std::min(least2, b_.distance2(a_.from + s * a_.along)));
  }

 private:
  Segment<D> a_;
  Segment<D> b_;
  double a_length_;
  double b_length_;
};

// A cell holds the costs of its right and top portals.
template <int D>
struct SweepRule {
  enum Exit : unsigned { kRight, kTop };
  struct Cell {
    std::array<double, 2> costs{kInfinity, kInfinity};
    double right_t = 0;
    double top_s = 0;
    [[nodiscard]] double cost() const { return std::min(costs[kRight], costs[kTop]); }
  };

  [[nodiscard]] std::size_t columns() const { return a.edges(); }
  [[nodiscard]] std::size_t rows() const { return b.edges(); }

  // Bit e of `choice` is set if exit e is best reached from the bottom.
  Cell cell(std::size_t i, std::size_t j, const Cell& left, const Cell& below,
            const Cell& /*diagonal*/, std::uint8_t& choice) const {
    const CellSurface<D> surface(a.segment(i), b.segment(j));
    const bool last = i + 1 == columns() && j + 1 == rows();
    const std::array<Spot, 2> exits{last ? Spot{1, 1} : surface.right(),
                                    last ? Spot{1, 1} : surface.top()};
    const double from_left = i + j == 0 ? 0 : left.costs[kRight];
    Cell cell{{kInfinity, kInfinity}, exits[kRight].t, exits[kTop].s};
    choice = 0;
    for (const Exit exit : {kRight, kTop}) {
      double& cost = cell.costs[exit];
      if (from_left < cost) cost = from_left + surface.price(space, {0, left.right_t}, exits[exit]);
      if (below.costs[kTop] >= cost) continue;
      const double other = below.costs[kTop] + surface.price(space, {below.top_s, 0}, exits[exit]);
      if (other < cost)
        std::tie(cost, choice) = std::pair(other, static_cast<std::uint8_t>(choice | 1U << exit));
    }
    return cell;
  }

  [[nodiscard]] Morphing trace(Work& work, const Choices& choices) const {
    Morphing path(&work);
    path.reserve(columns() + rows() + 1);
    path.push_back({a.curve().end(), b.curve().end()});
    Exit exit = kRight;
    for (std::size_t i = columns() - 1, j = rows() - 1; i + j > 0;) {
      work.poll();
      exit = (choices.at(i, j) >> exit & 1U) != 0 ? kTop : kRight;
      if (exit == kTop) {
        append(path, {a.nearest(i, b.vertex(j)).position, b.position(j)});
        --j;
      } else {
        append(path, {a.position(i), b.nearest(j, a.vertex(i)).position});
        --i;
      }
    }
    append(path, {});
    std::reverse(path.begin(), path.end());
    return path;
  }

  const Subdivision<D>& a;
  const Subdivision<D>& b;
  Space space;
};

// Paths along the grid lines. A line costs its length times the least leash of the cells beside it.
template <int D>
struct FlatRule {
  struct Cell {
    double sum = kInfinity;
    double least = -1;  // of the cell above and to the right, if it is known
    [[nodiscard]] double cost() const { return sum; }
  };

  [[nodiscard]] std::size_t columns() const { return a.edges() + 1; }
  [[nodiscard]] std::size_t rows() const { return b.edges() + 1; }

  [[nodiscard]] double least(std::size_t i, std::size_t j, const Cell& known) const {
    if (i >= a.edges() || j >= b.edges()) return kInfinity;
    if (known.least >= 0) return known.least;
    return length_of_chord(space, CellSurface<D>(a.segment(i), b.segment(j)).least_leash());
  }

  Cell cell(std::size_t i, std::size_t j, const Cell& left, const Cell& below, const Cell& diagonal,
            std::uint8_t& /*choice*/) const {
    Cell cell{i + j == 0 ? 0 : kInfinity, least(i, j, {})};
    const double corner = least(i - 1, j - 1, diagonal);
    if (left.sum < kInfinity) {
      cell.sum = left.sum + norm(a.segment(i - 1).along) * std::min(corner, least(i - 1, j, left));
    }
    if (below.sum < kInfinity) {
      const double price = norm(b.segment(j - 1).along) * std::min(corner, least(i, j - 1, below));
      cell.sum = std::min(cell.sum, below.sum + price);
    }
    return cell;
  }

  const Subdivision<D>& a;
  const Subdivision<D>& b;
  Space space;
};

template <int D>
double cost_of(Work& work, const ScaledPair<D>& pair, Space space, const Morphing& morphing) {
  const auto move = [](const Curve<D>& curve, const Position& from, const Position& to) {
    return Segment<D>{{}, curve.at(to) - curve.at(from)};
  };
  double cost = 0;
  for (std::size_t k = 1; k < morphing.size(); ++k) {
    work.poll();
    const Step& from = morphing[k - 1];
    Segment<D> a = move(pair.a(), from.a, morphing[k].a);
    a.from = pair.a().at(from.a) - pair.b().at(from.b);
    cost += CellSurface<D>(a, move(pair.b(), from.b, morphing[k].b)).price(space, {0, 0}, {1, 1});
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
Sweep scaled_sweep(Work& work, const ScaledPair<D>& pair, Space space, int splits) {
  auto [a, b] = split_chains(work, pair, splits);
  const SweepRule<D> rule{a, b, space};
  Sweep best{coarse_to_fine_morphing(work, pair, distance(work, pair.a(), pair.b())), kInfinity};
  for (bool first = true, again = true; again; first = false) {
    Choices choices(work);
    cheapest(work, rule, Band(work), cost_near(work, rule, a, b, best.morphing), &choices);
    Morphing path = rule.trace(work, choices);
    again = first && refine(work, a, b, path, 0, Refinement::kBisection);
    make_monotone(work, path);
    const double cost = cost_of(work, pair, space, path);
    if (cost < best.cost) best = {std::move(path), cost};
  }
  return best;
}

}  // namespace

template <int D>
Sweep sweep(Work& work, const ScaledPair<D>& pair, Space space, int splits) {
  Sweep result = scaled_sweep(work, pair, space, splits);
  result.cost = result.cost / pair.scale() / pair.scale();
  return result;
}

template <int D>
Bounds cdtw_bounds(Work& work, const ScaledPair<D>& pair, Space space, int splits) {
  const double upper = scaled_sweep(work, pair, space, splits).cost;
  const auto [a, b] = split_chains(work, pair, splits);
  const double lower = cheapest(work, FlatRule<D>{a, b, space}, Band(work), upper, nullptr).sum;
  return {std::min(lower, upper) / pair.scale() / pair.scale(),
          upper / pair.scale() / pair.scale()};
}

#define FRECHET_INSTANTIATE(D)                                   \
  template Sweep sweep(Work&, const ScaledPair<D>&, Space, int); \
  template Bounds cdtw_bounds(Work&, const ScaledPair<D>&, Space, int);
FRECHET_INSTANTIATE(2)
FRECHET_INSTANTIATE(3)

}  // namespace frechet
