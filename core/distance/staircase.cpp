#include "core/distance/staircase.h"

namespace frechet {

template <int D>
void Staircase<D>::set_leash(double leash) {
  const double leash2 = square(leash) * (discrete_ ? 1 : kOnCircle);
  if (leash2 >= std::exchange(leash2_, leash2)) return;
  last_ = oldest_ = 0;
  memory_[0] = {};
  head_ = {};
}

// Moves the point on one curve while the other waits, and returns whether it could.
template <int D>
template <std::size_t kSide>
inline bool Staircase<D>::run_ahead(Spot& at, const Position& limit) const {
  Position& runner = at[kSide];
  if (runner == limit) return false;
  const Anchor<D> waiting = curves_[1 - kSide]->at(at[1 - kSide]);
  const std::size_t last =
      kernel_.first_beyond(*curves_[kSide], runner.edge + 1, limit.edge + 1, waiting, leash2_) - 1;
  if (last == limit.edge &&
      (limit.t == 0 || norm2(curves_[kSide]->at(limit) - waiting) <= leash2_)) {
    runner = limit;
    return true;
  }
  if (last == runner.edge) return false;
  // Stopping short of the leash leaves the other point room to move.
  runner = {last - (last - runner.edge) / 4, 0};
  return true;
}

// Returns whether it moved.
template <int D>
bool Staircase<D>::step_aside(const Gate& gate) {
  const auto [columns, rows] = curves_;
  if (!discrete_) {
    return cross_cells(*columns, *rows, head_, gate.at, leash2_,
                       [&](const Corner& corner) { remember(corner.spot()); });
  }
  const Corner next{head_[0].edge + 1, {head_[1].edge + 1, 0}};
  if (gate.is_missed_at(next.spot()) ||
      norm2((*columns)[next.column] - (*rows)[next.row.edge]) > leash2_)
    return false;
  leap_to(next);
  return true;
}

template <int D>
bool Staircase<D>::climb(const Gate& gate) {
  Spot at = head_;
  while (!gate.is_passed_at(at)) {
    work_.poll();
    const bool rose = run_ahead<1>(at, gate.at[1]);
    if (gate.is_passed_at(at) || run_ahead<0>(at, gate.at[0])) {
      remember(at);
    } else if (!rose || !discrete_) {
      head_ = at;
      if (!step_aside(gate)) return false;
      at = head_;
    }
  }
  head_ = at;
  return true;
}

template <int D>
void Staircase<D>::go_back_to(std::size_t corner) {
  last_ = corner;
  const auto [edges, ts] = memory_[last_ % kRemembered];
  head_ = {Position{edges[0], ts[0]}, Position{edges[1], ts[1]}};
}

template <int D>
bool Staircase<D>::retreat(const Gate& gate) {
  if (gate.is_missed_at(head_)) go_back_to(last_);
  while (gate.is_missed_at(head_)) {
    if (last_ == oldest_) return false;
    go_back_to(last_ - 1);
  }
  return true;
}

template <int D>
Corner Staircase<D>::back_up(std::size_t count) {
  go_back_to(last_ - std::min(count, remembered()));
  while (head_[0].t > 0 && last_ > oldest_) go_back_to(last_ - 1);
  if (head_[0].t > 0) restart_at({});
  return {head_[0].edge, head_[1]};
}

template <int D>
void Staircase<D>::remember(const Spot& spot) {
  if (++last_ - oldest_ == kRemembered) ++oldest_;
  memory_[last_ % kRemembered] = {
      {static_cast<Index>(spot[0].edge), static_cast<Index>(spot[1].edge)}, {spot[0].t, spot[1].t}};
}

template <int D>
void Staircase<D>::leap_to(const Corner& corner) {
  head_ = corner.spot();
  remember(head_);
}

template <int D>
void Staircase<D>::restart_at(const Corner& corner) {
  leap_to(corner);
  oldest_ = last_;
}

template class Staircase<2>;
template class Staircase<3>;

}  // namespace frechet
