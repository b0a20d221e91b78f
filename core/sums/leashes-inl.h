// Lengths of leashes, a vector at a time. Highway reads this once for each instruction set.
#if defined(FRECHET_LEASHES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_LEASHES_INL_H
#undef FRECHET_LEASHES_INL_H
#else
#define FRECHET_LEASHES_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>

#include "core/base/kernels/vectors-inl.h"
#include "core/base/space.h"

HWY_BEFORE_NAMESPACE();
namespace frechet::HWY_NAMESPACE {

// As length_of_chord().
HWY_INLINE Vec lengths_of_chords(Space space, Vec chords) {
  if (space != Space::kEarth) return chords;
  const Vec sine = hn::Mul(chords, all(0.5 / kEquatorialRadius));
  if (!hn::AllTrue(kTag, hn::Lt(sine, all(0.02))))
    return hn::Mul(hn::CallAsin(kTag, hn::Min(sine, all(1))), all(2 * kEquatorialRadius));
  const Vec sine2 = hn::Mul(sine, sine);
  Vec series = all(35.0 / 1152);
  for (const double term : {5.0 / 112, 3.0 / 40, 1.0 / 6, 1.0})
    series = hn::MulAdd(series, sine2, all(term));
  return hn::Mul(chords, series);
}

// As mean_length().
HWY_INLINE Vec mean_lengths(Vec from, Vec to, Vec change2) {
  const Vec sum = hn::Add(from, to);
  const Vec per_sum = hn::Div(all(1), hn::Max(sum, all(kTiny)));
  change2 = hn::Min(change2, hn::Mul(sum, sum));  // which rounding could belie
  const Vec q = hn::Min(hn::Mul(hn::Mul(change2, per_sum), per_sum), all(1 - 0x1p-51));
  Vec factor = all(2.0 / 255);
  for (const double divisor : {195, 143, 99, 63, 35, 15, 3})
    factor = hn::MulAdd(factor, q, all(2 / divisor));
  if (const auto large = hn::Ge(q, all(1.0 / 32)); !hn::AllFalse(kTag, large)) {
    const Vec x = hn::Sqrt(q);
    const Vec log = hn::CallLog(kTag, hn::Div(hn::Add(all(1), x), hn::Sub(all(1), x)));
    const Vec twice_x = hn::Add(x, x);
    factor = hn::IfThenElse(
        large, hn::Div(hn::NegMulAdd(hn::Sub(all(1), q), log, twice_x), hn::Mul(twice_x, q)),
        factor);
  }
  const Vec growth = hn::Sub(to, from);
  const Vec across2 = hn::NegMulAdd(growth, growth, change2);
  return hn::Mul(hn::NegMulAdd(hn::Mul(across2, per_sum), factor, hn::Add(sum, sum)), all(0.25));
}

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
