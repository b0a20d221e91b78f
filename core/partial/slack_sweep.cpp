#include "core/partial/slack_sweep.h"

#include <map>

namespace frechet {
namespace {

// The lengths of a track from one of its edges on, added up only as far as they are asked for.
template <int D>
class Odometer {
 public:
  Odometer(Work& work, const Curve<D>& track, std::size_t first_edge)
      : work_(work), track_(track), first_(first_edge), sums_(1, 0.0, &work) {}

  double at_vertex(std::size_t vertex) {
    while (first_ + sums_.size() <= vertex) {
      work_.poll();
      sums_.push_back(sums_.back() + norm(track_.edge(first_ + sums_.size() - 1).along));
    }
    return sums_[vertex - first_];
  }
  double at(const Position& position) {
    const double from = at_vertex(position.edge);
    return from + position.t * (at_vertex(position.edge + 1) - from);
  }

 private:
  Work& work_;
  const Curve<D>& track_;
  std::size_t first_;
  Vector<double> sums_;
};

// Free positions of the track, from the label's key to `high`, that paths reached on some sample.
struct Label {
  Position high;
  double top;     // the track's length at `high`
  double walked;  // the pattern's length at the sample
  double unmatched;

  // A path from here to a later point leaves unmatched that point's two lengths, less this.
  [[nodiscard]] double matched() const { return walked + top - unmatched; }
};

// Paths that get to the next sample through free space: to all that is free there from `low` up,
// on edges before `end_edge`.
struct Carry {
  Position low;
  std::size_t end_edge;
  double unmatched;
};

template <int D>
class SlackSweep {
 public:
  SlackSweep(Work& work, const Curve<D>& track, const OpenEnds& window,
             const FitTolerance& tolerance)
      : work_(work),
        track_(track),
        window_(window),
        end_edge_(window.last_end.edge + 1),
        leash2_(square(tolerance.leash)),
        end_leash2_(square(tolerance.leash + tolerance.end_room)),
        slack_(tolerance.slack),
        odometer_(work, track, window.first_start.edge),
        horizon_(window.first_start.edge),
        pool_(&work),
        labels_(&pool_),
        frontier_(&work),
        carries_(&work),
        entries_(&work) {}

  // Both return whether any path is left.
  bool start(const Point<D>& sample) {
    carries_.push_back({window_.first_start, window_.last_start_row + 1, 0});
    return arrive(sample, end_leash2_);
  }
  bool advance(const Point<D>& from, const Point<D>& to, double length) {
    carry({from, to - from});
    walked_ += length;
    forget();
    return (!labels_.empty() || !carries_.empty()) && arrive(to, leash2_);
  }

  Visits finish(const Point<D>& sample) {
    if (end_leash2_ > leash2_) {
      carries_.clear();
      arrive(sample, end_leash2_);
    }
    return std::move(frontier_);
  }

 private:
  using Labels = std::pmr::multimap<Position, Label>;

  void carry(const Segment<D>& step) {
    carries_.clear();
    for (std::size_t first = 0, next = 1; first < frontier_.size(); first = next++) {
      work_.poll();
      while (next < frontier_.size() && frontier_[next].low == frontier_[next - 1].high) ++next;
      const Visit& top = frontier_[next - 1];
      // A stay further up that is reached as cheaply climbs at least as high.
      const bool relieved = next < frontier_.size() && frontier_[next].unmatched <= top.unmatched;
      const std::size_t limit = relieved ? frontier_[next].low.edge + 1 : end_edge_;
      double t = 0;
      const std::size_t end =
          kernels<D>().follow(track_.axes(), top.high.edge + 1, limit, step, leash2_, t);
      for (std::size_t k = first; k < next; ++k)
        carries_.push_back({frontier_[k].low, end, frontier_[k].unmatched});
    }
  }

  void forget() {
    const auto spent = [&](const Labels::value_type& entry) {
      work_.poll();
      return entry.second.unmatched + (walked_ - entry.second.walked) > slack_;
    };
    while (!labels_.empty() && spent(*labels_.begin())) labels_.erase(labels_.begin());
    if (labels_.size() < next_purge_) return;
    std::erase_if(labels_, spent);
    next_purge_ = 2 * labels_.size() + kFan;
  }

  // The edge after the last that a path can get to by leaving the free space.
  std::size_t horizon() {
    if (labels_.empty()) return 0;
    const double length = slack_ + (labels_.rbegin()->second.matched() - walked_);
    while (horizon_ < end_edge_ && odometer_.at_vertex(horizon_) <= length) ++horizon_;
    while (horizon_ > window_.first_start.edge && odometer_.at_vertex(horizon_ - 1) > length)
      --horizon_;
    return horizon_;
  }

  bool arrive(const Point<D>& sample, double radius2) {
    frontier_.clear();
    Position from = labels_.empty() ? carries_.front().low : labels_.begin()->first;
    std::size_t carried_to = 0;
    for (const Carry& carry : carries_) {
      from = std::min(from, carry.low);
      carried_to = std::max(carried_to, carry.end_edge);
    }
    first_carry_ = 0;
    while (auto stay = next_visit(track_, sample, radius2, from,
                                  std::min(std::max(carried_to, horizon()), end_edge_))) {
      work_.poll();
      if (stay->low > window_.last_end) break;
      stay->high = std::min(stay->high, window_.last_end);
      enter(*stay);
      from = {stay->high.edge + 1, 0};
    }
    return !labels_.empty();
  }

  // Lists the places where paths enter a stay, in order.
  void list_entries(const Visit& stay) {
    entries_.clear();
    const auto offer = [&](const Position& low, double unmatched) {
      work_.poll();
      if (unmatched <= slack_) entries_.push_back({std::max(low, stay.low), stay.high, unmatched});
    };
    const auto passed = [&](std::size_t k) { return carries_[k].end_edge <= stay.low.edge; };
    while (first_carry_ < carries_.size() && passed(first_carry_)) ++first_carry_;
    for (std::size_t k = first_carry_; k < carries_.size() && carries_[k].low <= stay.high; ++k) {
      if (!passed(k)) offer(carries_[k].low, carries_[k].unmatched);
    }
    // The label that holds the stay's first position may there be worse than the one before it.
    auto entry = labels_.upper_bound(stay.low);
    for (int back = 0; back < 2 && entry != labels_.begin(); ++back) --entry;
    const double bottom = odometer_.at(stay.low);
    for (; entry != labels_.end() && entry->first <= stay.high; ++entry) {
      const Label& label = entry->second;
      offer(entry->first,
            label.unmatched + (walked_ - label.walked) + std::max(bottom - label.top, 0.0));
    }
    std::ranges::sort(entries_, {},
                      [](const Visit& visit) { return std::pair(visit.low, visit.unmatched); });
  }

  // Moving up inside a stay is free, so each entry holds until a cheaper one.
  void enter(const Visit& stay) {
    list_entries(stay);
    const std::size_t first = frontier_.size();
    for (const Visit& entry : entries_) {
      if (frontier_.size() > first) {
        if (entry.unmatched >= frontier_.back().unmatched) continue;
        frontier_.back().high = entry.low;
      }
      frontier_.push_back(entry);
    }
    if (frontier_.size() > first) relabel(std::span(frontier_).subspan(first));
  }

  void relabel(std::span<const Visit> reached) {
    const Position low = reached.front().low;
    const Position high = reached.back().high;
    auto after = clear_between(low, high);
    for (const Visit& visit : reached) {
      labels_.emplace_hint(after, visit.low,
                           Label{visit.high, odometer_.at(visit.high), walked_, visit.unmatched});
    }
    auto entry = std::prev(after, static_cast<std::ptrdiff_t>(reached.size()));
    if (entry != labels_.begin()) --entry;
    while (entry != labels_.end()) {
      work_.poll();
      if (entry != labels_.begin() &&
          entry->second.matched() <= std::prev(entry)->second.matched()) {
        entry = labels_.erase(entry);
      } else if (entry++->first > high) {
        break;
      }
    }
  }

  // Returns the label after the gap.
  Labels::iterator clear_between(const Position& low, const Position& high) {
    const auto first = labels_.lower_bound(low);
    auto after = labels_.upper_bound(high);
    if (after == labels_.begin()) return after;
    const Label last = std::prev(after)->second;
    if (first != labels_.begin() && std::prev(first)->second.high > low) {
      std::prev(first)->second.high = low;
      std::prev(first)->second.top = odometer_.at(low);
    }
    labels_.erase(first, after);
    return last.high > high ? labels_.emplace_hint(after, high, last) : after;
  }

  Work& work_;
  const Curve<D>& track_;
  OpenEnds window_;
  std::size_t end_edge_;
  double leash2_;
  double end_leash2_;
  double slack_;
  Odometer<D> odometer_;
  std::size_t horizon_;
  double walked_ = 0;
  std::pmr::unsynchronized_pool_resource pool_;
  Labels labels_;  // without overlap, and each with more matched() than the one before
  std::size_t next_purge_ = kFan;
  Visits frontier_;
  Vector<Carry> carries_;
  std::size_t first_carry_ = 0;
  Visits entries_;
};

}  // namespace

double sample_spacing(double leash, double pattern_length, std::size_t pattern_vertices) {
  const auto most = static_cast<double>(std::max(std::size_t{1} << 16, 32 * pattern_vertices));
  return std::max({0.08 * leash, pattern_length / most, kTiny});
}

template <int D>
Visits sweep_with_slack(Work& work, const Curve<D>& track, const Curve<D>& pattern,
                        const OpenEnds& window, const FitTolerance& tolerance) {
  SlackSweep<D> sweep(work, track, window, tolerance);
  Point<D> sample = pattern.front();
  if (!sweep.start(sample)) return Visits(&work);
  for (std::size_t edge = 0; edge < pattern.edges(); ++edge) {
    const double length = norm(pattern.edge(edge).along);
    const double steps = std::ceil(length / tolerance.spacing);
    for (std::size_t step = 1; step <= static_cast<std::size_t>(steps); ++step) {
      work.poll();
      const Point<D> next = pattern.at({edge, static_cast<double>(step) / steps}).rounded();
      if (!sweep.advance(std::exchange(sample, next), next, length / steps)) return Visits(&work);
    }
  }
  return sweep.finish(sample);
}

template Visits sweep_with_slack(Work&, const Curve<2>&, const Curve<2>&, const OpenEnds&,
                                 const FitTolerance&);
template Visits sweep_with_slack(Work&, const Curve<3>&, const Curve<3>&, const OpenEnds&,
                                 const FitTolerance&);

}  // namespace frechet
