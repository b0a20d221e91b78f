#include "core/distance/conflict.h"

#include "core/distance/curve_side.h"

namespace frechet {
namespace {

// Two vertices of one curve. Whichever item is chosen, the first is matched before it, or the
// second after it, or both on it. That says most where the other curve, from `item` on, comes
// nearer to the first.
template <int D>
double leash_in_order(const Work& work, const CurveSide<D>& side, Motion motion, std::size_t first,
                      std::size_t second, std::size_t item) {
  const Point<D> p = side.vertices[first];
  const Point<D> q = side.vertices[second];
  const std::size_t last = side.items() - 1;
  for (item = std::min(item, last);
       item < last && norm2(side.other[item + 1] - p) > norm2(side.other[item + 1] - q); ++item)
    work.poll();
  double shared = std::max(side.saddle(first, item).height, side.saddle(second, item).height);
  const Segment<D> edge = side.other.edge(item);
  const double t = edge.bisector(p, q);
  if (motion == Motion::kContinuous && edge.nearest(q) < t && t < edge.nearest(p))
    shared = std::max(shared, std::sqrt(std::min(edge.distance2(p, t), edge.distance2(q, t))));
  return std::min(
      {side.distance(first, {0, item}), shared, side.distance(second, {item + 1, last + 1})});
}

// A vertex of each curve, where that of `a` is passed first.
template <int D>
double leash_across(const CurveSide<D>& a, std::size_t of_a, const CurveSide<D>& b,
                    std::size_t of_b) {
  const std::size_t before = a.target == kVertices ? of_b + 1 : std::max<std::size_t>(of_b, 1);
  return std::max(a.distance(of_a, {0, before}),
                  b.distance(of_b, {std::min(of_a, b.items() - 1), b.items()}));
}

}  // namespace

template <int D>
double least_leash(const Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion,
                   const Conflict& conflict) {
  const std::array sides = both_sides(columns, rows, target_of(motion));
  const auto& [gate, side, vertex] = conflict;
  const std::size_t of_gate = gate.at[gate.side].edge;
  if (side == gate.side)
    return leash_in_order(work, sides[side], motion, vertex, of_gate, gate.at[1 - side].edge);
  return std::min(leash_across(sides[side], vertex, sides[gate.side], of_gate),
                  leash_across(sides[gate.side], of_gate, sides[side], vertex));
}

template double least_leash(const Work&, const Curve<2>&, const Curve<2>&, Motion, const Conflict&);
template double least_leash(const Work&, const Curve<3>&, const Curve<3>&, Motion, const Conflict&);

}  // namespace frechet
