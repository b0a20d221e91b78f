// The SQL functions that make one line from another.
#include "core/track/track_simplify.h"
#include "src/call/arguments.h"
#include "src/call/call.h"

namespace frechet::pg {

FRECHET_FUNCTION(frechet_simplify) {
  const double tolerance = number_at_least(0, "tolerance", call.datum(1));
  const auto method =
      static_cast<Method>(choice_of({"greedy", "radial", "extract"}, "method", call.datum(2)));
  return call.result(simplify(call.work(), call.track(), tolerance, method));
}

FRECHET_FUNCTION(frechet_simplify_npoints) {
  const int most = integer_at_least(2, "npoints", call.datum(1));
  return call.result(simplify_to_count(call.work(), call.track(), most));
}

FRECHET_FUNCTION(frechet_line) {
  return call.result(as_line(call.work(), call.track(Reading::kBridged)));
}

}  // namespace frechet::pg
