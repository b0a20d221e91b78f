#include "core/track/trips.h"

#include "core/base/kernels.h"
#include "core/track/track_times.h"

namespace frechet {
namespace {

template <int D>
class StayFinder {
 public:
  StayFinder(const Curve<D>& curve, const Times& times, double radius, double duration)
      : curve_(curve), times_(times), radius2_(square(radius)), duration_(duration) {}

  // The last vertex of the stay that begins at `first`, or `first` if there is none. Ask in order.
  std::size_t end_of_stay(std::size_t first) {
    if (times_.back() - times_[first] < duration_) return first;
    long_enough_ = std::max(long_enough_, first + 1);
    while (times_[long_enough_] - times_[first] < duration_) ++long_enough_;
    const auto ends_it = [&](std::size_t vertex) {
      return vertex > first && norm2(curve_[vertex] - curve_[first]) > radius2_;
    };
    // The vertex that cut the last run short mostly cuts this one short too.
    if (ends_it(long_enough_) || ends_it(too_far_)) return first;
    const std::size_t beyond =
        kernels<D>().first_beyond(curve_, first + 1, curve_.size(), {curve_[first]}, radius2_);
    if (beyond > long_enough_) return beyond - 1;
    too_far_ = beyond;
    return first;
  }

 private:
  const Curve<D>& curve_;
  const Times& times_;
  double radius2_;
  double duration_;
  std::size_t long_enough_ = 0;
  std::size_t too_far_ = 0;
};

}  // namespace

Vector<Trip> split_into_trips(Work& work, Track& track, const TripRule& rule) {
  const Times times(work, track);
  Vector<Trip> trips(&work);
  if (track.empty()) return trips;
  with_dimensions(track.space(), [&](auto d) {
    const ScaledPair scaled(work, track.vertices(d), track.vertices(d));
    StayFinder stays(scaled.a(), times,
                     chord_of_length(track.space(), rule.stop_radius) * scaled.scale(),
                     rule.stop_time);
    for (Index vertex = 0; vertex + std::size_t{1} < times.size();) {
      work.poll();
      if (const std::size_t end = stays.end_of_stay(vertex); end > vertex) {
        vertex = static_cast<Index>(end);
        continue;
      }
      if (times[vertex + 1] - times[vertex] <= rule.max_gap) {
        if (trips.empty() || trips.back().last != vertex) trips.push_back({vertex, vertex});
        ++trips.back().last;
      }
      ++vertex;
    }
  });
  return trips;
}

}  // namespace frechet
