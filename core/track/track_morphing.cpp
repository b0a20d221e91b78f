#include "core/track/track_morphing.h"

#include "core/distance/distance.h"
#include "core/morphing/coarse_to_fine_morphing.h"
#include "core/morphing/retractable_morphing.h"
#include "core/morphing/ve_on_arcs.h"
#include "core/sums/dtw.h"
#include "core/sums/sweep_distance.h"
#include "core/track/track_measures.h"

namespace frechet {

TrackMorphing::TrackMorphing(Work& work, Track& a, Track& b, Kind kind, double factor)
    : work_(work), a_(a), b_(b), a_reference_(work, a), b_reference_(work, b), steps_(&work) {
  with_dimensions(a.space(), [&](auto d) { find(d, kind, factor); });
}

template <int D>
void TrackMorphing::find(Dimensions<D> d, Kind kind, double factor) {
  const bool on_vertices = kind == Kind::kDiscrete || kind == Kind::kDtw;
  const ScaledPair<D> pair(work_, on_vertices ? a_.vertices(d) : a_.curve(d),
                           on_vertices ? b_.vertices(d) : b_.curve(d));
  scale_ = pair.scale();
  switch (kind) {
    case Kind::kFrechet: {
      // The morphing may exceed the width that it is given by the accuracy of distances.
      const double allowed = std::max(1.0, factor * (1 - 1e-8));
      width_ =
          allowed == 1
              ? distance(work_, pair.a(), pair.b())
              : scale_ * chord_of_length(a_.space(), distance_bounds(work_, a_, b_, allowed).upper);
      blur_ = 1e-9 * width_ + 4 * pair.noise();
      steps_ = coarse_to_fine_morphing(work_, pair, width_);
      break;
    }
    case Kind::kVertexEdge:
      steps_ = ve_morphing(work_, pair, {a_.knots(), b_.knots()});
      break;
    case Kind::kDiscrete:
      steps_ = discrete_morphing(work_, pair.a(), pair.b());
      break;
    case Kind::kDtw:
      dtw(work_, pair, a_.space(), &steps_);
      break;
    case Kind::kSweep:
      steps_ = sweep(work_, pair, a_.space(), 0).morphing;
      break;
  }
  const auto onto_curve = [&](Track& track, Position& at) {
    if (track.size() == 1) at = {};
    if (on_vertices && !track.knots().empty())
      at = track.curve(d).vertex(track.knots()[at.t == 1 ? at.edge + 1 : at.edge]);
  };
  for (Step& step : steps_) {
    work_.poll();
    onto_curve(a_, step.a);
    onto_curve(b_, step.b);
  }
  steps_.erase(std::unique(steps_.begin(), steps_.end()), steps_.end());
}

double TrackMorphing::leash(const Step& step) const {
  const double chord = with_dimensions(a_.space(), [&]<int D>(Dimensions<D> d) {
    const auto at = [&](const Curve<D>& curve, const Position& position) {
      const Point<D> from = scale_ * curve[position.t == 1 ? position.edge + 1 : position.edge];
      return Anchor<D>{from, position.t * (scale_ * curve[position.edge + 1] - from)};
    };
    return norm(at(a_.curve(d), step.a) - at(b_.curve(d), step.b));
  });
  return length_of_chord(a_.space(),
                         unscaled(std::abs(chord - width_) <= blur_ ? width_ : chord, scale_));
}

TrackMorphing::Row TrackMorphing::row(std::size_t step) const {
  return {a_reference_.place(steps_[step].a), b_reference_.place(steps_[step].b),
          leash(steps_[step])};
}

// From the step's vertex to the whole edge that it meets, in the pair's scale.
double TrackMorphing::unavoidable(const Step& step) const {
  return with_dimensions(a_.space(), [&]<int D>(Dimensions<D> d) {
    const auto gap = [&](Track& track, const Position& at, Track& other, std::size_t edge) {
      if (at.t != 0 && at.t != 1) return 0.0;
      return precise_distance(scale_ * track.curve(d).at(at).base, scale_ * other.curve(d)[edge],
                              scale_ * other.curve(d)[edge + 1]);
    };
    return std::max(gap(a_, step.a, b_, step.b.edge), gap(b_, step.b, a_, step.a.edge));
  });
}

std::size_t TrackMorphing::longest() const {
  std::size_t best = 0;
  double longest = 0;
  for (std::size_t step = 0; step < size(); ++step) {
    work_.poll();
    const double length = leash(steps_[step]);
    if (length > longest ||
        (length == longest &&
         unavoidable(steps_[step]) > unavoidable(steps_[best]) + std::max(blur_, 0.0))) {
      std::tie(best, longest) = std::pair(step, length);
    }
  }
  return best;
}

double TrackMorphing::leash_between(double a_fraction, double b_fraction) const {
  return leash({a_reference_.position(a_fraction), b_reference_.position(b_fraction)});
}

Shape longest_leash(Work& work, Track& a, Track& b) {
  const TrackMorphing morphing(work, a, b, Kind::kFrechet);
  const TrackMorphing::Row row = morphing.row(morphing.longest());
  // A line has Z and M at both ends or at neither.
  Shape leash(work, {a.layout().srid, a.layout().has_z && b.layout().has_z,
                     a.layout().has_m && b.layout().has_m});
  double* next = leash.allocate(work, 2);
  for (const auto& [point, layout] :
       {std::pair(row.a.point, a.layout()), std::pair(row.b.point, b.layout())}) {
    next = std::copy_n(point.begin(), leash.layout.has_z ? 3 : 2, next);
    if (leash.layout.has_m) *next++ = point[layout.stride() - 1];
  }
  leash.make_plain(kLineString);
  return leash;
}

}  // namespace frechet
