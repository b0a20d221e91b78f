// Plain quadratic computations in long double, sharing no code with the engine.
#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <string_view>
#include <vector>

#include "core/tests/support/lines.h"

namespace frechet::test {

using Real = long double;
inline constexpr Real kNever = std::numeric_limits<Real>::max();

// A vertex against an edge: its distance is hypot(height, (t - foot) * length).
struct Side {
  template <int D>
  Side(const Point<D>& p, const Point<D>& from, const Point<D>& to) {
    Real product = 0;
    for (int k = 0; k < D; ++k) {
      length += (Real{to[k]} - from[k]) * (Real{to[k]} - from[k]);
      product += (Real{p[k]} - from[k]) * (Real{to[k]} - from[k]);
    }
    foot = length > 0 ? product / length : 0;
    length = std::sqrt(length);
    for (int k = 0; k < D; ++k) {
      const Real off = Real{p[k]} - from[k] - foot * (Real{to[k]} - from[k]);
      height += off * off;
    }
    height = std::sqrt(height);
  }

  [[nodiscard]] Real at(Real t) const { return std::hypot(height, (t - foot) * length); }
  [[nodiscard]] Real least() const { return at(std::clamp<Real>(foot, 0, 1)); }

  // The first t >= from that is within the leash.
  [[nodiscard]] Real enter(Real from, Real leash) const {
    if (from > 1 || height > leash) return kNever;
    if (length == 0) return from;
    const Real half = std::sqrt((leash - height) * (leash + height)) / length;
    const Real t = std::max(from, foot - half);
    if (t > std::min<Real>(1, foot + half)) return kNever;
    return t;
  }

  Real foot;
  Real length = 0;
  Real height = 0;
};

class Reference {
 public:
  template <int D>
  Reference(Line<D> a, Line<D> b) : a_size_(a.size()), b_size_(b.size()) {
    for (const Line<D>* line : {&a, &b}) {
      const std::string_view bytes(reinterpret_cast<const char*>(line->data()),
                                   line->size() * sizeof(Point<D>));
      identity_ = 31 * identity_ + std::hash<std::string_view>()(bytes) + D;
    }
    if (a.size() == 1) a.push_back(a[0]);
    if (b.size() == 1) b.push_back(b[0]);
    n_ = a.size() - 1;
    m_ = b.size() - 1;
    measure_ = [this, a = std::move(a), b = std::move(b)] {
      for (std::size_t i = 0; i <= n_; ++i) {
        for (std::size_t j = 0; j <= m_; ++j) {
          upright_.emplace_back(a[i], b[j], b[std::min(j + 1, m_)]);
          level_.emplace_back(b[j], a[i], a[std::min(i + 1, n_)]);
        }
      }
    };
  }
  Reference(const Reference&) = delete;
  Reference& operator=(const Reference&) = delete;

  // With `partial`, the least distance from a to a stretch of b.
  [[nodiscard]] double frechet(bool partial = false) const {
    return remembered<&Reference::bisect>(partial);
  }
  [[nodiscard]] double portals(bool directed) const {
    return remembered<&Reference::relax_cells>(directed);
  }
  [[nodiscard]] double discrete() const { return remembered<&Reference::walk>(false); }
  [[nodiscard]] double dtw() const { return remembered<&Reference::walk>(true); }

 private:
  // The tests ask the same once for each vector instruction set.
  template <double (Reference::*kCompute)(bool) const>
  [[nodiscard]] double remembered(bool option) const {
    static std::map<std::pair<std::size_t, bool>, double> known;
    const auto [entry, is_new] = known.try_emplace({identity_, option});
    if (is_new) {
      if (upright_.empty()) measure_();
      entry->second = (this->*kCompute)(option);
    }
    return entry->second;
  }

  [[nodiscard]] double bisect(bool partial) const {
    Real low = 0;
    Real high = 0;
    for (const Side& side : upright_) high = std::max(high, 2 * side.at(0));
    for (int round = 0; round < 64 && high - low > 1e-12L * high; ++round) {
      const Real middle = (low + high) / 2;
      (passes(middle, partial) ? high : low) = middle;
    }
    return static_cast<double>(high);
  }

  // Relaxes the cells until nothing changes.
  [[nodiscard]] double relax_cells(bool directed) const {
    std::vector<Real> best(upright_.size(), kNever);
    best[0] = gap(0, 0);
    for (bool changed = true; changed;) {
      changed = false;
      const auto relax = [&](std::size_t from, std::size_t to, const Side& side) {
        const Real through = std::max(best[from], side.least());
        if (through < best[to]) std::tie(best[to], changed) = std::pair(through, true);
      };
      for (std::size_t i = 0; i < n_; ++i) {
        for (std::size_t j = 0; j < m_; ++j) {
          if (i > 0) relax(at(i - 1, j), at(i, j), upright_[at(i, j)]);
          if (j > 0) relax(at(i, j - 1), at(i, j), level_[at(i, j)]);
          if (i > 0 && !directed) relax(at(i, j), at(i - 1, j), upright_[at(i, j)]);
          if (j > 0 && !directed) relax(at(i, j), at(i, j - 1), level_[at(i, j)]);
        }
      }
    }
    return static_cast<double>(std::max(best[at(n_ - 1, m_ - 1)], gap(n_, m_)));
  }

  [[nodiscard]] std::size_t at(std::size_t i, std::size_t j) const { return i * (m_ + 1) + j; }
  [[nodiscard]] Real gap(std::size_t i, std::size_t j) const { return upright_[at(i, j)].at(0); }

  // Alt and Godau's decision; each entry is the first reachable parameter on a side of a cell.
  [[nodiscard]] bool passes(Real leash, bool partial) const {
    if (!partial && (gap(0, 0) > leash || gap(n_, m_) > leash)) return false;
    std::vector<Real> left(m_, kNever);
    for (std::size_t j = 0; j < (partial ? m_ : 1); ++j)
      left[j] = partial ? upright_[j].enter(0, leash) : 0;
    bool top_reached = false;
    for (std::size_t i = 0; i < n_; ++i) {
      Real bottom = kNever;
      for (std::size_t j = 0; j < m_; ++j) {
        top_reached = left[j] < kNever || bottom < kNever;
        if (!top_reached) continue;
        const Real right = upright_[at(i + 1, j)].enter(bottom < kNever ? 0 : left[j], leash);
        bottom = level_[at(i, j + 1)].enter(left[j] < kNever ? 0 : bottom, leash);
        left[j] = right;
      }
    }
    return partial ? *std::min_element(left.begin(), left.end()) < kNever : top_reached;
  }

  [[nodiscard]] double walk(bool adding) const {
    std::vector<Real> best(upright_.size());
    for (std::size_t i = 0; i < a_size_; ++i) {
      for (std::size_t j = 0; j < b_size_; ++j) {
        Real before = i + j == 0 ? 0 : kNever;
        if (i > 0) before = std::min(before, best[at(i - 1, j)]);
        if (j > 0) before = std::min(before, best[at(i, j - 1)]);
        if (i > 0 && j > 0) before = std::min(before, best[at(i - 1, j - 1)]);
        best[at(i, j)] = adding ? before + gap(i, j) : std::max(before, gap(i, j));
      }
    }
    return static_cast<double>(best[at(a_size_ - 1, b_size_ - 1)]);
  }

  std::size_t identity_ = 0;  // a hash of the two lines
  std::size_t a_size_;
  std::size_t b_size_;
  std::size_t n_;
  std::size_t m_;
  std::function<void()> measure_;      // fills these two
  mutable std::vector<Side> upright_;  // vertex i of a against edge j of b
  mutable std::vector<Side> level_;    // vertex j of b against edge i of a
};

}  // namespace frechet::test
