#include "core/base/morphing.h"

namespace frechet {

void make_monotone(Work& work, Morphing& morphing) {
  std::size_t last = 0;
  for (std::size_t k = 1; k < morphing.size(); ++k) {
    work.poll();
    const Step step{std::max(morphing[last].a, morphing[k].a),
                    std::max(morphing[last].b, morphing[k].b)};
    if (step != morphing[last]) morphing[++last] = step;
  }
  morphing.resize(last + 1);
}

void transpose(Work& work, Morphing& morphing) {
  for (Step& step : morphing) {
    work.poll();
    std::swap(step.a, step.b);
  }
}

Morphing compose(Work& work, const Morphing& first, const Morphing& second) {
  Morphing composed(&work);
  composed.reserve(first.size() + second.size());
  composed.push_back({first.front().a, second.front().b});
  // A merge on Y. Both morphings start at its start and end at its end.
  for (std::size_t i = 1, j = 1; i < first.size() || j < second.size();) {
    work.poll();
    const Step& p = first[std::min(i, first.size() - 1)];
    const Step& q = second[std::min(j, second.size() - 1)];
    const Step& before_p = first[i - 1];
    const Step& before_q = second[j - 1];
    if (p.b < q.a) {
      const double share = gap(before_q.a, p.b) / gap(before_q.a, q.a);
      append(composed, {p.a, between(before_q.b, q.b, share)});
      ++i;
    } else if (q.a < p.b) {
      const double share = gap(before_p.b, q.a) / gap(before_p.b, p.b);
      append(composed, {between(before_p.a, p.a, share), q.b});
      ++j;
    } else {
      append(composed, {p.a, q.b});
      i = std::min(i + 1, first.size());
      j = std::min(j + 1, second.size());
    }
  }
  return composed;
}

}  // namespace frechet
