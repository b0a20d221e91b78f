// Leads a staircase around what stops it, or proves that no path gets around.
//
//     rows
//      ^    . . . # # # # # # .      #  not free
//      |    . . . # # # # # . .      +  the staircase, and X the point that stops it
//      |    . . . # X # # # . .   <- where this row is free again, paths may pass below X...
//      |    . + + + # # # . . .
//      |    . + . . . # # . . .
//      |    + + . . . . G . . .      ...and then they pass under the summit between: the gate G
//      +----------------------> columns
//
// Every path passes below X or to the left of it, and each way has its gate. The staircase goes
// back, and climbs to a gate in the same manner as to the end. A way is closed if it has no gate,
// if no path passes that, or if it contradicts the gate that was passed before.
//
// Each obstacle takes about ten scans, and the search gives up if a few in a row get it no further.
// The answers are right for some leash within rounding error (ScaledPair::noise) of the one asked
// for.
#pragma once

#include <optional>

#include "core/distance/conflict.h"

namespace frechet {

enum class Passage {
  kOpen,
  kClosed,
  kClosedIfAssumed,  // to the paths that pass an earlier gate; only inside the search
  kUnknown,
};

template <int D>
class GateSearch {
 public:
  GateSearch(const Curve<D>& columns, const Curve<D>& rows, Motion motion, double leash,
             Staircase<D>& stairs)
      : curves_{&columns, &rows}, motion_(motion), leash2_(square(leash)), stairs_(stairs) {}

  // The leash must suffice for the last vertices.
  Passage run();

  // The farthest column and row that stopped the staircase.
  [[nodiscard]] const std::array<std::size_t, 2>& blocked() const { return blocked_; }

  // The last one that closed a way.
  [[nodiscard]] const std::optional<Conflict>& conflict() const { return conflict_; }

 private:
  // A way around a point, by which one curve goes first: up to vertex `last` at least.
  struct Way {
    std::size_t side;
    std::size_t last;
    std::size_t length;  // the shorter way is tried first
  };
  static constexpr std::size_t kNoWay = SIZE_MAX;

  Passage pass(const Gate& gate, const Gate* assumed);
  [[nodiscard]] Way way_around(const Spot& obstacle, std::size_t side, const Gate& gate) const;
  std::optional<Gate> gate_on(const Way& way, const Spot& obstacle, const Gate& goal);
  [[nodiscard]] std::optional<Position> last_free(const Point<D>& centre, const Curve<D>& curve,
                                                  const Position& limit) const;
  [[nodiscard]] std::size_t items_to(const Position& limit) const {
    return limit.edge + (motion_ == Motion::kDiscrete || limit.t > 0 ? 1 : 0);
  }

  const Kernels<D>& kernel_ = kernels<D>();
  std::array<const Curve<D>*, 2> curves_;
  Motion motion_;
  double leash2_;
  Staircase<D>& stairs_;
  int obstacles_left_ = 0;
  std::array<std::size_t, 2> blocked_{};
  std::optional<Conflict> conflict_;
};

}  // namespace frechet
