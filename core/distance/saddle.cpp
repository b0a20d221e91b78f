#include "core/distance/saddle.h"

#include "core/distance/survey.h"

namespace frechet {
namespace {

// A vertex is matched at the bottom of the valley in which the highest one so far is matched.
struct SameValley {
  const Work& work;
  std::size_t reach;

  template <int D>
  [[nodiscard]] Hit nearest(const CurveSide<D>& side, std::size_t vertex,
                            const Hit& highest) const {
    for (Hit low{highest.index, kInfinity};;) {
      work.poll();
      const std::size_t from = low.index - std::min(low.index, reach);
      const std::size_t to = std::min(low.index + reach + 1, side.items());
      const Hit hit = side.nearest(vertex, {from, to});
      if (hit.distance2 >= low.distance2 || (hit.index > from && hit.index + 1 < to)) return hit;
      low = hit;
    }
  }
};

template <int D>
Saddle saddle_of(const Work& work, const CurveSide<D>& side, Bottleneck::Place own,
                 Bottleneck::Place other, double leash) {
  // A valley that is any deeper runs across the path, and not along it.
  constexpr double kLeastDepth = 0.99;
  const Saddle floor{.height = kLeastDepth * leash,
                     .item = std::min(other.vertex, side.items() - 1)};
  const SameValley valley{work, std::max<std::size_t>(other.spacing, 2)};
  const Saddle top = Survey(work, side, {0, side.vertices.size()}, valley, floor)
                         .top_near(own.vertex, own.spacing);
  return top.height > floor.height ? top : Saddle{};
}

}  // namespace

template <int D>
Saddle saddle_near(const Work& work, const Curve<D>& columns, const Curve<D>& rows, Target target,
                   const Bottleneck& bottleneck) {
  const auto& [leash, column, row] = bottleneck;
  const std::array sides = both_sides(columns, rows, target);
  const Saddle of_column = saddle_of(work, sides[0], column, row, leash);
  const Saddle of_row = saddle_of(work, sides[1], row, column, leash);
  return std::abs(of_column.height - leash) < std::abs(of_row.height - leash) ? of_column : of_row;
}

template Saddle saddle_near(const Work&, const Curve<2>&, const Curve<2>&, Target,
                            const Bottleneck&);
template Saddle saddle_near(const Work&, const Curve<3>&, const Curve<3>&, Target,
                            const Bottleneck&);

}  // namespace frechet
