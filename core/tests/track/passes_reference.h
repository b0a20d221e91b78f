// Slow references for stretches of a track, sharing no code with the engine. Indexes count from 0.
#pragma once

#include <optional>

#include "core/tests/support/reference.h"

namespace frechet::test {

template <int D>
Point<D> point_at(const Line<D>& line, double index) {
  const auto edge = static_cast<std::size_t>(index);
  if (edge + 1 >= line.size()) return line.back();
  return line[edge] + (index - std::floor(index)) * (line[edge + 1] - line[edge]);
}

template <int D>
Line<D> cut(const Line<D>& line, double from, double to) {
  Line<D> part{point_at(line, from)};
  for (auto i = static_cast<std::size_t>(from) + 1; static_cast<double>(i) < to; ++i)
    part.push_back(line[i]);
  part.push_back(point_at(line, to));
  return part;
}

template <int D>
double last_index(const Line<D>& line) {
  return static_cast<double>(line.size() - 1);
}

// Alt and Godau's cells, with any start from `from` on. Both lines have two vertices or more.
template <int D>
std::optional<double> earliest_end(const Line<D>& track, const Line<D>& pattern, double from,
                                   Real leash) {
  const auto upright = [&](std::size_t i, std::size_t j) {
    return Side(pattern[i], track[j], track[j + 1]);
  };
  std::vector<Real> left(track.size() - 1);
  for (std::size_t j = 0; j < left.size(); ++j)
    left[j] = upright(0, j).enter(std::max(from - static_cast<double>(j), 0.0), leash);
  for (std::size_t i = 0; i + 1 < pattern.size(); ++i) {
    Real bottom = kNever;
    for (std::size_t j = 0; j < left.size(); ++j) {
      if (left[j] == kNever && bottom == kNever) continue;
      const Real right = upright(i + 1, j).enter(bottom < kNever ? 0 : left[j], leash);
      bottom = Side(track[j + 1], pattern[i], pattern[i + 1])
                   .enter(left[j] < kNever ? 0 : bottom, leash);
      left[j] = right;
    }
  }
  for (std::size_t j = 0; j < left.size(); ++j) {
    if (left[j] < kNever) return static_cast<double>(j) + static_cast<double>(left[j]);
  }
  return {};
}

// Nothing if there is no end of them, because a point fits.
template <int D>
std::optional<std::size_t> most_passes(const Line<D>& track, const Line<D>& pattern, Real leash) {
  std::size_t count = 0;
  double from = 0;
  while (const auto end = earliest_end(track, pattern, from, leash)) {
    if (count++ > 0 && *end < from + 1e-6) return {};
    from = *end;
  }
  return count;
}

// Paths on a grid of samples, at most `step` apart, that include every vertex.
template <int D>
class SlackGrid {
 public:
  SlackGrid(const Line<D>& track, const Line<D>& pattern, double step)
      : track_(sampled(track, step)), pattern_(sampled(pattern, step)), step_(step) {}

  // No morphing of the whole lines leaves less unmatched. Moving it to the nearest samples
  // lengthens its leash by a step, and each gap by a step on both lines, which it saves while its
  // leash grows by a step and shrinks again.
  [[nodiscard]] double unmatched_at_least(double leash) const {
    return sweep(leash + 2 * step_, 0, 0).back();
  }

  // So many stretches fit without overlap: a move between free samples is free, by convexity.
  // Nothing if a point fits.
  [[nodiscard]] std::optional<std::size_t> passes_at_least(double leash, double slack) const {
    for (std::size_t count = 0, from = 0;; ++count) {
      const std::vector<double> costs = sweep(leash, from, track_.size());
      std::size_t end = from;
      while (end < costs.size() && (costs[end] > slack || !near(pattern_.size() - 1, end, leash)))
        ++end;
      if (end == costs.size()) return count;
      if (std::exchange(from, end) == end) return {};
    }
  }

 private:
  static Line<D> sampled(const Line<D>& line, double step) {
    Line<D> samples{line.front()};
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Point<D> along = line[i] - line[i - 1];
      const double pieces = std::ceil(norm(along) / step);
      for (int k = 1; k <= static_cast<int>(pieces); ++k)
        samples.push_back(line[i - 1] + (k / pieces) * along);
    }
    return samples;
  }

  [[nodiscard]] bool near(std::size_t i, std::size_t j, double leash) const {
    return norm2(pattern_[i] - track_[j]) <= leash * leash;
  }

  // The costs on the pattern's last sample, of paths that start free between two of the track's.
  [[nodiscard]] std::vector<double> sweep(double leash, std::size_t first, std::size_t last) const {
    std::vector<double> costs(track_.size(), kInfinity);
    std::vector<char> free(track_.size());
    std::vector<double> rises(track_.size());
    for (std::size_t j = 1; j < rises.size(); ++j) rises[j] = norm(track_[j] - track_[j - 1]);
    for (std::size_t i = 0; i < pattern_.size(); ++i) {
      const double across = i == 0 ? 0 : norm(pattern_[i] - pattern_[i - 1]);
      for (std::size_t j = first; j < track_.size(); ++j) {
        const bool is_free = near(i, j, leash);
        if (i == 0 && j <= last && is_free) costs[j] = 0;
        if (!is_free || free[j] == 0) costs[j] += across;
        if (j > first)
          costs[j] =
              std::min(costs[j], costs[j - 1] + (is_free && free[j - 1] != 0 ? 0 : rises[j]));
        free[j] = is_free ? 1 : 0;
      }
    }
    return costs;
  }

  Line<D> track_;
  Line<D> pattern_;
  double step_;
};

}  // namespace frechet::test
