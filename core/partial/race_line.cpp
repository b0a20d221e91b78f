#include "core/partial/race_line.h"

namespace frechet {

template <int D>
Position nearest_place(const Work& work, const Curve<D>& track, const Visits& visits,
                       const Point<D>& point, PatternEnd end) {
  const double bias = end == PatternEnd::kStart ? 1 + 1e-12 : 1 - 1e-12;
  Position best = visits.front().low;
  double least2 = norm2(track.at(best) - Anchor<D>{point});
  for (const Visit& visit : visits) {
    for (std::size_t edge = visit.low.edge; edge <= visit.high.edge; ++edge) {
      work.poll();
      const Segment<D> segment = track.edge(edge);
      const bool waits = end == PatternEnd::kStart && norm2(segment.along) == 0;
      const Position place = std::clamp(track.position(edge, waits ? 1 : segment.nearest(point)),
                                        visit.low, visit.high);
      const double distance2 = norm2(track.at(place) - Anchor<D>{point});
      if (distance2 < bias * least2 || (distance2 == least2 && end == PatternEnd::kStart))
        std::tie(best, least2) = std::pair(place, std::min(distance2, least2));
    }
  }
  return best;
}

template <int D>
RaceLine<D>::RaceLine(Work& work, const Curve<D>& track, const Curve<D>& pattern, PatternEnd end,
                      const RaceRules& rules)
    : work_(work),
      track_(track),
      end_(end),
      rules_(rules),
      through_(end == PatternEnd::kStart ? pattern.front() : pattern.back()) {
  double rest = rules.distance;
  for (std::size_t k = 0; k < pattern.edges() && rest > 0; ++k) {
    work.poll();
    const Point<D> along =
        pattern.edge(end == PatternEnd::kStart ? k : pattern.edges() - 1 - k).along;
    normal_ = normal_ + (norm(along) <= rest ? 1 : rest / norm(along)) * along;
    rest -= norm(along);
  }
  const double length = norm(normal_);
  normal_ = (length > rules.on_line ? 1 / length : 0) * normal_;
}

template <int D>
double RaceLine<D>::side(std::size_t vertex) const {
  const double ahead = dot(track_[vertex] - through_, normal_);
  return std::abs(ahead) <= rules_.on_line ? 0 : ahead;
}

template <int D>
void RaceLine<D>::add_crossings(const Visit& visit, Vector<Position>& crossings) const {
  // A visit may end at the crossing that starts the next pass, give or take rounding.
  constexpr double kRounding = 1e-12;
  for (std::size_t edge = visit.low.edge; edge <= visit.high.edge; ++edge) {
    work_.poll();
    const double low = edge == visit.low.edge ? visit.low.t : 0;
    const double high = edge == visit.high.edge ? visit.high.t : 1;
    const auto add = [&](double t) {
      if (t >= low - kRounding && t <= high + kRounding)
        crossings.push_back(track_.position(edge, std::clamp(t, low, high)));
    };
    const double from = side(edge);
    const double to = side(edge + 1);
    if (from == 0 && to == 0) {
      add(low);
      add(high);
    } else if (std::min(from, to) <= 0 && std::max(from, to) >= 0) {
      add(std::abs(from / (from - to)));
    }
  }
}

template <int D>
bool RaceLine<D>::is_noise(const Vector<Position>& crossings, double blur) const {
  const auto touches = [](const Position& crossing) { return crossing.t == 0 || crossing.t == 1; };
  return blur > 0 && crossings.size() > 1 && std::ranges::none_of(crossings, touches) &&
         std::abs(rules_.clock(crossings.back()) - rules_.clock(crossings.front())) <= blur;
}

template <int D>
bool RaceLine<D>::is_pause(std::size_t edge) const {
  const std::size_t inward = end_ == PatternEnd::kStart ? edge + 1 : edge - 1;
  if (!rules_.clock || inward >= track_.edges()) return false;
  const auto lasts = [&](std::size_t e) { return rules_.clock({e, 1}) - rules_.clock({e, 0}); };
  return 4 * norm(track_.edge(edge).along) <= rules_.distance && lasts(inward) > 0 &&
         lasts(edge) > 10 * lasts(inward);
}

template <int D>
Position RaceLine<D>::place(const Visits& visits, double blur) const {
  Vector<Position> crossings(&work_);
  if (norm2(normal_) > 0) {
    for (const Visit& visit : visits) add_crossings(visit, crossings);
  }
  if (crossings.empty()) return nearest_place(work_, track_, visits, through_, end_);
  if (is_noise(crossings, blur)) return crossings[crossings.size() / 2];
  const bool starts = end_ == PatternEnd::kStart;
  const Position crossing = starts ? crossings.back() : crossings.front();
  if (crossing.t == 0 || crossing.t == 1 || !is_pause(crossing.edge)) return crossing;
  const Position moving = track_.vertex(crossing.edge + (starts ? 1 : 0));
  const auto holds = [&](const Visit& visit) {
    return visit.low <= moving && moving <= visit.high;
  };
  return std::ranges::any_of(visits, holds) ? moving : crossing;
}

template Position nearest_place(const Work&, const Curve<2>&, const Visits&, const Point<2>&,
                                PatternEnd);
template Position nearest_place(const Work&, const Curve<3>&, const Visits&, const Point<3>&,
                                PatternEnd);
template class RaceLine<2>;
template class RaceLine<3>;

}  // namespace frechet
