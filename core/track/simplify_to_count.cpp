#include "core/track/simplify_to_count.h"

#include <bit>

#include "core/base/error.h"
#include "core/simplify/greedy.h"
#include "core/track/track_measures.h"
#include "core/track/track_simplify.h"

namespace frechet {
namespace {

constexpr std::size_t kFewVertices = 10;

// The track, or an extraction that stands in for it. Errors are from the track itself either way.
class Original {
 public:
  Original(Work& work, Track& track)
      : work_(work),
        track_(track),
        extracts_(track.hierarchy() != nullptr && track.size() > kLarge) {
    if (extracts_) {
      extent_ = track.hierarchy()->coarsest_tolerance();
      read(kInfinity);
    } else {
      shortcuts_ = track.shortcut_test();
      extent_ = shortcuts_->extent();
    }
  }

  [[nodiscard]] double extent() const { return extent_; }

  // The least ratio of tolerances that is worth telling apart.
  [[nodiscard]] double resolution() const { return extracts_ ? 1 + kExtractionShare : 1.005; }

  // How fast the tolerance falls until it is too fine. Falling too far would read too much.
  [[nodiscard]] double leap() const { return extracts_ ? 2 : 16; }

  // Gets ready for questions about this tolerance and larger ones.
  void refine(double tolerance) {
    if (extracts_) read(kExtractionShare * tolerance);
  }

  Shape ends() {
    const auto last = static_cast<Index>(line().size() - 1);
    return subsequence(work_, line().shape(), Vector<Index>({0, last}, &work_));
  }

  // These two give no vertices if they would need more than `most`.
  Shape without_error(std::size_t most) {
    return extracts_ ? track_.hierarchy()->extract(0, most) : greedy(0, most);
  }
  Shape greedy(double tolerance, std::size_t most) {
    return subsequence(work_, line().shape(),
                       simplify_greedy(work_, *shortcuts_, tolerance - error_, most));
  }

  bool surely_beyond(const Shape& simplified, double tolerance) {
    Track other = track_of(simplified);
    try {
      other.knots();
    } catch (const Error& error) {
      // Two vertices of a line may be antipodes, and no edge joins those.
      if (error.fault() == Fault::kInvalidValue) return true;
      throw;
    }
    return !within(work_, line(), other, tolerance + error_);
  }

  // The best of all subsequences, and of equal ones the shortest.
  Shape try_all(std::size_t most) {
    const std::size_t inner = track_.size() - 2;
    Shape best = ends();
    double least = std::numeric_limits<double>::max();
    for (int count = 0; count + std::size_t{2} <= std::min(most, track_.size()); ++count) {
      for (unsigned chosen = 0; chosen < 1U << inner; ++chosen) {
        if (std::popcount(chosen) != count) continue;
        Vector<Index> kept(1, 0, &work_);
        for (Index vertex = 1; vertex <= inner + 1; ++vertex) {
          if (vertex > inner || (chosen >> (vertex - 1) & 1U) != 0) kept.push_back(vertex);
        }
        Shape found = subsequence(work_, track_.shape(), kept);
        if (surely_beyond(found, least * (1 - 1e-8))) continue;
        Track other = track_of(found);
        least = distance(work_, track_, other);
        best = std::move(found);
      }
    }
    return best;
  }

 private:
  static constexpr std::size_t kLarge = 4096;
  static constexpr double kExtractionShare = 1.0 / 32;

  Track track_of(const Shape& shape) {
    return {work_, track_.name(), track_.space(),
            stretch_of(work_, shape, 0, shape.line.count - 1)};
  }
  Track& line() { return extraction_ ? *extraction_ : track_; }

  void read(double error) {
    error_ = error;
    shortcuts_.reset();
    extraction_.emplace(work_, track_.name(), track_.space(), track_.hierarchy()->extract(error));
    shortcuts_ = extraction_->shortcut_test();
  }

  Work& work_;
  Track& track_;
  bool extracts_;
  double extent_ = 0;
  double error_ = 0;
  std::optional<Track> extraction_;
  std::unique_ptr<ShortcutTest> shortcuts_;
};

}  // namespace

// The searches for two counts are the same until a result fits the larger count only. That result
// is within its tolerance, and the search for the smaller count never again takes one that is.
Shape simplify_to_count(Work& work, Track& track, std::size_t most) {
  if (track.size() < 2) return simplify(work, track, 0, Method::kGreedy);
  Original original(work, track);
  if (Shape exact = original.without_error(most); exact.line.count > 0) return exact;
  if (track.size() <= kFewVertices) return original.try_all(most);
  Shape best = original.ends();
  double too_fine = 0;
  double low = 0;
  double high = std::min(4 * original.extent(), std::numeric_limits<double>::max());
  const double finest = std::max(0x1p-56 * original.extent(), 1e-320);
  while (most > 2 && high > std::max(low * original.resolution(), finest)) {
    const double tolerance = low == 0 ? high / original.leap() : low * std::sqrt(high / low);
    if (low == 0) original.refine(tolerance);
    if (!original.surely_beyond(best, tolerance)) {
      high = tolerance;
    } else if (Shape found = original.greedy(tolerance, most); found.line.count == 0) {
      low = too_fine = tolerance;
    } else if (too_fine > 0 && !original.surely_beyond(found, too_fine)) {
      low = tolerance;
    } else {
      best = std::move(found);
      high = tolerance;
    }
  }
  return best;
}

}  // namespace frechet
