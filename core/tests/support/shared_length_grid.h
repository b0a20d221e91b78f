// Bounds on the most length that a monotone morphing keeps within a leash, from a grid of samples.
// It shares no code with the engine.
//
// Samples lie at the vertices, and between them at most `spacing` apart. A step between two nodes
// that are within the leash is so all the way, so a path on the grid is a morphing. And all corners
// of a cell that has a point within the leash are within two spacings more, so with that leash the
// grid does as well as any morphing.
#pragma once

#include <numbers>

#include "core/tests/support/lines.h"

namespace frechet::test {

class SharedLengthGrid {
 public:
  template <int D>
  SharedLengthGrid(const Line<D>& a, const Line<D>& b, Space space, double spacing)
      : a_(sample(a, space, spacing)), b_(sample(b, space, spacing)), spacing_(spacing) {}

  // Shares of b's length, or with `both` of the two lengths together.
  [[nodiscard]] double at_least(double leash, bool both) const {
    const double a_weight = both ? 1 : 0;
    std::vector<double> best(b_.size());
    std::vector<char> free(b_.size());
    for (const Sample& column : a_) {
      double below_before = 0;
      bool free_below_before = false;
      for (std::size_t j = 0; j < b_.size(); ++j) {
        const double before = best[j];
        const bool free_before = free[j] != 0;
        free[j] = static_cast<char>(norm2(column.point - b_[j].point) <= leash * leash);
        if (j > 0) best[j] = std::max(before, best[j - 1]);
        if (free[j] != 0) {
          const double across = a_weight * column.step;
          if (free_before) best[j] = std::max(best[j], before + across);
          if (j > 0 && free[j - 1] != 0) best[j] = std::max(best[j], best[j - 1] + b_[j].step);
          if (free_below_before) best[j] = std::max(best[j], below_before + across + b_[j].step);
        }
        below_before = before;
        free_below_before = free_before;
      }
    }
    return best.back() / (a_weight * a_length() + b_length());
  }
  [[nodiscard]] double at_most(double leash, bool both) const {
    return at_least(leash + 2 * spacing_, both);
  }

  [[nodiscard]] double a_length() const { return length(a_); }
  [[nodiscard]] double b_length() const { return length(b_); }

 private:
  struct Sample {
    Point<3> point;
    double step;  // from the one before
  };

  static double length(const std::vector<Sample>& samples) {
    double sum = 0;
    for (const Sample& sample : samples) sum += sample.step;
    return sum;
  }

  // On the earth: the point of WGS 84 whose normal lies between those of the two vertices.
  template <int D>
  static Point<3> along(const Point<D>& from, const Point<D>& to, double t, Space space) {
    if (space != Space::kEarth) {
      Point<3> point{};
      for (int k = 0; k < D; ++k) point[k] = std::lerp(from[k], to[k], t);
      return point;
    }
    const auto normal = [](const Point<D>& degrees) {
      const Point<D> p = std::numbers::pi / 180 * degrees;
      return Point<3>{
          {std::cos(p[1]) * std::cos(p[0]), std::cos(p[1]) * std::sin(p[0]), std::sin(p[1])}};
    };
    const Point<3> n = (1 - t) * normal(from) + t * normal(to);
    const Point<3> radii{{6378137, 6378137, 6356752.314245}};
    const Point<3> scaled{{radii[0] * n[0], radii[1] * n[1], radii[2] * n[2]}};
    return (1 / norm(scaled)) *
           Point<3>{{radii[0] * scaled[0], radii[1] * scaled[1], radii[2] * scaled[2]}};
  }

  template <int D>
  static std::vector<Sample> sample(const Line<D>& line, Space space, double spacing) {
    std::vector<Sample> samples{{along(line[0], line[0], 0, space), 0}};
    for (std::size_t i = 1; i < line.size(); ++i) {
      const double edge = norm(along(line[i], line[i], 0, space) - samples.back().point);
      const auto pieces = static_cast<int>(std::ceil(edge / spacing));
      for (int piece = 1; piece <= pieces; ++piece) {
        const Point<3> point = along(line[i - 1], line[i], 1.0 * piece / pieces, space);
        samples.push_back({point, norm(point - samples.back().point)});
      }
    }
    return samples;
  }

  std::vector<Sample> a_;
  std::vector<Sample> b_;
  double spacing_;
};

}  // namespace frechet::test
