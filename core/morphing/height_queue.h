// A priority queue of ranks, by height and then by rank.
//
// The leading bits of a height choose a bucket, and a tree of bit sets finds the lowest bucket in
// use. Each bucket is a skew heap (Sleator and Tarjan). So an operation takes O(1) where heights
// are spread out, and O(log n) amortized at worst.
#pragma once

#include <bit>
#include <cstdint>

#include "core/base/curve.h"

namespace frechet {

class HeightQueue {
 public:
  struct Item {
    Item() = default;
    Item(double of_height, std::uint64_t of_rank)
        : height(std::bit_cast<std::uint64_t>(of_height)), rank(of_rank) {}

    // No branch: the order of heights is hard to guess.
    friend bool operator<(const Item& p, const Item& q) {
      return p.height < q.height + (p.rank < q.rank ? 1 : 0);
    }

    std::uint64_t height;  // the bits of doubles that are not negative keep their order
    std::uint64_t rank;
  };

  // Heights are not negative; those above `highest`, or far below it, share a bucket. `expected` is
  // about the most entries at one time.
  HeightQueue(Work& work, double highest, std::size_t expected)
      : fraction_bits_(std::clamp(static_cast<int>(std::bit_width(expected)) + 1, 1, 12)),
        roots_(work, kOctaves << fraction_bits_),
        last_(static_cast<std::int64_t>(roots_.size()) - 1),
        first_(leading_bits({highest, 0}) - last_),
        buckets_(roots_.size() / kWord, 0, &work),
        entries_(&work) {}

  void push(Item item) {
    Index added = unused_;
    if (added == kNone) {
      added = static_cast<Index>(entries_.size());
      entries_.emplace_back();
    } else {
      unused_ = entries_[added].left;
    }
    entries_[added] = {item, kNone, kNone};
    const auto bucket =
        static_cast<std::size_t>(std::clamp<std::int64_t>(leading_bits(item) - first_, 0, last_));
    if ((buckets_[bucket / kWord] & bit(bucket)) != 0) {
      roots_[bucket] = merge(roots_[bucket], added);
      return;
    }
    roots_[bucket] = added;
    buckets_[bucket / kWord] |= bit(bucket);
    words_[bucket / kWord / kWord] |= bit(bucket / kWord);
    groups_ |= bit(bucket / kWord / kWord);
  }

  // The queue is not empty.
  Item pop() {
    const std::size_t group = std::countr_zero(groups_);
    const std::size_t word = group * kWord + std::countr_zero(words_[group]);
    const std::size_t bucket = word * kWord + std::countr_zero(buckets_[word]);
    Entry& lowest = entries_[roots_[bucket]];
    const Index left = std::exchange(lowest.left, std::exchange(unused_, roots_[bucket]));
    if (left != kNone) {
      roots_[bucket] = merge(left, lowest.right);
    } else {
      buckets_[word] &= buckets_[word] - 1;
      words_[group] &= words_[group] - (buckets_[word] == 0 ? 1 : 0);
      groups_ &= groups_ - (words_[group] == 0 ? 1 : 0);
    }
    return lowest.item;
  }

 private:
  static constexpr std::size_t kWord = 64;
  static constexpr std::size_t kOctaves = 32;
  static constexpr Index kNone = std::numeric_limits<Index>::max();

  // It has a right child only beside a left one.
  struct Entry {
    Item item;
    Index left;
    Index right;
  };

  [[nodiscard]] std::int64_t leading_bits(Item item) const {
    return static_cast<std::int64_t>(item.height >> (52 - fraction_bits_));
  }
  static std::uint64_t bit(std::size_t place) { return std::uint64_t{1} << place % kWord; }

  Index merge(Index p, Index q) {
    Index root = kNone;
    Index* link = &root;
    while (q != kNone) {
      const bool swap = entries_[q].item < entries_[p].item;
      const Index exchange = (p ^ q) & -static_cast<Index>(swap);
      Entry& top = entries_[*link = p ^ exchange];
      p = q ^ exchange;
      q = std::exchange(top.right, top.left);
      link = &top.left;
    }
    *link = p;
    return root;
  }

  int fraction_bits_;
  Buffer<Index> roots_;  // by bucket
  std::int64_t last_;
  std::int64_t first_;  // the leading bits of the first bucket
  // Which buckets are in use, which of those words are not zero, and which of these.
  Vector<std::uint64_t> buckets_;
  std::array<std::uint64_t, kWord> words_{};
  std::uint64_t groups_ = 0;
  Vector<Entry> entries_;
  Index unused_ = kNone;  // a list of entries, linked by `left`
};

}  // namespace frechet
