#include "core/morphing/coarse_to_fine_morphing.h"

#include "core/distance/distance_search.h"
#include "core/morphing/morphing_repair.h"
#include "core/morphing/refinement.h"
#include "core/morphing/retractable_morphing.h"
#include "core/morphing/simplified_lower_bound.h"
#include "core/morphing/warping_rule.h"
#include "core/simplify/radial.h"
#include "core/simplify/simplified_curve.h"

namespace frechet {
namespace {

// Curves this short are searched whole, and longer ones start from about this many edges.
constexpr std::size_t kCoarseEdges = 48;
constexpr std::size_t kBandRadius = 2;
constexpr std::size_t kWarpRadius = 12;
constexpr int kMaxRounds = 12;
constexpr int kMaxRefinements = 2;

// Rounds go on while they shorten the mean leash to less than this share.
constexpr double kWorthAnotherRound = 0.7;

// A vertex may move by this share of its leash, or of its slack, when it is simplified away.
constexpr double kLeashShare = 0.5;

template <int D>
double length_of(Work& work, const Curve<D>& curve) {
  double length = 0;
  for (std::size_t edge = 0; edge < curve.edges(); ++edge) {
    work.poll();
    length += norm(curve.edge(edge).along);
  }
  return length;
}

template <int D>
class CoarseToFine {
 public:
  CoarseToFine(Work& work, const ScaledPair<D>& pair, double width)
      : work_(work),
        pair_(pair),
        width_(sufficient(width, pair.noise())),
        morphing_(&work),
        leashes_(&work) {}

  Morphing run() && {
    if (std::max(pair_.a().edges(), pair_.b().edges()) <= kCoarseEdges) {
      improve(kept_at(pair_.a(), -1), kept_at(pair_.b(), -1), true);
      return repair(work_, pair_, morphing_, width_);
    }
    align();
    for (int round = 0; round < kMaxRounds; ++round) {
      const double before = mean_leash_;
      if (!improve(kept_by(&Step::a, false), kept_by(&Step::b, false), false)) {
        adopt(repair(work_, pair_, morphing_, width_));
      } else if (mean_leash_ >= kWorthAnotherRound * before) {
        break;
      }
    }
    improve(kept_by(&Step::a, true), kept_by(&Step::b, true), true);
    return repair(work_, pair_, morphing_, width_);
  }

 private:
  Vector<Index> kept_at(const Curve<D>& curve, double tolerance) {
    return simplify_radial(work_, curve, [tolerance](std::size_t) { return tolerance; });
  }

  // The tolerance at each vertex follows the leash there.
  Vector<Index> kept_by(Position Step::*side, bool sensitive) {
    const Curve<D>& curve = side == &Step::a ? pair_.a() : pair_.b();
    return simplify_radial(work_, curve, [&, k = std::size_t{0}](std::size_t vertex) mutable {
      while (morphing_[k].*side < curve.vertex(vertex)) ++k;
      double leash = leashes_[k];
      while (k + 1 < morphing_.size() && morphing_[k + 1].*side == morphing_[k].*side) {
        leash = std::max(leash, leashes_[++k]);
      }
      return kLeashShare * (sensitive ? std::clamp(width_ - leash, 0.0, leash) : leash);
    });
  }

  // A first morphing, from time warping at finer and finer tolerances. Its cells are so cheap that
  // its band can be wide enough to undo the mistakes of a coarser level.
  void align() {
    double tolerance =
        std::max(length_of(work_, pair_.a()), length_of(work_, pair_.b())) / (2 * kCoarseEdges);
    for (int round = 0; round < kMaxRounds; ++round, tolerance /= 4) {
      const SimplifiedCurve<D> a(work_, pair_.a(), kept_at(pair_.a(), tolerance));
      SimplifiedCurve<D> b(work_, pair_.b(), kept_at(pair_.b(), tolerance));
      const WarpingRule<D> rule{a.curve, b.curve, Space::kPlane};
      Choices choices(work_);
      cheapest(work_, rule, band_for(a, b, kWarpRadius), kInfinity, &choices);
      adopt_through(a, rule.trace(work_, choices), b);
      const bool fine = 3 * (a.curve.size() + b.curve.size()) > pair_.a().size() + pair_.b().size();
      if (fine || tolerance <= kLeashShare * mean_leash_) break;
    }
  }

  Band band_for(const SimplifiedCurve<D>& a, const SimplifiedCurve<D>& b, std::size_t radius) {
    return morphing_.empty() ? Band(work_) : Band(work_, a.as_chain, b.as_chain, morphing_, radius);
  }

  // One round. Returns false, and changes nothing, if the band is shown to hold no morphing that is
  // narrow enough: the last one took a wrong way.
  bool improve(const Vector<Index>& a_kept, const Vector<Index>& b_kept, bool last_round) {
    const SimplifiedCurve<D> a(work_, pair_.a(), a_kept);
    SimplifiedCurve<D> b(work_, pair_.b(), b_kept);
    const Band band = band_for(a, b, kBandRadius);
    Subdivision<D> a_chain(work_, a.curve);
    Subdivision<D> b_chain(work_, b.curve);
    Morphing middle = ve_morphing(work_, a_chain, b_chain, band);
    const double least = width(work_, a.curve, b.curve, middle);
    if (!last_round && least > width_ &&
        lowered_bottleneck(work_, a_chain, a.widths, b_chain, b.widths, band, width_) > width_) {
      return false;
    }
    for (int round = 0; last_round && round < kMaxRefinements; ++round) {
      if (!refine(work_, a_chain, b_chain, middle, std::max(least, width_), Refinement::kBisector))
        break;
      make_monotone(work_, middle);
      const Band near(work_, Subdivision<D>(work_, a.curve), Subdivision<D>(work_, b.curve), middle,
                      1);
      middle = ve_morphing(work_, a_chain, b_chain, near);
    }
    make_monotone(work_, middle);
    adopt_through(a, std::move(middle), b);
    return true;
  }

  void adopt_through(const SimplifiedCurve<D>& a, Morphing middle, SimplifiedCurve<D>& b) {
    transpose(work_, b.from_original);
    morphing_ = Morphing(&work_);
    middle = compose(work_, a.from_original, middle);
    adopt(compose(work_, middle, b.from_original));
  }

  void adopt(Morphing morphing) {
    morphing_ = std::move(morphing);
    leashes_.clear();
    leashes_.reserve(morphing_.size());
    mean_leash_ = 0;
    for (const Step& step : morphing_) {
      work_.poll();
      mean_leash_ += leashes_.emplace_back(leash(pair_.a(), pair_.b(), step));
    }
    mean_leash_ /= static_cast<double>(morphing_.size());
  }

  Work& work_;
  const ScaledPair<D>& pair_;
  double width_;
  Morphing morphing_;
  Vector<double> leashes_;
  double mean_leash_ = 0;
};

}  // namespace

template <int D>
Morphing coarse_to_fine_morphing(Work& work, const ScaledPair<D>& pair, double width) {
  return CoarseToFine<D>(work, pair, width).run();
}

template Morphing coarse_to_fine_morphing(Work&, const ScaledPair<2>&, double);
template Morphing coarse_to_fine_morphing(Work&, const ScaledPair<3>&, double);

}  // namespace frechet
