// One path through the free space, built greedily from the start, and taken back at need.
//
// One point waits while the other runs ahead, most of the way to where the leash would stop it.
// Where no such stair fits, the path goes from cell to cell. Each stair takes two scans. Only the
// last few corners are remembered.
#pragma once

#include "core/distance/cell_walk.h"
#include "core/distance/free_space.h"

namespace frechet {

// A path passes a gate if it gets to a vertex of one curve before it is beyond a point of the
// other.
struct Gate {
  static constexpr std::size_t kBothSides = 2;  // for the end of the diagram

  Spot at;
  std::size_t side;  // of the vertex

  [[nodiscard]] bool is_passed_at(const Spot& spot) const {
    return (side == 1 || spot[0] == at[0]) && (side == 0 || spot[1] == at[1]);
  }
  [[nodiscard]] bool is_missed_at(const Spot& spot) const {
    return spot[0] > at[0] || spot[1] > at[1];
  }
};

template <int D>
class Staircase {
 public:
  Staircase(const Work& work, const Curve<D>& columns, const Curve<D>& rows, Motion motion)
      : work_(work), curves_{&columns, &rows}, discrete_(motion == Motion::kDiscrete) {
    memory_[0] = {};
  }

  // Comes first. The path so far is kept unless the leash is shorter than before. It must suffice
  // for the first vertices.
  void set_leash(double leash);

  // Extends the path, and returns whether it passes the gate. If not, its head is in a cell that it
  // cannot leave without missing the gate.
  bool climb(const Gate& gate);

  // Takes the path back until it has not missed the gate. Returns false if that is forgotten.
  bool retreat(const Gate& gate);

  // Takes back that many corners, or all that are remembered, and more until the head is on a
  // column.
  Corner back_up(std::size_t count);

  // Goes on from a corner that some path gets to from the last one, or else from the start.
  void leap_to(const Corner& corner);
  void restart_at(const Corner& corner);

  [[nodiscard]] const Spot& head() const { return head_; }
  [[nodiscard]] std::size_t corners() const { return last_; }
  [[nodiscard]] std::size_t remembered() const { return last_ - oldest_; }

 private:
  static constexpr std::size_t kRemembered = 32;

  // Unlike a Spot, it takes no time to construct.
  struct Memory {
    std::array<Index, 2> edges;
    std::array<double, 2> ts;
  };

  template <std::size_t kSide>
  bool run_ahead(Spot& at, const Position& limit) const;
  bool step_aside(const Gate& gate);
  void remember(const Spot& spot);
  void go_back_to(std::size_t corner);

  const Work& work_;
  const Kernels<D>& kernel_ = kernels<D>();
  std::array<const Curve<D>*, 2> curves_;
  bool discrete_;
  double leash2_ = kInfinity;
  Spot head_{};
  std::size_t last_ = 0;    // corners are counted from the start
  std::size_t oldest_ = 0;  // the first that is still in memory_
  std::array<Memory, kRemembered> memory_;
};

}  // namespace frechet
