#include "core/track/linear_reference.h"

#include <numeric>

#include "core/base/earth.h"
#include "core/base/scaled_pair.h"

namespace frechet {
namespace {

double sum_at(const Vector<double>& sums, const Position& position) {
  return std::lerp(sums[position.edge], sums[position.edge + 1], position.t);
}

bool has_extent(const Work& work, const Vertices& line) {
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  for (std::size_t i = 1; i < line.count; ++i) {
    work.poll();
    if (!std::equal(line[i], line[i] + line.stride, line[0], same)) return true;
  }
  return false;
}

}  // namespace

LinearReference::LinearReference(Work& work, Track& track)
    : work_(work),
      track_(track),
      line_(track.shape().line),
      knots_(track.knots()),
      scale_(with_dimensions(track.space(),
                             [&](auto d) { return safe_scale(magnitude(track.curve(d).box())); })),
      lengths_(&work),
      fraction_lengths_(&work) {}

void LinearReference::add_up(Vector<double>& sums, bool ignore_z) const {
  with_dimensions(track_.space(), [&](auto d) {
    const auto& curve = track_.curve(d);
    sums.reserve(curve.edges() + 1);
    sums.push_back(0);
    for (std::size_t edge = 0; edge < curve.edges(); ++edge) {
      work_.poll();
      auto along = scale_ * curve[edge + 1] - scale_ * curve[edge];
      if (ignore_z) along.back() = 0;
      sums.push_back(sums.back() + norm(along));
    }
  });
}

const Vector<double>& LinearReference::lengths() const {
  if (lengths_.empty()) add_up(lengths_, false);
  return lengths_;
}

const Vector<double>& LinearReference::fraction_lengths() const {
  if (!fraction_lengths_.empty()) return fraction_lengths_;
  add_up(fraction_lengths_, track_.space() == Space::kXyz);
  // On a track that never moves all fractions are one point; vertex numbers keep them in order.
  if (fraction_lengths_.back() == 0)
    std::iota(fraction_lengths_.begin(), fraction_lengths_.end(), 0.0);
  return fraction_lengths_;
}

double LinearReference::length(const Position& from, const Position& to) const {
  return (sum_at(lengths(), to) - sum_at(lengths(), from)) / scale_;
}

double LinearReference::length() const { return lengths().back() / scale_; }

double LinearReference::fraction(const Position& position) const {
  return sum_at(fraction_lengths(), position) / fraction_lengths().back();
}

Position LinearReference::position(double fraction) const {
  const Vector<double>& sums = fraction_lengths();
  const double length = fraction * sums.back();
  const auto end = std::upper_bound(sums.begin() + 1, sums.end() - 1, length);
  const double before = *(end - 1);
  return {static_cast<std::size_t>(end - 1 - sums.begin()),
          std::min((length - before) / std::max(*end - before, kTiny), 1.0)};
}

Position LinearReference::given(double index) const {
  if (line_.count == 1) return {};
  const std::size_t edge = std::min(static_cast<std::size_t>(index - 1), line_.count - 2);
  return {edge, index - 1 - static_cast<double>(edge)};
}

Position LinearReference::at_index(double index) const {
  const Position on_line = given(index);
  if (knots_.empty()) return on_line;
  const std::size_t pieces = knots_[on_line.edge + 1] - knots_[on_line.edge];
  const double passed = on_line.t * static_cast<double>(pieces);
  const std::size_t piece = std::min(static_cast<std::size_t>(passed), pieces - 1);
  return {knots_[on_line.edge] + piece, passed - static_cast<double>(piece)};
}

Position LinearReference::given(const Position& position) const {
  if (line_.count == 1) return {};
  if (knots_.empty()) return position;
  const auto end = std::upper_bound(knots_.begin(), knots_.end(), position.edge);
  const std::size_t first = *(end - 1);
  return {static_cast<std::size_t>(end - 1 - knots_.begin()),
          (static_cast<double>(position.edge - first) + position.t) /
              static_cast<double>(*end - first)};
}

Ordinates LinearReference::point_on(const Position& given) const {
  Ordinates point{};
  const double* from = line_[given.t == 1 ? given.edge + 1 : given.edge];
  std::copy_n(from, line_.stride, point.begin());
  if (given.t == 0 || given.t == 1) return point;
  const double* to = line_[given.edge + 1];
  for (std::size_t k = 0; k < line_.stride; ++k) point[k] = std::lerp(from[k], to[k], given.t);
  if (track_.space() == Space::kEarth && !std::equal(from, from + 2, to))
    std::ranges::copy(along_arc(from, to, given.t), point.begin());
  return point;
}

Shape LinearReference::part_on(const Position& from, const Position& to) const {
  // The vertices strictly between the two.
  const std::size_t first = from.edge + (from.t == 1 ? 2 : 1);
  const std::size_t inner = std::max(to.edge + (to.t > 0 ? 1 : 0), first) - first;
  const std::size_t stride = line_.stride;
  Shape shape(work_, track_.layout());
  double* out = shape.allocate(work_, inner + 2);
  std::copy_n(point_on(from).begin(), stride, out);
  if (inner > 0) copy_polling(work_, line_[first], inner * stride * sizeof(double), out + stride);
  std::copy_n(point_on(to).begin(), stride, out + (inner + 1) * stride);
  if (!has_extent(work_, shape.line)) shape.line.count = 1;
  shape.make_plain(shape.line.count == 1 ? kPoint : kLineString);
  return shape;
}

}  // namespace frechet
