// The monotone path through a sequence of columns that gains most. Each column has free intervals
// and a weight; a path gains the length that it climbs in free intervals, and the weight of each
// column in which it touches one.
//
// This is Hunt and Szymanski's method for the longest common subsequence, made continuous. The best
// gain up to a height has slope 0 or 1, and jumps. A free interval adds to that function's increase
// where it lies, and takes as much from the next increase above it. Exact but for rounding;
// O(k log k) time and O(k) memory for k intervals, where each is crossed by few earlier ones.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>

#include "core/base/point.h"
#include "core/base/work.h"

namespace frechet {

class HeaviestStaircase {
 public:
  // The path climbs from `from` to `to`, in the free interval that starts at `free_from`.
  struct Riser {
    std::size_t column;
    double free_from;
    double from;
    double to;
  };

  explicit HeaviestStaircase(Work& work);

  // The intervals are in order and apart, and no height is negative.
  void add_column(std::span<const Interval> free, double weight);

  [[nodiscard]] double gain() const { return gain_; }

  // In order. Of equal paths it is one that enters each column as high as it can.
  [[nodiscard]] Vector<Riser> path() const;

 private:
  // How the best path gets to a height of a column.
  enum class Way : std::uint8_t {
    kPast,    // from the column before, with no gain
    kEnter,   // from the column before, into a free interval
    kClimb,   // from below, in a free interval
    kBridge,  // from below, outside one
  };
  // The way from `height` up to the next decision.
  struct Decision {
    double height;
    Way way;
    bool opens;  // at the start of a free interval
  };
  // Heights at which the slope is 1. Changing one in place never changes their order.
  struct Slope {
    mutable double low;
    mutable double high;

    bool operator<(const Slope& other) const { return high < other.high; }
  };

  void bridge(double to);
  void climb(const Interval& free, double weight);
  void pass(double to, bool is_new);
  void flatten(std::pmr::set<Slope>::iterator slope, double low, double high);
  void pay(std::pmr::map<double, double>::iterator& jump);
  void decide(Way way, bool opens = false) { decisions_.push_back({height_, way, opens}); }

  Work& work_;
  std::pmr::unsynchronized_pool_resource nodes_;
  // These two go with their memory, since a walk over millions of nodes could not be cancelled.
  std::pmr::set<Slope>& slopes_;
  std::pmr::map<double, double>& jumps_;  // by height
  Deque<Decision> decisions_;
  Vector<std::size_t> first_decisions_;  // of each column
  double gain_ = 0;

  // The sweep up a column. The lead is what a path from below has over one that enters here.
  double height_ = 0;
  double lead_ = 0;
};

}  // namespace frechet
