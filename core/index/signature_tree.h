// A k-d tree over signatures, to find the curves that may be within a distance of one of them.
// O(n log n) to build. It misses no curve that is within the distance.
#pragma once

#include <bit>
#include <numeric>

#include "core/index/key.h"

namespace frechet {

class SignatureTree {
 public:
  // The signatures are comparable and not empty, and outlive the tree.
  SignatureTree(Work& work, const Vector<Signature>& signatures)
      : work_(work), signatures_(signatures), order_(signatures.size(), &work), keys_(&work) {
    std::iota(order_.begin(), order_.end(), 0);
    keys_.resize(2 * std::bit_ceil(order_.size() / kLeafSize + 1));
    if (!order_.empty()) build(1, 0, order_.size());
  }

  // Calls visit(other) for those that may be within `distance` of `own`, while it returns true.
  template <class Visit>
  void visit_near(std::size_t own, double distance, Visit visit) const {
    search(1, 0, order_.size(), Neighbourhood(signatures_[own], distance),
           [&](std::size_t other) { return other == own || visit(other); });
  }

 private:
  static constexpr std::size_t kLeafSize = 16;

  void build(std::size_t node, std::size_t from, std::size_t to) {
    if (to - from <= kLeafSize) {
      keys_[node] = Key::of(signatures_[order_[from]]);
      for (std::size_t k = from + 1; k < to; ++k)
        keys_[node].cover(Key::of(signatures_[order_[k]]));
      return;
    }
    const std::size_t middle = (from + to) / 2;
    const std::size_t feature = widest_feature(from, to);
    std::nth_element(order_.data() + from, order_.data() + middle, order_.data() + to,
                     [&](std::size_t p, std::size_t q) {
                       work_.poll();
                       return signatures_[p].features[feature] < signatures_[q].features[feature];
                     });
    build(2 * node, from, middle);
    build(2 * node + 1, middle, to);
    keys_[node] = keys_[2 * node];
    keys_[node].cover(keys_[2 * node + 1]);
  }

  // Judged on a sample, by how much each member differs from the next.
  [[nodiscard]] std::size_t widest_feature(std::size_t from, std::size_t to) const {
    std::array<double, kMaxFeatures> spread{};
    const std::size_t stride = (to - from) / 32 + 1;
    for (std::size_t k = from; k + stride < to; k += stride) {
      const auto& own = signatures_[order_[k]].features;
      const auto& next = signatures_[order_[k + stride]].features;
      for (std::size_t f = 0; f < kMaxFeatures; ++f) spread[f] += std::abs(own[f] - next[f]);
    }
    return static_cast<std::size_t>(std::max_element(spread.begin(), spread.end()) -
                                    spread.begin());
  }

  template <class Visit>
  bool search(std::size_t node, std::size_t from, std::size_t to, const Neighbourhood& query,
              const Visit& visit) const {
    work_.poll();
    if (!keys_[node].may_meet(query)) return true;
    if (to - from > kLeafSize) {
      const std::size_t middle = (from + to) / 2;
      return search(2 * node, from, middle, query, visit) &&
             search(2 * node + 1, middle, to, query, visit);
    }
    return std::all_of(order_.data() + from, order_.data() + to, [&](std::size_t member) {
      return distance_at_least(signatures_[member], query.signature) > query.distance ||
             visit(member);
    });
  }

  Work& work_;
  const Vector<Signature>& signatures_;
  Vector<std::size_t> order_;
  Vector<Key> keys_;  // node k has the children 2k and 2k + 1
};

}  // namespace frechet
