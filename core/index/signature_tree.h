// Finds the curves that may be within a distance of one of them, by their signatures.
// O(n log n) to build. It misses no curve that is within the distance.
#pragma once

#include "core/index/key_tree.h"

namespace frechet {

class SignatureTree {
 public:
  // The signatures are comparable and not empty, and outlive the tree.
  SignatureTree(Work& work, const Vector<Signature>& signatures)
      : work_(work),
        signatures_(signatures),
        members_(work, signatures.size()),
        nodes_(work, KeyTree::nodes_for(signatures.size())) {
    for (std::uint32_t id = 0; id < signatures.size(); ++id) {
      work.poll();
      members_[id] = {Key::of(signatures[id]), id};
    }
    tree_ = KeyTree(work, {members_.data(), members_.size()}, {nodes_.data(), nodes_.size()});
  }

  // Calls visit(other) for those that may be within `distance` of `own`, while it returns true.
  template <class Visit>
  void visit_near(std::size_t own, double distance, Visit visit) const {
    const Neighbourhood query(signatures_[own], distance);
    tree_.search([&](Space /*space*/) -> const Neighbourhood& { return query; },
                 [&](std::size_t other) {
                   work_.poll();
                   return other == own ||
                          distance_at_least(signatures_[other], query.signature) > distance ||
                          visit(other);
                 });
  }

 private:
  Work& work_;
  const Vector<Signature>& signatures_;
  Buffer<KeyTree::Member> members_;
  Buffer<Key> nodes_;
  KeyTree tree_;
};

}  // namespace frechet
