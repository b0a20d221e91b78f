#include "core/partial/heaviest_staircase.h"

namespace frechet {

HeaviestStaircase::HeaviestStaircase(Work& work)
    : work_(work),
      nodes_(&work),
      slopes_(*std::pmr::polymorphic_allocator<>(&nodes_).new_object<std::pmr::set<Slope>>()),
      jumps_(
          *std::pmr::polymorphic_allocator<>(&nodes_).new_object<std::pmr::map<double, double>>()),
      decisions_(&work),
      first_decisions_(&work) {}

void HeaviestStaircase::add_column(std::span<const Interval> free, double weight) {
  first_decisions_.push_back(decisions_.size());
  lead_ = 0;
  for (const Interval& interval : free) {
    bridge(interval.low);
    climb(interval, weight);
  }
  bridge(kInfinity);
  gain_ += lead_;
}

// Sets a jump against the lead, and moves on to the next.
void HeaviestStaircase::pay(std::pmr::map<double, double>::iterator& jump) {
  const double paid = std::min(lead_, jump->second);
  lead_ -= paid;
  jump->second -= paid;
  jump = jump->second > 0 ? std::next(jump) : jumps_.erase(jump);
}

void HeaviestStaircase::flatten(std::pmr::set<Slope>::iterator slope, double low, double high) {
  const double below = std::exchange(slope->low, high);
  if (high < slope->high) {
    if (below < low) slopes_.insert(slope, {below, low});
  } else if (below < low) {
    std::tie(slope->low, slope->high) = std::pair(below, low);
  } else {
    slopes_.erase(slope);
  }
}

// Outside the free intervals the lead is used up by the increases that it passes.
void HeaviestStaircase::bridge(double to) {
  auto jump = lead_ > 0 ? jumps_.upper_bound(height_) : jumps_.end();
  while (lead_ > 0) {
    work_.poll();
    const bool meets_jump = jump != jumps_.end() && jump->first <= to;
    const double stop = meets_jump ? jump->first : to;
    const auto slope = slopes_.upper_bound({height_, height_});
    if (slope != slopes_.end() && std::max(slope->low, height_) < stop) {
      const double low = std::max(slope->low, height_);
      const double high = std::min(slope->high, stop);
      height_ = std::min(low + lead_, high);
      lead_ = height_ < high ? 0 : std::max(lead_ - (high - low), 0.0);
      flatten(slope, low, height_);
    } else if (meets_jump) {
      height_ = stop;
      pay(jump);
    } else {
      break;
    }
    if (lead_ == 0) decide(Way::kPast);
  }
  height_ = to;
}

// Goes up inside a free interval, where the lead grows if the slope there is new.
void HeaviestStaircase::pass(double to, bool is_new) {
  if (to <= height_) return;
  const auto rise = [&](double height) {
    if (is_new && lead_ == 0) decide(Way::kClimb);
    if (is_new) lead_ += height - height_;
    height_ = height;
  };
  auto jump = is_new || lead_ > 0 ? jumps_.upper_bound(height_) : jumps_.end();
  while (jump != jumps_.end() && jump->first <= to && (is_new || lead_ > 0)) {
    work_.poll();
    rise(jump->first);
    pay(jump);
    if (lead_ == 0) decide(Way::kEnter);
  }
  if (height_ < to) rise(to);
}

void HeaviestStaircase::climb(const Interval& free, double weight) {
  if (lead_ < weight) jumps_.try_emplace(jumps_.end(), free.low, 0)->second += weight - lead_;
  lead_ = std::max(lead_ - weight, 0.0);
  decide(lead_ > 0 ? Way::kClimb : Way::kEnter, true);

  Slope joined{free.low, free.high};
  const auto first = slopes_.lower_bound({free.low, free.low});
  auto end = first;
  for (; end != slopes_.end() && end->low <= free.high; ++end) {
    work_.poll();
    pass(end->low, true);
    pass(std::min(end->high, free.high), false);
    joined = {std::min(joined.low, end->low), std::max(joined.high, end->high)};
  }
  pass(free.high, true);
  if (first != end) {
    slopes_.erase(std::next(first), end);
    std::tie(first->low, first->high) = std::pair(joined.low, joined.high);
  } else if (free.low < free.high) {
    slopes_.insert(end, joined);
  }

  lead_ += weight;
  // An interval that changed nothing needs no record.
  if (lead_ == 0 && decisions_.back().opens && decisions_.back().way == Way::kEnter) {
    decisions_.pop_back();
  } else {
    decide(lead_ > 0 ? Way::kBridge : Way::kPast);
  }
}

Vector<HeaviestStaircase::Riser> HeaviestStaircase::path() const {
  Vector<Riser> risers(&work_);
  risers.reserve(first_decisions_.size());
  double height = kInfinity;
  auto decision = decisions_.rbegin();
  const auto free_from = [&] {
    return std::ranges::find_if(decision, decisions_.rend(), &Decision::opens)->height;
  };
  for (std::size_t column = first_decisions_.size(); column-- > 0;) {
    work_.poll();
    const auto end = decisions_.rend() - static_cast<std::ptrdiff_t>(first_decisions_[column]);
    while (decision != end && decision->height > height) ++decision;
    for (bool climbed = false; decision != end && decision->way != Way::kPast; ++decision) {
      if (decision->way == Way::kEnter) {
        if (!climbed) risers.push_back({column, free_from(), height, height});
        break;
      }
      climbed = decision->way == Way::kClimb;
      if (climbed) risers.push_back({column, free_from(), decision->height, height});
      height = decision->height;
    }
    decision = end;
  }
  std::ranges::reverse(risers);
  return risers;
}

}  // namespace frechet
