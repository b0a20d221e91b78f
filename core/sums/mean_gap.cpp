#include "core/sums/mean_gap.h"

#include "core/sums/curve_order.h"
#include "core/sums/mean_length.h"
#include "core/sums/sample_lattice.h"

namespace frechet {
namespace {

// The first lattice is searched whole. It has between these many samples on both curves together:
// enough that straight lines between them miss only a small share of the length.
constexpr std::size_t kFewestSamples = 320;
constexpr std::size_t kMostSamples = 2000;
constexpr double kMissedAtFirst = 0.05;

// Later bands are at least this wide, and wider while the samples miss more than a share.
constexpr std::size_t kNarrowBand = 16;
constexpr std::size_t kWideBand = 256;
constexpr double kMissedWhenCoarse = 0.15;

// Shares of the mean gap. A round that gains less is the last, unless one move has more doubt.
constexpr double kLeastGain = 0.015;
constexpr double kLeastRoughGain = 0.06;
constexpr double kMostDoubt = 0.01;
constexpr int kMaxRounds = 48;

// On a finer lattice, a move's leash may get shorter by about this share of the move.
constexpr double kDoubtPerLength = 0.1;

template <int D>
double missed_between(const Sample<D>& from, const Sample<D>& to) {
  return to.length - from.length - norm(to.point - from.point);
}

template <int D>
class Warper {
  using Cursor = typename UnitSpeedCurve<D>::Cursor;

 public:
  Warper(Work& work, const UnitSpeedCurve<D>& a, const UnitSpeedCurve<D>& b, Space space,
         Effort effort)
      : work_(work),
        a_(a),
        b_(b),
        space_(space),
        rough_(effort == Effort::kRough),
        length_(a.length() + b.length()),
        path_(&work),
        doubts_(&work),
        a_samples_(&work),
        b_samples_(&work),
        guide_(&work) {}

  Warping run() && {
    std::size_t first = kFewestSamples;
    while (sample_evenly(first) > kMissedAtFirst * length_ && first < kMostSamples && !rough_)
      first += first / 2;
    Warping best{Vector<Progress>(&work_), kInfinity};
    for (int round = 0;; ++round) {
      const bool coarse = std::exchange(missed_, 0) > kMissedWhenCoarse * length_ && !rough_;
      // A band may always hold as many pairs as the first lattice did.
      const std::size_t affordable = first * first / 4 / (a_samples_.size() + b_samples_.size());
      search(round == 0 ? 2 * first : std::max(coarse ? kWideBand : kNarrowBand, affordable));
      const double gap = measure();
      const bool gaining = coarse || gap <= (1 - least_gain()) * best.mean_gap;
      const double negligible =
          kMostDoubt * gap / (gaining ? static_cast<double>(doubts_.size()) : 1);
      const bool last =
          round == kMaxRounds || gap <= 1e-16 * length_ || std::ranges::max(doubts_) <= negligible;
      if (!last) resample(negligible);
      if (gap < best.mean_gap) {
        best.path.swap(path_);
        best.mean_gap = gap;
      }
      if (last) return best;
    }
  }

 private:
  [[nodiscard]] double least_gain() const {
    if (rough_) return kLeastRoughGain;
    // Each round doubles the memory, which matters on long tracks.
    return path_.size() > kChunk ? 2 * kLeastGain : kLeastGain;
  }

  // Returns the length that the samples miss.
  double sample_evenly(std::size_t count) {
    double missed = 0;
    const auto sample = [&](const UnitSpeedCurve<D>& curve, Vector<Sample<D>>& samples) {
      const auto steps =
          static_cast<Index>(curve.length() / length_ * static_cast<double>(count) + 1.25);
      Cursor cursor(curve);
      samples.assign({{0, cursor.at(0)}});
      for (Index k = 1; k <= steps; ++k) {
        const double length = curve.length() * (static_cast<double>(k) / steps);
        samples.push_back({length, cursor.seek(length)});
        missed += missed_between(samples[k - 1], samples[k]);
      }
      return steps;
    };
    guide_.assign({{0, 0}, {sample(a_, a_samples_), sample(b_, b_samples_)}});
    return missed;
  }

  void search(std::size_t width) {
    const Vector<SamplePair> pairs = cheapest_near(work_, a_samples_, b_samples_, guide_, width);
    path_.clear();
    path_.reserve(pairs.size());
    for (const SamplePair& pair : pairs) {
      work_.poll();
      path_.push_back({a_samples_[pair.i].length, b_samples_[pair.j].length});
    }
  }

  // The mean gap of the path. Notes how much of it a finer path might save on each move.
  double measure() {
    Cursor a(a_);
    Cursor b(b_);
    Point<D> leash = a.at(0) - b.at(0);
    double leash_length = norm(leash);
    double total = 0;
    doubts_.clear();
    doubts_.reserve(path_.size());
    for (std::size_t k = 1; k < path_.size(); ++k) {
      const Progress from = path_[k - 1];
      const Progress move{path_[k].a - from.a, path_[k].b - from.b};
      double mean = 0;
      for (double done = 0; done < 1;) {
        work_.poll();
        const double a_turn = a.edge_end() < path_[k].a ? (a.edge_end() - from.a) / move.a : 2;
        const double b_turn = b.edge_end() < path_[k].b ? (b.edge_end() - from.b) / move.b : 2;
        const double turn = std::min(a_turn, b_turn);
        // A vertex does not end the move, even if it is rounded to there.
        const double share = turn > 1 ? 1 : std::min(turn, 1 - 0x1p-53);
        const Point<D> next = a.at(from.a + share * move.a) - b.at(from.b + share * move.b);
        const double next_length = norm(next);
        mean += (share - done) * mean_length(leash_length, next_length, norm2(next - leash));
        std::tie(leash, leash_length, done) = std::tuple(next, next_length, share);
        if (a_turn <= std::min(turn, 1.0)) a.advance();
        if (b_turn <= std::min(turn, 1.0)) b.advance();
      }
      const double weight = (move.a + move.b) / length_;
      total += weight * length_of_chord(space_, mean);
      doubts_.push_back(weight * std::min(mean, kDoubtPerLength * (move.a + move.b)));
    }
    return total;
  }

  // Takes new samples where the path has them, and in the middle of each move that is in doubt.
  void resample(double negligible) {
    Cursor a(a_);
    Cursor b(b_);
    a_samples_.resize(1);
    b_samples_.resize(1);
    guide_.resize(1);
    for (std::size_t k = 1; k < path_.size(); ++k) {
      work_.poll();
      if (doubts_[k - 1] > negligible) {
        const Sample<D> a_last = a_samples_.back();
        const Sample<D> b_last = b_samples_.back();
        add(a, b, {(path_[k - 1].a + path_[k].a) / 2, (path_[k - 1].b + path_[k].b) / 2}, path_[k]);
        missed_ += 2 * (missed_between(a_last, a_samples_.back()) +
                        missed_between(b_last, b_samples_.back()));
      }
      add(a, b, path_[k], path_[std::min(k + 1, path_.size() - 1)]);
    }
  }

  // Samples both curves near `at`, which is between the last samples and `next`. One point goes on
  // as far as the other goes back, to where the leash would be shortest if neither turned. Without
  // that, curves closer than their samples would never seem so.
  void add(Cursor& a, Cursor& b, Progress at, const Progress& next) {
    const Progress last{a_samples_.back().length, b_samples_.back().length};
    at = {std::max(at.a, last.a), std::max(at.b, last.b)};
    Point<D> on_a = a.seek(at.a);
    Point<D> on_b = b.seek(at.b);
    const Point<D> change = a.heading() + b.heading();
    const double shift = std::clamp(dot(on_b - on_a, change) / std::max(norm2(change), kTiny),
                                    -std::max(std::min(at.a - last.a, next.b - at.b), 0.0),
                                    std::max(std::min(next.a - at.a, at.b - last.b), 0.0));
    if (shift != 0) {
      const Progress moved{std::clamp(at.a + shift, last.a, a_.length()),
                           std::clamp(at.b - shift, last.b, b_.length())};
      const Point<D> moved_a = a.seek(moved.a);
      const Point<D> moved_b = b.seek(moved.b);
      // Where the curves wind between the samples, a small gain is luck, and would mislead.
      const bool straight =
          norm2(on_a - a_samples_.back().point) + norm2(on_b - b_samples_.back().point) >=
          0.7 * (square(at.a - last.a) + square(at.b - last.b));
      if (norm2(moved_a - moved_b) < (straight ? 1 : 1e-3) * norm2(on_a - on_b))
        std::tie(at, on_a, on_b) = std::tuple(moved, moved_a, moved_b);
    }
    // Samples that nearly repeat would only use up the band.
    const double least = 1e-3 * (at.a - last.a + at.b - last.b);
    if (at.a - last.a > (at.a == a_.length() ? 0 : least)) a_samples_.push_back({at.a, on_a});
    if (at.b - last.b > (at.b == b_.length() ? 0 : least)) b_samples_.push_back({at.b, on_b});
    guide_.push_back(
        {static_cast<Index>(a_samples_.size() - 1), static_cast<Index>(b_samples_.size() - 1)});
  }

  Work& work_;
  const UnitSpeedCurve<D>& a_;
  const UnitSpeedCurve<D>& b_;
  Space space_;
  bool rough_;
  double length_;
  double missed_ = 0;  // about the length that straight lines between the samples leave out
  Vector<Progress> path_;
  Vector<double> doubts_;  // by move
  Vector<Sample<D>> a_samples_;
  Vector<Sample<D>> b_samples_;
  Vector<SamplePair> guide_;
};

}  // namespace

template <int D>
Warping warp(Work& work, const UnitSpeedCurve<D>& a, const UnitSpeedCurve<D>& b, Space space,
             Effort effort) {
  if (a.length() + b.length() > 0) return Warper<D>(work, a, b, space, effort).run();
  using Cursor = typename UnitSpeedCurve<D>::Cursor;
  return {Vector<Progress>(2, &work),
          length_of_chord(space, norm(Cursor(a).at(0) - Cursor(b).at(0)))};
}

template <int D>
double mean_gap(Work& work, const ScaledPair<D>& pair, Space space) {
  const Point<D> origin = std::min(pair.a().front(), pair.b().front());
  const UnitSpeedCurve<D> a(work, pair.a(), origin);
  const UnitSpeedCurve<D> b(work, pair.b(), origin);
  // Length decides where it can, since added vertices do not change it.
  const bool as_long = std::abs(a.length() - b.length()) <= 1e-9 * a.length() + 1e-9 * b.length();
  const bool in_order = as_long ? precedes(work, pair.a(), pair.b()) : a.length() < b.length();
  return unscaled(warp(work, in_order ? a : b, in_order ? b : a, space, Effort::kFull).mean_gap,
                  pair.scale());
}

#define FRECHET_INSTANTIATE(D)                                                                     \
  template Warping warp(Work&, const UnitSpeedCurve<D>&, const UnitSpeedCurve<D>&, Space, Effort); \
  template double mean_gap(Work&, const ScaledPair<D>&, Space);
FRECHET_INSTANTIATE(2)
FRECHET_INSTANTIATE(3)

}  // namespace frechet
