#include "core/track/pair_statistics.h"

#include <map>
#include <random>

#include "core/index/signature_tree.h"
#include "core/track/track_measures.h"

namespace frechet {
namespace {

constexpr int kMaxHalvings = 40;
constexpr std::size_t kMinProbes = 48;
constexpr std::size_t kMaxProbes = 8000;
constexpr std::size_t kEnoughCandidates = 10'000;
constexpr std::size_t kDecisions = 48;

// Longer tracks are taken to pass, so that ANALYZE stays quick.
constexpr std::size_t kLongestDecided = 20'000;

class Sample {
 public:
  Sample(Work& work, std::size_t rows, const RowLoader& load)
      : work_(work), load_(load), rows_(&work), signatures_(&work) {
    Vector<std::pair<std::size_t, Signature>> all(&work);
    std::pmr::map<std::pair<Space, std::int32_t>, std::size_t> kinds(&work);
    for (std::size_t row = 0; row < rows; ++row) {
      work.poll();
      const std::shared_ptr<Track> track = load(row);
      if (!track || track->empty()) continue;
      all.emplace_back(row, track->signature());
      ++kinds[{track->space(), track->layout().srid}];
    }
    const auto common =
        std::ranges::max_element(kinds, {}, [](const auto& kind) { return kind.second; });
    // Any first few rows are then a sample too.
    std::shuffle(all.begin(), all.end(), random_);
    for (const auto& [row, signature] : all) {
      if (std::pair(signature.space, signature.srid) != common->first) continue;
      rows_.push_back(row);
      signatures_.push_back(signature);
    }
  }

  Vector<Signature>& signatures() { return signatures_; }

  // A distance within which about all pairs are.
  [[nodiscard]] int top_exponent() const {
    double largest = kTiny;
    for (const Signature& signature : signatures_) {
      const std::size_t axes = dimensions(signature.space);
      largest = std::max({largest, distance_at_least(signatures_.front(), signature),
                          signature.features[3 * axes] - signature.features[2 * axes]});
    }
    return std::min(std::ilogb(largest), 1000) + 2;
  }

  std::optional<PairShare> share_at(const SignatureTree& tree, int exponent) {
    const double distance = std::ldexp(1.0, exponent);
    Vector<std::size_t> counts(&work_);
    Vector<std::pair<std::size_t, std::size_t>> drawn(&work_);
    std::size_t total = 0;
    for (std::size_t probe = 0; probe < std::min(rows_.size(), kMaxProbes) &&
                                (probe < kMinProbes || total < kEnoughCandidates);
         ++probe) {
      const std::size_t before = total;
      tree.visit_near(probe, distance, [&](std::size_t other) {
        if (++total <= kDecisions) {
          drawn.emplace_back(probe, other);
        } else if (const std::size_t place = random_() % total; place < kDecisions) {
          drawn[place] = {probe, other};
        }
        return true;
      });
      counts.push_back(total - before);
    }
    if (total == 0) return {};
    const auto passed = std::ranges::count_if(
        drawn, [&](const auto& pair) { return passes(pair.first, pair.second, distance); });
    const double passing =
        (static_cast<double>(passed) + 0.25) / (static_cast<double>(drawn.size()) + 0.25);
    double partnered = 0;
    for (const std::size_t count : counts) partnered += 1 - std::pow(1 - passing, count);
    const auto probes = static_cast<double>(counts.size());
    return PairShare{static_cast<float>(exponent),
                     static_cast<float>(static_cast<double>(total) / probes /
                                        static_cast<double>(rows_.size() - 1)),
                     static_cast<float>(passing), static_cast<float>(partnered / probes)};
  }

 private:
  bool passes(std::size_t p, std::size_t q, double distance) {
    const std::shared_ptr<Track> a = load_(rows_[p]);
    const std::shared_ptr<Track> b = load_(rows_[q]);
    return std::max(a->size(), b->size()) > kLongestDecided || within(work_, *a, *b, distance);
  }

  Work& work_;
  const RowLoader& load_;
  Vector<std::size_t> rows_;
  Vector<Signature> signatures_;
  std::mt19937_64 random_;
};

}  // namespace

PairStatistics gather_pair_statistics(Work& work, std::size_t rows, const RowLoader& load) {
  Sample sample(work, rows, load);
  Vector<PairShare> shares(&work);
  if (sample.signatures().size() > 1) {
    const SignatureTree tree(work, sample.signatures());
    for (int top = sample.top_exponent(), exponent = top; exponent > top - kMaxHalvings;
         --exponent) {
      const std::optional<PairShare> share = sample.share_at(tree, exponent);
      if (!share) break;
      shares.push_back(*share);
    }
  }
  return {std::move(sample.signatures()), std::move(shares)};
}

}  // namespace frechet
