#include "core/tests/track/passes_reference.h"
#include "core/track/track_matches.h"
#include "core/track/track_passes.h"

namespace frechet::test {
namespace {

// A track and a pattern, and the same as they are measured. Lengths are in units of kUnit.
template <Space kSpace>
class Scene {
 public:
  static constexpr int kGiven = kSpace == Space::kXyz ? 3 : 2;
  static constexpr int kMeasured = dimensions(kSpace);
  static constexpr double kUnit = kSpace == Space::kEarth ? 10 : 1;
  static constexpr double kError = kSpace == Space::kEarth ? 1e-3 : 1e-7;

  Scene(const Line<kGiven>& a, const Line<kGiven>& b)
      : given_{placed(a), placed(b)},
        track(measured(given_[0])),
        pattern(measured(given_[1])),
        track_(track_of(work_, given_[0], kSpace)),
        pattern_(track_of(work_, given_[1], kSpace)) {}

  Vector<TimedPass> passes(double distance, double slack = 0, bool circuit = false) {
    Vector<TimedPass> found = timed_passes(work_, track_, pattern_, {distance, slack, circuit});
    double previous = 1;
    for (const TimedPass& pass : found) {
      EXPECT_LE(std::exchange(previous, pass.end_index), pass.start_index);
      EXPECT_LE(pass.start_index, pass.end_index);
      EXPECT_LE(pass.unmatched, slack);
    }
    return found;
  }
  bool contains(double distance) { return frechet::contains(work_, track_, pattern_, distance); }
  std::size_t matches(double distance) {
    return frechet::matches(work_, track_, pattern_, distance).size();
  }
  static Line<kMeasured> part(const TimedPass& pass) {
    return measured(line_of<kGiven>(pass.part));
  }

 private:
  // On the earth: at 60 degrees north, astride the 180th meridian.
  static Line<kGiven> placed(Line<kGiven> line) {
    for (Point<kGiven>& p : line) {
      if (kSpace != Space::kEarth) break;
      p[0] = std::remainder(180 + p[0] * kUnit / 55800, 360);
      p[1] = 60 + p[1] * kUnit / 111400;
    }
    return line;
  }
  static Line<kMeasured> measured(const Line<kGiven>& line) {
    if constexpr (kSpace == Space::kEarth) {
      constexpr double kEccentricity2 = 0.0066943799901413165;
      Line<3> centred;
      for (const Point<2>& degrees : line) {
        const Point<2> p = std::numbers::pi / 180 * degrees;
        const double radius = 6378137 / std::sqrt(1 - kEccentricity2 * square(std::sin(p[1])));
        centred.push_back(
            radius * Point<3>{{std::cos(p[1]) * std::cos(p[0]), std::cos(p[1]) * std::sin(p[0]),
                               (1 - kEccentricity2) * std::sin(p[1])}});
      }
      return centred;
    } else {
      return line;
    }
  }

  Work work_;
  std::array<Line<kGiven>, 2> given_;

 public:
  Line<kMeasured> track;
  Line<kMeasured> pattern;

 private:
  Track track_;
  Track pattern_;
};

// Rides of a route, with Random::trip's flaws, spikes and U-turns.
template <int D>
Line<D> rides(Random& random, const Line<D>& route, std::size_t count, double jitter) {
  Line<D> track;
  for (; count > 0; --count) {
    Line<D> ride = random.trip(route, jitter);
    if (random.below(3) == 0) {
      Point<D>& spike = ride[random.below(ride.size())];
      spike = spike + random.point<D>(3);
    }
    if (random.below(8) == 0) std::ranges::reverse(ride);
    track.insert(track.end(), ride.begin(), ride.end());
  }
  return track;
}

template <int D>
Line<D> loop(Random& random, std::size_t size) {
  Line<D> line;
  const bool eight = random.below(3) == 0;
  for (std::size_t i = 0; i < size; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(size);
    const Point<D> round{{std::cos(angle), eight ? std::sin(2 * angle) / 2 : std::sin(angle)}};
    line.push_back(static_cast<double>(size) / 5 * round + random.point<D>(0.3));
  }
  line.push_back(line.front());
  return line;
}

// An open route, a loop, or a loop that runs past its start.
template <int D>
std::pair<Line<D>, Line<D>> race(Random& random, std::size_t size) {
  const std::size_t kind = random.below(3);
  const Line<D> route = kind == 0 ? random.route<D>(size) : loop<D>(random, size);
  Line<D> pattern = route;
  if (kind == 2) pattern.push_back(route[1]);
  return {rides(random, route, 1 + random.below(4), 0.3 * std::abs(random.signed_unit())), pattern};
}

// Calls `check(space, random)` in each space; FRECHET_ROUNDS multiplies the count.
template <class Check>
void in_each_space(std::size_t count, Check check) {
  const auto in = [&]<Space kSpace>(std::integral_constant<Space, kSpace> space,
                                    std::size_t seeds) {
    for_hard_pairs<2>(seeds, 2 + static_cast<std::size_t>(kSpace),
                      [&](const auto&, const auto&, Random& random) { check(space, random); });
  };
  in(std::integral_constant<Space, Space::kPlane>{}, 2 * count);
  in(std::integral_constant<Space, Space::kXyz>{}, count);
  in(std::integral_constant<Space, Space::kEarth>{}, count);
}

template <Space kSpace>
void check_without_slack(Scene<kSpace>& scene, double distance) {
  const double error = Scene<kSpace>::kError;
  const Vector<TimedPass> found = scene.passes(distance);
  EXPECT_EQ(scene.contains(distance), !found.empty());
  EXPECT_EQ(scene.matches(distance), found.size());
  for (const TimedPass& pass : found) {
    Line<dimensions(kSpace)> part = scene.part(pass);
    EXPECT_LE(Reference(part, scene.pattern).frechet(), distance + error);
    EXPECT_NEAR(norm(part.front() - point_at(scene.track, pass.start_index - 1)), 0, error);
    EXPECT_NEAR(norm(part.back() - point_at(scene.track, pass.end_index - 1)), 0, error);
  }
  EXPECT_TRUE(found.empty() || !scene.passes(distance, 1e-6).empty());
  if (scene.track.size() < 2 || scene.pattern.size() < 2) return;
  const auto most = most_passes(scene.track, scene.pattern, distance + error);
  const auto least = most_passes(scene.track, scene.pattern, distance - error);
  EXPECT_TRUE(least == 0 || !found.empty());
  if (!most) return;
  EXPECT_LE(found.size(), *most);
  EXPECT_GE(found.size(), least.value_or(1));
}

TEST(Passes, FitAndAreAsManyAsThereCanBe) {
  in_each_space(40, [](auto space, Random& random) {
    using In = Scene<space()>;
    const auto [track, pattern] = race<In::kGiven>(random, 4 + random.below(14));
    In scene(track, pattern);
    check_without_slack(scene, In::kUnit * (0.8 + 0.6 * random.signed_unit()));
  });
  for_hard_pairs<2>(300, 14, [](const Line<2>& a, Line<2> b, Random& random) {
    b.resize(1 + random.below(b.size()));
    Scene<Space::kPlane> scene(a, b);
    check_without_slack(scene, 0.5 * static_cast<double>(random.below(6)));
  });
}

// The indexes at which a track passes through the plane at `through`, square to `normal`.
template <int D>
std::vector<double> crossings(const Line<D>& track, const Point<D>& through,
                              const Point<D>& normal) {
  std::vector<double> found;
  for (std::size_t i = 0; i + 1 < track.size(); ++i) {
    const double from = dot(track[i] - through, normal);
    const double to = dot(track[i + 1] - through, normal);
    if (from * to < 0) found.push_back(static_cast<double>(i) + from / (from - to));
  }
  return found;
}

// The pattern's edges are longer than the distance, so its end edges give the lines.
TEST(Passes, RunFromTheLastCrossingThatFitsToTheFirst) {
  std::size_t timed = 0;
  in_each_space(30, [&](auto space, Random& random) {
    using In = Scene<space()>;
    const auto route = random.route<In::kGiven>(12);
    In scene(random.trip(route, 0.45), {route.begin() + 2, route.end() - 2});
    const double distance = 0.95 * In::kUnit;
    const Vector<TimedPass> found = scene.passes(distance);
    if (found.size() != 1) return;
    const double start = found[0].start_index - 1;
    const double end = found[0].end_index - 1;
    const auto& p = scene.pattern;
    const auto check = [&](const auto& through, const auto& normal, double chosen, double sign) {
      const auto fits = [&](double other) {
        const double from = sign > 0 ? other : start;
        const double to = sign > 0 ? end : other;
        return from < to && Reference(cut(scene.track, from, to), p).frechet() < 0.999 * distance;
      };
      const auto from_line = [&](double index) { return point_at(scene.track, index) - through; };
      const bool on_line = std::abs(dot(from_line(chosen), normal)) < 1e-3 * norm2(normal);
      timed += on_line ? 1 : 0;
      for (const double other : crossings(scene.track, through, normal)) {
        const bool better = !on_line || sign * (other - chosen) > 0.02;
        EXPECT_FALSE(better && norm(from_line(other)) < distance && fits(other));
      }
      for (double other = 0; !on_line && other < last_index(scene.track); other += 0.125)
        EXPECT_FALSE(norm(from_line(other)) < norm(from_line(chosen)) - In::kError && fits(other));
    };
    check(p.front(), p[1] - p[0], start, 1);
    check(p.back(), p.back() - p[p.size() - 2], end, -1);
  });
  EXPECT_GT(timed, 100);
}

TEST(Passes, WithSlackAreRealAndMissNothingThatFitsWithRoom) {
  std::size_t with_gaps = 0;
  in_each_space(8, [&](auto space, Random& random) {
    using In = Scene<space()>;
    const auto [track, pattern] = race<In::kGiven>(random, 5 + random.below(6));
    In scene(track, pattern);
    const double distance = In::kUnit * (0.45 + 0.2 * random.signed_unit());
    const double slack = In::kUnit * (3 + 2.9 * random.signed_unit());
    const Vector<TimedPass> found = scene.passes(distance, slack);
    for (const TimedPass& pass : found) {
      const auto part = scene.part(pass);
      EXPECT_LE(norm(part.front() - scene.pattern.front()), distance + In::kError);
      EXPECT_LE(norm(part.back() - scene.pattern.back()), distance + In::kError);
      EXPECT_LE(SlackGrid(part, scene.pattern, distance / 20).unmatched_at_least(distance),
                pass.unmatched + In::kError);
      with_gaps += pass.unmatched > 0 ? 1 : 0;
    }
    const SlackGrid grid(scene.track, scene.pattern, distance / 10);
    const auto least = grid.passes_at_least(0.9 * distance, slack);
    // Where a point fits, the passes are those of visits.
    const bool finite = grid.passes_at_least(1.2 * distance, slack).has_value();
    EXPECT_GE(found.size(),
              finite ? least.value_or(1) : std::min<std::size_t>(least.value_or(1), 1));
  });
  EXPECT_GT(with_gaps, 10);
}

template <int D>
Line<D> rotated(const Line<D>& ring, double index) {
  Line<D> line = cut(ring, index, last_index(ring));
  const Line<D> rest = cut(ring, 0, index);
  line.insert(line.end(), rest.begin(), rest.end());
  return line;
}

// Whether a stretch of `track` fits the ring from one of `samples` points on each edge.
template <int D>
bool holds_lap(const Line<D>& track, const Line<D>& ring, double leash, double samples) {
  for (int k = 0; k < last_index(ring) * samples; ++k) {
    if (earliest_end(track, rotated(ring, k / samples), 0, leash)) return true;
  }
  return false;
}

TEST(Circuit, LapsFitAndNoneIsLeftBetweenThem) {
  std::size_t laps = 0;
  in_each_space(8, [&](auto space, Random& random) {
    using In = Scene<space()>;
    const auto ring = loop<In::kGiven>(random, 8 + random.below(5));
    const auto course = rotated(ring, last_index(ring) * std::abs(random.signed_unit()));
    auto track = rides(random, course, 1 + random.below(4), 0.15);
    if (random.below(2) == 0) track.insert(track.begin(), random.point<In::kGiven>(8));
    In scene(track, ring);
    const double distance = In::kUnit * (0.6 + 0.1 * random.signed_unit());
    double from = 0;
    const auto check_gap = [&](double to) {
      EXPECT_FALSE(holds_lap(cut(scene.track, from, to), scene.pattern, 0.95 * distance, 3));
    };
    for (const TimedPass& pass : scene.passes(distance, 0, true)) {
      check_gap(pass.start_index - 1);
      from = pass.end_index - 1;
      // An edge is under 3 units long, so some sample is within 0.1 of the lap's own point.
      EXPECT_TRUE(holds_lap(scene.part(pass), scene.pattern, distance + 0.1 * In::kUnit, 15));
      ++laps;
    }
    check_gap(last_index(scene.track));
    if (holds_lap(scene.track, scene.pattern, 0.9 * distance, 3)) {
      EXPECT_FALSE(scene.passes(distance, 0.5 * In::kUnit, true).empty());
    }
  });
  EXPECT_GT(laps, 20);
}

TEST(Circuit, WithSlackFindsALapWhereverOneFits) {
  std::size_t rescued = 0;
  for_hard_pairs<2>(8, 2, [&](const auto&, const auto&, Random& random) {
    const Line<2> ring = loop<2>(random, 8);
    const double joined = last_index(ring) * std::abs(random.signed_unit());
    Line<2> track = rotated(ring, joined);
    track.insert(track.begin() + 1 + static_cast<std::ptrdiff_t>(random.below(8)), {{0, 3}});
    track.insert(track.begin(), random.point<2>(8));
    Scene<Space::kPlane> scene(track, ring);
    const SlackGrid grid(track, rotated(ring, joined), 0.05);
    for (const double slack : {3.0, 5.0, 7.0}) {
      if (grid.passes_at_least(0.9 * 0.3, slack) != 1) continue;
      const Vector<TimedPass> laps = scene.passes(0.3, slack, true);
      ASSERT_FALSE(laps.empty());
      // An edge is under 2.5 units long, so some sample is within 0.05 of the lap's own point.
      const Line<2> part = scene.part(laps[0]);
      double least = kInfinity;
      for (int k = 0; k < 8 * 25; ++k) {
        const Line<2> course = rotated(ring, k / 25.0);
        if (norm(course.front() - part.front()) > 0.35 || norm(course.front() - part.back()) > 0.35)
          continue;
        least = std::min(least, SlackGrid(part, course, 0.05).unmatched_at_least(0.35));
      }
      EXPECT_LE(least, laps[0].unmatched + 1e-9);
      rescued += scene.passes(0.3, 0, true).empty() ? 1 : 0;
    }
  });
  EXPECT_GT(rescued, 3);
}

TEST(Passes, AreTheSameAtAnyScale) {
  const Line<2> track = xy({-4, 0, 4, 0, 4, 8, 4, 0, 16, 0, 16, 16, -4, 16, -4, 0, 16, 0});
  for (const double scale : {0x1p-900, 1.0, 0x1p900}) {
    Scene<Space::kPlane> scene(transformed(track, scale), transformed(xy({0, 0, 12, 0}), scale));
    EXPECT_EQ(scene.passes(scale).size(), 1);
    EXPECT_EQ(scene.passes(kInfinity).size(), 1);
    const Vector<TimedPass> found = scene.passes(scale, 15 * scale);
    ASSERT_EQ(found.size(), 2);
    EXPECT_EQ(found[0].start_index, 1.5);
    EXPECT_NEAR(found[0].unmatched / scale, 14, 0.01);
    EXPECT_EQ(found[1].unmatched, 0);
  }
}

}  // namespace
}  // namespace frechet::test
