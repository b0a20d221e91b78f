#include "core/track/linear_reference.h"

#include "core/base/earth.h"
#include "core/base/scaled_pair.h"

namespace frechet {

LinearReference::LinearReference(Work& work, Track& track)
    : space_(track.space()), line_(track.shape().line), knots_(track.knots()), lengths_(&work) {
  with_dimensions(space_, [&](auto d) {
    const auto& curve = track.curve(d);
    const double scale = safe_scale(magnitude(curve.box()));
    lengths_.reserve(curve.edges() + 1);
    lengths_.push_back(0);
    for (std::size_t edge = 0; edge < curve.edges(); ++edge) {
      work.poll();
      auto along = scale * curve[edge + 1] - scale * curve[edge];
      if (space_ == Space::kXyz) along.back() = 0;
      lengths_.push_back(lengths_.back() + norm(along));
    }
  });
  // On a track that never moves all fractions are one point; vertex numbers keep them in order.
  if (lengths_.back() > 0) return;
  for (std::size_t vertex = 0; vertex < lengths_.size(); ++vertex)
    lengths_[vertex] = static_cast<double>(vertex);
}

double LinearReference::fraction(const Position& position) const {
  return std::lerp(lengths_[position.edge], lengths_[position.edge + 1], position.t) /
         lengths_.back();
}

Position LinearReference::position(double fraction) const {
  const double length = fraction * lengths_.back();
  const auto end = std::upper_bound(lengths_.begin() + 1, lengths_.end() - 1, length);
  const double before = *(end - 1);
  return {static_cast<std::size_t>(end - 1 - lengths_.begin()),
          std::min((length - before) / std::max(*end - before, kTiny), 1.0)};
}

Place LinearReference::place(const Position& position) const {
  Position given = position;
  if (!knots_.empty()) {
    const auto end = std::upper_bound(knots_.begin(), knots_.end(), position.edge);
    const std::size_t first = *(end - 1);
    given = {static_cast<std::size_t>(end - 1 - knots_.begin()),
             (static_cast<double>(position.edge - first) + position.t) /
                 static_cast<double>(*end - first)};
  }
  if (line_.count == 1) given = {};
  Place place{given.index() + 1, fraction(position), {}};
  const double* from = line_[given.t == 1 ? given.edge + 1 : given.edge];
  std::copy_n(from, line_.stride, place.point.begin());
  if (given.t == 0 || given.t == 1) return place;
  const double* to = line_[given.edge + 1];
  for (std::size_t k = 0; k < line_.stride; ++k)
    place.point[k] = std::lerp(from[k], to[k], given.t);
  if (space_ == Space::kEarth) std::ranges::copy(along_arc(from, to, given.t), place.point.begin());
  return place;
}

}  // namespace frechet
