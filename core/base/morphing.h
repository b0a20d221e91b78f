// A morphing: how two points travel along two curves together, and the operations on one.
//
// Between steps both points move linearly, each inside one edge. The leash is convex along such a
// move, so the longest is at a step. Every operation takes time linear in the steps, and
// rounds a position by a few units in the last place of its edge.
#pragma once

#include "core/base/curve.h"

namespace frechet {

struct Step {
  Position a;
  Position b;

  friend bool operator==(const Step&, const Step&) = default;
};

using Morphing = Vector<Step>;

// Appends a step unless it repeats the last.
inline void append(Morphing& morphing, const Step& step) {
  if (morphing.empty() || morphing.back() != step) morphing.push_back(step);
}

// How many edges lie between two positions; negative if `to` is behind.
inline double gap(const Position& from, const Position& to) {
  return (static_cast<double>(to.edge) - static_cast<double>(from.edge)) + (to.t - from.t);
}

// The position at `share` of the way from one position to a later one on the same edge.
inline Position between(const Position& from, const Position& to, double share) {
  const double t = from.t + share * gap(from, to);
  return t >= 1 ? to : std::min(Position{from.edge, t}, to);
}

template <int D>
double leash(const Curve<D>& a, const Curve<D>& b, const Step& step) {
  return norm(a.at(step.a) - b.at(step.b));
}

// Direct monotonization: a point waits wherever it would go back.
void make_monotone(Work& work, Morphing& morphing);

}  // namespace frechet
