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

}  // namespace frechet
