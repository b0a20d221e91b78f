// Lengths of leashes, a vector at a time. Highway reads this once for each instruction set.
#if defined(FRECHET_LEASHES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRECHET_LEASHES_INL_H
#undef FRECHET_LEASHES_INL_H
#else
#define FRECHET_LEASHES_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>

#include <numbers>

#include "core/base/kernels/vectors-inl.h"
#include "core/base/space.h"
#include "core/sums/mean_length.h"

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

// The polynomial with the coefficients `term(0)` to `term(kTerms - 1)`, as two short chains.
template <int kTerms, class Term>
HWY_INLINE Vec polynomial(Vec x, Term term) {
  static_assert(kTerms % 2 == 0);
  const Vec x2 = hn::Mul(x, x);
  Vec even = all(term(kTerms - 2));
  Vec odd = all(term(kTerms - 1));
  for (int k = kTerms - 4; k >= 0; k -= 2) {
    even = hn::MulAdd(even, x2, all(term(k)));
    odd = hn::MulAdd(odd, x2, all(term(k + 1)));
  }
  return hn::MulAdd(odd, x, even);
}

// mean_length() of many vectors. Each step of it waits for the one before, so it goes in stages,
// and the processor overlaps the vectors of one stage.
template <std::size_t kCount>
class MeanLengths {
 public:
  HWY_INLINE void set(std::size_t i, Vec from, Vec to, Vec change2) {
    const Vec sum = hn::Add(from, to);
    const Vec per_sum = hn::Div(all(1), hn::Max(sum, all(kTiny)));
    const Vec sum2 = hn::Mul(sum, sum);
    change2 = hn::Min(change2, sum2);  // which rounding could belie
    const Vec growth = hn::Sub(to, from);
    store(sum, sum_, i);
    store(hn::Mul(hn::NegMulAdd(growth, growth, change2), per_sum), across_, i);
    store(hn::Min(hn::Mul(hn::Mul(change2, per_sum), per_sum), all(1 - 0x1p-51)), q_, i);
    sharp_ |= (hn::AllFalse(kTag, hn::Gt(change2, hn::Mul(sum2, all(kSeriesLimit)))) ? 0U : 1U)
              << i;
  }

  // Call once, when all are set.
  HWY_INLINE void compute() {
    for (std::size_t i = 0; i < kCount; i += hn::Lanes(kTag)) {
      store(polynomial<8>(load(&q_[i]), [](int k) { return 2.0 / ((2 * k + 1) * (2 * k + 3)); }),
            factor_, i);
    }
    for (Bits rest = sharp_; rest != 0; rest &= rest - 1) reduce(std::countr_zero(rest));
    for (Bits rest = sharp_; rest != 0; rest &= rest - 1) use_logarithm(std::countr_zero(rest));
  }

  [[nodiscard]] HWY_INLINE Vec operator[](std::size_t i) const {
    const Vec shortfall = hn::Mul(load(&across_[i]), load(&factor_[i]));
    return hn::NegMulAdd(shortfall, all(0.25), hn::Mul(load(&sum_[i]), all(0.5)));
  }

 private:
  static_assert(kCount <= std::numeric_limits<Bits>::digits);
  using Values = std::array<double, kCount>;

  static HWY_INLINE void store(Vec vector, Values& values, std::size_t i) {
    hn::Store(vector, kTag, &values[i]);
  }

  // With x = sqrt(q), atanh(x) is atanh(z) + k log(2) / 2, where |z| < 0.21.
  HWY_INLINE void reduce(std::size_t i) {
    const hn::RebindToUnsigned<Tag> bits;
    const Vec x = hn::Sqrt(hn::Max(load(&q_[i]), all(kSeriesLimit)));
    const Vec above = hn::Add(all(1), x);
    const auto below = hn::BitCast(bits, hn::Sub(all(1), x));
    const auto k = hn::ShiftRight<52>(
        hn::Add(hn::Sub(hn::BitCast(bits, above), below), hn::Set(bits, std::uint64_t{1} << 51)));
    const Vec near = hn::BitCast(kTag, hn::Add(below, hn::ShiftLeft<52>(k)));
    store(x, x_, i);
    store(hn::Div(hn::Sub(above, near), hn::Add(above, near)), z_, i);
    store(hn::Sub(hn::Or(hn::BitCast(kTag, k), all(0x1p52)), all(0x1p52)), k_, i);
  }

  HWY_INLINE void use_logarithm(std::size_t i) {
    const Vec q = load(&q_[i]);
    const Vec x = load(&x_[i]);
    const Vec z = load(&z_[i]);
    const Vec atanh =
        hn::MulAdd(z, polynomial<12>(hn::Mul(z, z), [](int k) { return 1.0 / (2 * k + 1); }),
                   hn::Mul(load(&k_[i]), all(std::numbers::ln2 / 2)));
    const Vec factor =
        hn::Div(hn::NegMulAdd(hn::Sub(all(1), q), atanh, x), hn::Mul(x, hn::Mul(x, x)));
    store(hn::IfThenElse(hn::Ge(q, all(kSeriesLimit)), factor, load(&factor_[i])), factor_, i);
  }

  alignas(64) Values sum_, across_, q_, factor_, x_, z_, k_;
  Bits sharp_ = 0;  // by its first index, whether a vector has a q that is too large for the series
};

}  // namespace frechet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
