#include "core/distance/gate_search.h"

namespace frechet {
namespace {

// Whether one needs a vertex to come before another, and the other the reverse.
bool contradict(const Gate& a, const Gate& b) {
  return a.side != b.side && a.at[a.side] > b.at[a.side] && b.at[b.side] > a.at[b.side];
}

}  // namespace

template <int D>
typename GateSearch<D>::Way GateSearch<D>::way_around(const Spot& obstacle, std::size_t side,
                                                      const Gate& gate) const {
  const std::size_t other = 1 - side;
  const std::size_t first = obstacle[side].edge;
  const std::size_t last = gate.at[side].edge;
  if (side != gate.side && obstacle[side] == gate.at[side]) return {side, last, kNoWay};
  if (other != gate.side && obstacle[other] == gate.at[other]) return {side, last, 0};
  const std::size_t end = items_to(gate.at[side]);
  const std::size_t free = kernel_.first_within[target_of(motion_)](
      *curves_[side], first, end, (*curves_[other])[obstacle[other].edge], leash2_);
  if (free < end) return {side, free, free - first};
  // The gate can still be passed lower down, though that is unlikely.
  return {side, last, side == gate.side ? kNoWay - 1 : kNoWay};
}

// The last point of a curve, up to `limit`, that is within the leash.
template <int D>
std::optional<Position> GateSearch<D>::last_free(const Point<D>& centre, const Curve<D>& curve,
                                                 const Position& limit) const {
  for (std::size_t end = items_to(limit);;) {
    const std::size_t item = kernel_.last_within[target_of(motion_)](curve, end, centre, leash2_);
    if (item == std::exchange(end, item)) return {};
    if (motion_ == Motion::kDiscrete) return Position{item, 0};
    const Interval free = curve.edge(item).surely_within(centre, leash2_);
    const Position last = free.high == 1 ? Position{item + 1, 0} : Position{item, free.high};
    if (Position{item, free.low} <= limit) return std::min(last, limit);
  }
}

template <int D>
std::optional<Gate> GateSearch<D>::gate_on(const Way& way, const Spot& obstacle, const Gate& goal) {
  const Curve<D>& own = *curves_[way.side];
  const Curve<D>& other = *curves_[1 - way.side];
  const Position& waiting = obstacle[1 - way.side];
  const std::size_t summit =
      kernel_.summit(own, obstacle[way.side].edge, way.last + 1, other.at(waiting), leash2_);
  const std::optional<Position> limit = last_free(own[summit], other, waiting);
  if (!limit) {
    if (goal.side != Gate::kBothSides) conflict_ = {goal, way.side, summit};
    return {};
  }
  Gate gate{{*limit, *limit}, way.side};
  gate.at[way.side] = {summit, 0};
  return gate;
}

template <int D>
Passage GateSearch<D>::pass(const Gate& gate, const Gate* assumed) {
  if (stairs_.climb(gate)) return Passage::kOpen;
  Spot obstacle;
  for (const std::size_t side : {0, 1}) {
    obstacle[side] = std::min(Position{stairs_.head()[side].edge + 1, 0}, gate.at[side]);
    blocked_[side] = std::max(blocked_[side], obstacle[side].edge);
  }
  if (obstacles_left_-- == 0) return Passage::kUnknown;
  std::array ways{way_around(obstacle, 0, gate), way_around(obstacle, 1, gate)};
  if (ways[1].length < ways[0].length) std::swap(ways[0], ways[1]);

  Passage closed = Passage::kClosed;
  for (const Way& way : ways) {
    const std::optional<Gate> next =
        way.length == kNoWay ? std::nullopt : gate_on(way, obstacle, gate);
    if (!next) continue;
    if (assumed != nullptr && contradict(*next, *assumed)) {
      conflict_ = {*assumed, next->side, next->at[next->side].edge};
      closed = Passage::kClosedIfAssumed;
      continue;
    }
    if (!stairs_.retreat(*next)) return Passage::kUnknown;
    const Passage before = pass(*next, assumed);
    if (before == Passage::kUnknown) return before;
    if (before == Passage::kClosedIfAssumed) closed = before;
    if (before != Passage::kOpen) continue;
    // What is closed to all that pass `next` is closed to this way.
    if (const Passage after = pass(gate, &*next); after != Passage::kClosedIfAssumed) return after;
  }
  return closed;
}

template <int D>
Passage GateSearch<D>::run() {
  const Spot end{Position{curves_[0]->size() - 1, 0}, Position{curves_[1]->size() - 1, 0}};
  constexpr int kObstacles = 8;
  for (;;) {
    const std::array before = blocked_;
    obstacles_left_ = kObstacles;
    const Passage passage = pass({end, Gate::kBothSides}, nullptr);
    // The proof does not hold for paths that go back inside an edge.
    if (passage == Passage::kClosed && motion_ == Motion::kVertexEdge) return Passage::kUnknown;
    if (passage != Passage::kUnknown || blocked_ == before) return passage;
  }
}

template class GateSearch<2>;
template class GateSearch<3>;

}  // namespace frechet
