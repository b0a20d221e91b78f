// How an index takes a curve, so that it never raises an error of its own.
//
// An index also holds dead, rolled-back and policy-hidden rows, and is searched even if no row is
// left to measure. So where it cannot tell, it lets rows through, and a visible one raises the
// error.
#pragma once

#include "core/base/error.h"
#include "src/call/call.h"

namespace frechet::pg {

enum class Outcome : std::uint8_t {
  kDone,
  kInvalid,   // measuring is sure to fail too
  kTooLarge,  // another call may have more memory
};

// A cancel is no Error, and goes through.
template <class Step>
Outcome attempt(Step step) {
  try {
    step();
    return Outcome::kDone;
  } catch (const Error& error) {
    return error.fault() == Fault::kTooLarge ? Outcome::kTooLarge : Outcome::kInvalid;
  }
}

// Whether the curve is measured in `space` beside a row of that space.
inline bool can_be_taken_in(Space space, Operand& operand) {
  const Space own = operand.space();
  if (space == own) return true;
  if (own != Space::kPlane || operand.mark() == Mark::kHierarchy) return false;
  return space == Space::kEarth ? operand.mark() == Mark::kUntyped
                                : operand.track(own).layout().has_z;
}

// Calls `visit` with the track in each space in which it can be taken, and gives the outcomes by
// Space; kInvalid for the others.
template <class Visit>
std::array<Outcome, 3> in_each_space(Call& call, Datum curve, Visit visit) {
  Operand* operand = nullptr;
  const Outcome opened = attempt([&] { operand = &call.operand(curve, "query curve"); });
  std::array outcomes{opened, opened, opened};
  if (operand == nullptr) return outcomes;
  for (const Space space : {Space::kPlane, Space::kXyz, Space::kEarth}) {
    bool taken = true;
    const Outcome outcome = attempt([&] {
      taken = can_be_taken_in(space, *operand);
      if (taken) visit(operand->track(space));
    });
    outcomes[static_cast<std::size_t>(space)] = taken ? outcome : Outcome::kInvalid;
  }
  return outcomes;
}

}  // namespace frechet::pg
