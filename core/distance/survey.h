// Looks for the vertex of one curve that is farthest from its partners on the other.
//
// It makes one nearest-edge search for each stretch that stays within that distance of one point:
// O(n log m) on tracks, O(nm) at worst.
#pragma once

#include "core/distance/curve_side.h"

namespace frechet {

// All vertices have the same partners.
struct SameItems {
  IndexRange items;

  // A vertex's nearest partner, or any that is nearer than that of the highest vertex so far.
  template <int D>
  [[nodiscard]] Hit nearest(const CurveSide<D>& side, std::size_t vertex,
                            const Hit& highest) const {
    return side.nearest(vertex, items, highest.distance2);
  }

  // The first vertex whose partners all come after an item. Only a scan asks.
  template <int D>
  [[nodiscard]] std::size_t first_past(const CurveSide<D>& side, std::size_t /*item*/) const {
    return side.vertices.size();
  }
};

// `Partners` is like SameItems. Each search returns the higher of `known` and what it has found.
template <int D, class Partners>
class Survey {
 public:
  Survey(const Work& work, const CurveSide<D>& side, const IndexRange& vertices,
         const Partners& partners, const Saddle& known)
      : work_(work),
        side_(side),
        from_(vertices.from),
        to_(vertices.to),
        partners_(partners),
        known_(known),
        top_{known.item, square(known.height)} {}

  // A few samples find the highest hill first, if there is one that stands out.
  Saddle sample() {
    constexpr std::size_t kSamples = 6;
    if (from_ + 4 * kSamples >= to_) return known_;
    const std::size_t spacing = (to_ - from_) / kSamples;
    for (std::size_t vertex = from_ + spacing / 2; vertex < to_; vertex += spacing) measure(vertex);
    if (risen()) climb(spacing / 2);
    return highest();
  }

  // The top of the hill that a vertex is on: ahead of it, or likely within `reach` on either hand.
  Saddle top_after(std::size_t vertex) {
    measure(vertex);
    if (risen()) ascend();
    return highest();
  }
  Saddle top_near(std::size_t vertex, std::size_t reach) {
    measure(vertex);
    if (risen()) climb(reach / 2);
    return highest();
  }

  // Misses no vertex.
  Saddle scan() {
    for (std::size_t vertex = from_; vertex < to_;) {
      const double before = top_.distance2;
      const Hit hit = measure(vertex);
      if (top_.distance2 > before) ascend();
      // The point found serves every following vertex that is within the bound of it.
      const Segment<D> edge = side_.other.edge(hit.index);
      const Anchor<D> witness =
          edge.at(side_.target == kEdges ? edge.nearest(side_.vertices[vertex]) : 0);
      const std::size_t served =
          std::clamp(partners_.first_past(side_, hit.index), vertex + 1, to_);
      vertex =
          side_.kernel.first_beyond(side_.vertices, vertex + 1, served, witness, top_.distance2);
    }
    return highest();
  }

 private:
  [[nodiscard]] Saddle highest() const {
    const Saddle found = risen() ? side_.saddle(vertex_, top_.index) : known_;
    return found.height > known_.height ? found : known_;
  }
  [[nodiscard]] bool risen() const { return top_.distance2 > square(known_.height); }

  Hit measure(std::size_t vertex) {
    work_.poll();
    const Hit hit = partners_.nearest(side_, vertex, top_);
    if (hit.distance2 > top_.distance2) std::tie(vertex_, top_) = std::pair(vertex, hit);
    return hit;
  }

  bool rises_at(std::size_t vertex) {
    const double before = top_.distance2;
    // Near the top, one look at the top's own edge tells that a neighbour is lower.
    return vertex >= from_ && vertex < to_ &&
           side_.other.edge(top_.index).distance2(side_.vertices[vertex]) > before &&
           measure(vertex).distance2 > before;
  }

  // Goes to the top of the hill at once, rather than raise the bound at every vertex on the way.
  void ascend() {
    std::size_t leap = 4;
    while (rises_at(vertex_ + leap)) leap *= 2;
    climb(leap / 2);
  }
  void climb(std::size_t leap) {
    while (leap > 0) {
      if (!rises_at(vertex_ + leap) && !rises_at(vertex_ - leap)) leap /= 2;
    }
  }

  const Work& work_;
  const CurveSide<D>& side_;
  std::size_t from_;
  std::size_t to_;
  const Partners& partners_;
  Saddle known_;
  std::size_t vertex_ = 0;  // the highest so far...
  Hit top_;                 // ...and its nearest partner
};

}  // namespace frechet
