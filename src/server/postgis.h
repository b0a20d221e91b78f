// PostGIS's types, reached through its extension's schema and never through the search path.
#pragma once

#include "core/base/shape.h"
#include "src/server/server.h"

namespace frechet::pg {

enum class Spatial { kGeometry, kGeography };

// Plain server code: call these inside in_server().
Oid postgis_type(Spatial spatial);
Oid function_in(Oid schema, const char* name, std::initializer_list<Oid> arguments);
Oid postgis_function(const char* name, std::initializer_list<Oid> arguments);
Datum parse_as(Oid type, const char* text);

// Makes values of one PostGIS type, with that type's own input functions.
class Maker {
 public:
  Maker(Spatial spatial, MemoryContext context);

  Datum from_shape(Work& work, const Shape& shape);
  Datum from_text(const char* text);
  Datum from_ewkb(Bytes ewkb);

  // PostGIS can hold unclosed rings and lines of one vertex, but reads them only from hexadecimal.
  Datum from_any_ewkb(Work& work, Bytes ewkb);

  [[nodiscard]] Oid type() const { return type_; }

  // A geography whose box is wider by `metres`; for a Maker of geography.
  [[nodiscard]] Datum widened(Datum geography, double metres) const;

 private:
  Oid type_ = InvalidOid;
  FmgrInfo receive_{};
};

// Makes many points, in far less time: PostGIS makes one, and its ordinates are then overwritten.
class PointMaker {
 public:
  PointMaker(Work& work, Maker& maker, const Layout& layout);

  // The value lasts until the next call. X and Y are finite.
  [[nodiscard]] Datum at(const double* ordinates) const;

 private:
  std::size_t bytes_;  // of the ordinates, which end the value
  Datum point_;
};

}  // namespace frechet::pg
