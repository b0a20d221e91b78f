#include "core/distance/saddle.h"

namespace frechet {
namespace {

// The bottom of the valley that `item` is in, as seen from a vertex.
template <int D>
Hit descend(const Work& work, const CurveSide<D>& side, std::size_t vertex, std::size_t item,
            std::size_t reach) {
  const auto nearest = kernels<D>().nearest[side.target];
  for (Hit low{item, kInfinity};;) {
    work.poll();
    const std::size_t from = low.index - std::min(low.index, reach);
    const std::size_t to = std::min(low.index + reach + 1, side.items());
    const Hit hit = nearest(side.other, from, to, side.vertices[vertex], 0);
    if (hit.distance2 >= low.distance2 || (hit.index > from && hit.index + 1 < to)) return hit;
    low = hit;
  }
}

template <int D>
Saddle saddle_of(const Work& work, const CurveSide<D>& side, Bottleneck::Place own,
                 Bottleneck::Place other, double leash) {
  // A valley that is any deeper runs across the path, and not along it.
  constexpr double kLeastDepth = 0.99;
  const std::size_t reach = std::max<std::size_t>(other.spacing, 2);
  std::size_t vertex = own.vertex;
  Hit top = descend(work, side, vertex, std::min(other.vertex, side.items() - 1), reach);
  if (top.distance2 < square(kLeastDepth * leash)) return {};
  const auto rises_at = [&](std::size_t next) {
    if (next >= side.vertices.size() ||
        side.other.edge(top.index).distance2(side.vertices[next]) <= top.distance2)
      return false;
    const Hit hit = descend(work, side, next, top.index, reach);
    if (hit.distance2 <= top.distance2) return false;
    std::tie(vertex, top) = std::pair(next, hit);
    return true;
  };
  for (std::size_t leap = own.spacing; leap > 1;) {
    leap = (leap + 1) / 2;
    if (!rises_at(vertex + leap)) rises_at(vertex - leap);
  }
  return side.saddle(vertex, top.index);
}

}  // namespace

template <int D>
Saddle saddle_near(const Work& work, const Curve<D>& columns, const Curve<D>& rows, Target target,
                   const Bottleneck& bottleneck) {
  const auto& [leash, column, row] = bottleneck;
  const Saddle of_column = saddle_of<D>(work, {columns, rows, target, true}, column, row, leash);
  const Saddle of_row = saddle_of<D>(work, {rows, columns, target, false}, row, column, leash);
  return std::abs(of_column.height - leash) < std::abs(of_row.height - leash) ? of_column : of_row;
}

template Saddle saddle_near(const Work&, const Curve<2>&, const Curve<2>&, Target,
                            const Bottleneck&);
template Saddle saddle_near(const Work&, const Curve<3>&, const Curve<3>&, Target,
                            const Bottleneck&);

}  // namespace frechet
