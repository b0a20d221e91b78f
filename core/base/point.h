// Points, segments and boxes in D dimensions, and the closed forms between them, each O(1).
//
// Every formula subtracts coordinates first, so its error is a few units in the last place of the
// lengths involved, however far from the origin they lie. Squares must not overflow: see
// scaled_pair.h.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>

namespace frechet {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Divides in place of a zero squared length; the dividend is then zero too.
inline constexpr double kTiny = std::numeric_limits<double>::min();

constexpr double square(double x) { return x * x; }

template <int D>
struct Point : std::array<double, D> {
  friend Point operator+(Point p, const Point& q) {
    for (int k = 0; k < D; ++k) p[k] += q[k];
    return p;
  }
  friend Point operator-(Point p, const Point& q) {
    for (int k = 0; k < D; ++k) p[k] -= q[k];
    return p;
  }
  friend Point operator*(double factor, Point p) {
    for (int k = 0; k < D; ++k) p[k] *= factor;
    return p;
  }
};

template <int D>
double dot(const Point<D>& p, const Point<D>& q) {
  double sum = p[0] * q[0];
  for (int k = 1; k < D; ++k) sum += p[k] * q[k];
  return sum;
}

template <int D>
double norm2(const Point<D>& p) {
  return dot(p, p);
}

template <int D>
double norm(const Point<D>& p) {
  return std::sqrt(norm2(p));
}

// A point inside an edge. The sum base + offset would be rounded to the size of the coordinates.
template <int D>
struct Anchor {
  Point<D> base;
  Point<D> offset{};

  friend Point<D> operator-(const Anchor& p, const Anchor& q) {
    return (p.base - q.base) + (p.offset - q.offset);
  }
  [[nodiscard]] Point<D> rounded() const { return base + offset; }
};

// A range of a segment's parameter; empty when low > high.
struct Interval {
  double low;
  double high;

  [[nodiscard]] bool empty() const { return low > high; }
};

// The points from + t * along, for t in [0, 1]. It may have no length.
template <int D>
struct Segment {
  Point<D> from;
  Point<D> along;

  [[nodiscard]] Anchor<D> at(double t) const { return {from, t * along}; }

  // The parameter of the point of the segment's line that is nearest to p.
  [[nodiscard]] double foot(const Point<D>& p) const {
    return dot(p - from, along) / std::max(norm2(along), kTiny);
  }
  [[nodiscard]] double nearest(const Point<D>& p) const { return std::clamp(foot(p), 0.0, 1.0); }
  [[nodiscard]] double distance2(const Point<D>& p, double t) const {
    return norm2(p - from - t * along);
  }
  [[nodiscard]] double distance2(const Point<D>& p) const { return distance2(p, nearest(p)); }

  // For parameters that are not clamped: the factors that turn a dot product with `along`, and a
  // length, into one. An edge whose square has lost digits counts as a point.
  [[nodiscard]] double per_product() const { return norm2(along) < kTiny ? 0 : 1 / norm2(along); }
  [[nodiscard]] double per_length() const { return 1 / std::sqrt(std::max(norm2(along), kTiny)); }

  // The part within sqrt(radius2) of p.
  [[nodiscard]] Interval within(const Point<D>& p, double radius2) const {
    const double middle = dot(p - from, along) * per_product();
    const double room = radius2 - distance2(p, middle);
    if (room < 0) return {1, 0};
    const double half = std::sqrt(room) * per_length();
    return {std::max(middle - half, 0.0), std::min(middle + half, 1.0)};
  }

  // The same where a scan has found that part not empty: it has the last word if rounding makes the
  // two differ.
  [[nodiscard]] Interval surely_within(const Point<D>& p, double radius2) const {
    const Interval part = within(p, radius2);
    return part.empty() ? Interval{nearest(p), nearest(p)} : part;
  }

  // The parameter at which p and q are equally far; outside [0, 1] or NaN if there is none.
  [[nodiscard]] double bisector(const Point<D>& p, const Point<D>& q) const {
    const Point<D> apart = q - p;
    return 0.5 * dot(apart, (p - from) + (q - from)) / dot(apart, along);
  }
};

template <int D>
struct Box {
  [[nodiscard]] double distance2(const Point<D>& p) const {
    double sum = 0;
    for (int k = 0; k < D; ++k) sum += square(std::max({low[k] - p[k], p[k] - high[k], 0.0}));
    return sum;
  }
  [[nodiscard]] double farthest2(const Point<D>& p) const {
    double sum = 0;
    for (int k = 0; k < D; ++k) sum += square(std::max(p[k] - low[k], high[k] - p[k]));
    return sum;
  }
  [[nodiscard]] double diagonal() const { return norm(high - low); }

  Point<D> low;
  Point<D> high;
};

template <int D>
Box<D> enclosing(Box<D> a, const Box<D>& b) {
  for (int k = 0; k < D; ++k) {
    a.low[k] = std::min(a.low[k], b.low[k]);
    a.high[k] = std::max(a.high[k], b.high[k]);
  }
  return a;
}

// The farthest that a point of one box can be from a point of the other.
template <int D>
double farthest_distance(const Box<D>& a, const Box<D>& b) {
  Point<D> gap;
  for (int k = 0; k < D; ++k) gap[k] = std::max(a.high[k] - b.low[k], b.high[k] - a.low[k]);
  return norm(gap);
}

// The distance from p to the segment from q to r, in extended precision and then rounded. Results
// come from here, so that a round answer is round and no answer depends on the vector target.
template <int D>
double precise_distance(const Point<D>& p, const Point<D>& q, const Point<D>& r) {
  using Wide = long double;
  Wide along = 0;
  Wide length2 = 0;
  for (int k = 0; k < D; ++k) {
    along += (Wide{p[k]} - q[k]) * (Wide{r[k]} - q[k]);
    length2 += (Wide{r[k]} - q[k]) * (Wide{r[k]} - q[k]);
  }
  if (along <= 0) return norm(p - q);
  if (along >= length2) return norm(p - r);
  const Wide t = along / length2;
  Wide sum = 0;
  for (int k = 0; k < D; ++k) {
    const Wide residual = (Wide{p[k]} - q[k]) - t * (Wide{r[k]} - q[k]);
    sum += residual * residual;
  }
  return static_cast<double>(std::sqrt(sum));
}

}  // namespace frechet
