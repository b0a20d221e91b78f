// The SQL type frechet_probe: frechet_dwithin's curve and distance, as rows of each Space see them.
#pragma once

#include "core/index/key.h"
#include "src/server/server.h"

namespace frechet::pg {

struct Probe {
  [[nodiscard]] const Neighbourhood& in(Space space) const {
    return by_space[static_cast<std::size_t>(space)];
  }
  [[nodiscard]] bool may_meet(const Key& key) const { return key.may_meet(in(key.space)); }

  std::uint32_t length_word;
  std::array<Neighbourhood, 3> by_space;
};

inline const Probe& probe_at(Datum datum) {
  return *reinterpret_cast<const Probe*>(DatumGetPointer(datum));
}

}  // namespace frechet::pg
