// The strategy numbers of the operator classes. Those of gist_frechet_ops from 3 on are PostGIS's.
#pragma once

namespace frechet::pg {

inline constexpr int kMayBeWithin = 1;  // GiST: <~@
inline constexpr int kDistance = 2;     // GiST: <~>
inline constexpr int kCopyKeys = 99;    // GiST: of no operator; see index_copy.h
inline constexpr int kMayMatch = 1;     // GIN: <~&

}  // namespace frechet::pg
