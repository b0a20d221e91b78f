#include "core/track/track_measures.h"

#include "core/distance/distance.h"
#include "core/distance/hausdorff.h"
#include "core/distance/synchronous.h"
#include "core/distance/weak_distance.h"
#include "core/morphing/ve_on_arcs.h"
#include "core/sums/dtw.h"
#include "core/sums/mean_gap.h"
#include "core/sums/sweep_distance.h"
#include "core/track/track_times.h"

namespace frechet {
namespace {

// A track, or for a long hierarchy an extraction that is much shorter than it.
class Extraction {
 public:
  Extraction(Work& work, Track& track, double tolerance) : whole_(track) {
    constexpr std::size_t kLong = 4096;
    if (track.hierarchy() == nullptr || track.size() < kLong) return;
    Shape line = track.hierarchy()->extract(tolerance, track.size() / 16);
    if (line.line.count == 0) return;
    extracted_.emplace(work, track.name(), track.space(), std::move(line));
    error_ = tolerance;
  }

  Track& track() { return extracted_ ? *extracted_ : whole_; }
  [[nodiscard]] double error() const { return error_; }

 private:
  Track& whole_;
  std::optional<Track> extracted_;
  double error_ = 0;
};

template <int D>
std::optional<bool> decide_coarse_to_fine(Work& work, Track& a, Track& b, Dimensions<D> d,
                                          double limit) {
  if (distance_at_least(a.signature(), b.signature()) > limit) return false;
  if (!a.has_sketch() && !b.has_sketch()) return {};
  if (const auto answer = within_by_sketches(work, a, b, limit)) return answer;

  const double tolerance = std::min(limit / 16, (a.sketch(d).second + b.sketch(d).second) / 8);
  Extraction a_coarse(work, a, tolerance);
  Extraction b_coarse(work, b, tolerance);
  const double error = a_coarse.error() + b_coarse.error();
  if (error == 0) return {};
  return within_roughly(work, a_coarse.track().curve(d), b_coarse.track().curve(d), error,
                        chord_of_length(a.space(), limit));
}

double engine_distance(Work& work, Track& a, Track& b, Motion motion) {
  return length_of_chord(a.space(), with_dimensions(a.space(), [&](auto d) {
                           if (motion == Motion::kDiscrete)
                             return distance(work, a.vertices(d), b.vertices(d), motion);
                           return distance(work, a.curve(d), b.curve(d), motion);
                         }));
}

// The time at each vertex of the prepared curve.
Vector<double> prepared_times(Work& work, Track& track) {
  const Times given(work, track);
  const Vector<Index>& knots = track.knots();
  Vector<double> times(&work);
  times.reserve(knots.empty() ? given.size() : knots.back() + std::size_t{1});
  times.push_back(given.front());
  for (std::size_t vertex = 1; vertex < given.size(); ++vertex) {
    work.poll();
    const Index pieces = knots.empty() ? 1 : knots[vertex] - knots[vertex - 1];
    for (Index piece = 1; piece < pieces; ++piece) {
      times.push_back(
          std::lerp(given[vertex - 1], given[vertex], static_cast<double>(piece) / pieces));
    }
    times.push_back(given[vertex]);
  }
  return times;
}

}  // namespace

double distance(Work& work, Track& a, Track& b) {
  return engine_distance(work, a, b, Motion::kContinuous);
}

std::optional<double> distance_below(Work& work, Track& a, Track& b, double limit) {
  const std::optional<double> chord = with_dimensions(a.space(), [&](auto d) {
    return distance_below(work, a.curve(d), b.curve(d), chord_of_length(a.space(), limit));
  });
  if (!chord) return {};
  return length_of_chord(a.space(), *chord);
}

Bounds distance_bounds(Work& work, Track& a, Track& b, double factor) {
  // Arcs grow faster than their chords, so on the earth a ratio of chords may have to be tighter.
  for (double wanted = factor;; wanted = 1 + (wanted - 1) / 4) {
    const Bounds chords = with_dimensions(a.space(), [&](auto d) {
      return distance_bounds(work, a.curve(d), b.curve(d),
                             a.space() == Space::kEarth ? 1 + (wanted - 1) * 0.99 : wanted);
    });
    const Bounds lengths{length_of_chord(a.space(), chords.lower),
                         length_of_chord(a.space(), chords.upper)};
    if (lengths.upper == lengths.lower || lengths.upper <= factor * lengths.lower) return lengths;
  }
}

std::optional<bool> within_by_sketches(Work& work, Track& a, Track& b, double limit) {
  return with_dimensions(a.space(), [&](auto d) {
    const auto [a_sketch, a_error] = a.sketch(d);
    const auto [b_sketch, b_error] = b.sketch(d);
    return within_roughly(work, a_sketch, b_sketch, a_error + b_error,
                          chord_of_length(a.space(), limit));
  });
}

bool within(Work& work, Track& a, Track& b, double limit) {
  return with_dimensions(a.space(), [&](auto d) {
    if (a.hierarchy() != nullptr || b.hierarchy() != nullptr) {
      if (const auto answer = decide_coarse_to_fine(work, a, b, d, limit)) return *answer;
    }
    return within(work, a.curve(d), b.curve(d), chord_of_length(a.space(), limit));
  });
}

double ve_distance(Work& work, Track& a, Track& b) {
  if (a.knots().empty() && b.knots().empty())
    return engine_distance(work, a, b, Motion::kVertexEdge);
  // The engine would not go back over the vertices added inside arcs.
  return with_pair(work, a, b, [&](const auto& pair) {
    const double frechet = distance(work, pair.a(), pair.b());
    double chord = weak_distance(work, pair, frechet);
    if (chord < frechet) chord = ve_distance(work, pair, {a.knots(), b.knots()}, chord);
    // Equal distances should compare equal.
    if (chord >= frechet * (1 - 4 * kPrecision)) chord = frechet;
    return length_of_chord(a.space(), unscaled(chord, pair.scale()));
  });
}

double discrete_distance(Work& work, Track& a, Track& b) {
  return engine_distance(work, a, b, Motion::kDiscrete);
}

double weak_distance(Work& work, Track& a, Track& b) {
  return with_pair(work, a, b, [&](const auto& pair) {
    const double chord = weak_distance(work, pair, distance(work, pair.a(), pair.b()));
    return length_of_chord(a.space(), unscaled(chord, pair.scale()));
  });
}

double hausdorff_distance(Work& work, Track& a, Track& b) {
  return with_pair(work, a, b, [&](const auto& pair) {
    return length_of_chord(a.space(), unscaled(hausdorff_distance(work, pair), pair.scale()));
  });
}

std::optional<double> synchronous_distance(Work& work, Track& a, Track& b) {
  const Vector<double> a_times = prepared_times(work, a);
  const Vector<double> b_times = prepared_times(work, b);
  return with_pair(work, a, b, [&](const auto& pair) -> std::optional<double> {
    const std::optional<double> chord = synchronous_distance(work, pair, a_times, b_times);
    if (!chord) return {};
    return length_of_chord(a.space(), unscaled(*chord, pair.scale()));
  });
}

double mean_gap(Work& work, Track& a, Track& b) {
  return with_pair(work, a, b, [&](const auto& pair) { return mean_gap(work, pair, a.space()); });
}

double dtw(Work& work, Track& a, Track& b) {
  return with_dimensions(a.space(), [&](auto d) {
    return dtw(work, ScaledPair(work, a.vertices(d), b.vertices(d)), a.space(), nullptr);
  });
}

double sweep_distance(Work& work, Track& a, Track& b, int splits) {
  return with_pair(work, a, b,
                   [&](const auto& pair) { return sweep(work, pair, a.space(), splits).cost; });
}

Bounds cdtw_bounds(Work& work, Track& a, Track& b, int splits) {
  return with_pair(work, a, b,
                   [&](const auto& pair) { return cdtw_bounds(work, pair, a.space(), splits); });
}

}  // namespace frechet
