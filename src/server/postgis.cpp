#include <algorithm>
#include <cstring>

#include "core/storage/ewkb.h"
#include "src/server/guard.h"
#include "src/server/postgis.h"

extern "C" {
#include <access/genam.h>
#include <access/htup_details.h>
#include <access/table.h>
#include <catalog/indexing.h>
#include <catalog/pg_extension.h>
#include <catalog/pg_proc.h>
#include <catalog/pg_type.h>
#include <utils/builtins.h>
#include <utils/fmgroids.h>
#include <utils/lsyscache.h>
#include <utils/syscache.h>
}

namespace frechet::pg {
namespace {

Oid postgis_schema() {
  ScanKeyData key;
  ScanKeyInit(&key, Anum_pg_extension_extname, BTEqualStrategyNumber, F_NAMEEQ,
              CStringGetDatum("postgis"));
  Relation extensions = table_open(ExtensionRelationId, AccessShareLock);
  SysScanDesc scan = systable_beginscan(extensions, ExtensionNameIndexId, true, nullptr, 1, &key);
  HeapTuple row = systable_getnext(scan);
  const Oid schema = row != nullptr
                         ? reinterpret_cast<Form_pg_extension>(GETSTRUCT(row))->extnamespace
                         : InvalidOid;
  systable_endscan(scan);
  table_close(extensions, AccessShareLock);
  return schema;
}

Oid found(Oid object, const char* name) {
  if (!OidIsValid(object)) {
    ereport(ERROR, (errcode(ERRCODE_UNDEFINED_OBJECT), errmsg("frechet cannot find \"%s\"", name)));
  }
  return object;
}

}  // namespace

Oid postgis_type(Spatial spatial) {
  const char* name = spatial == Spatial::kGeometry ? "geometry" : "geography";
  return found(GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name),
                               ObjectIdGetDatum(postgis_schema())),
               name);
}

Oid function_in(Oid schema, const char* name, std::initializer_list<Oid> arguments) {
  const oidvector* types = buildoidvector(arguments.begin(), static_cast<int>(arguments.size()));
  return found(GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
                               PointerGetDatum(types), ObjectIdGetDatum(schema)),
               name);
}

Oid postgis_function(const char* name, std::initializer_list<Oid> arguments) {
  return function_in(postgis_schema(), name, arguments);
}

Datum parse_as(Oid type, const char* text) {
  Oid function = InvalidOid;
  Oid parameter = InvalidOid;
  getTypeInputInfo(type, &function, &parameter);
  return OidInputFunctionCall(function, const_cast<char*>(text), parameter, -1);
}

Maker::Maker(Spatial spatial, MemoryContext context) {
  in_server([&] {
    type_ = postgis_type(spatial);
    Oid function = InvalidOid;
    Oid parameter = InvalidOid;
    getTypeBinaryInputInfo(type_, &function, &parameter);
    fmgr_info_cxt(function, &receive_, context);
  });
}

Datum Maker::from_shape(Work& work, const Shape& shape) {
  const Buffer<std::byte> ewkb = write_ewkb(work, shape);
  const auto is_stub = [](const Part& part) { return part.type == kLineString && part.count == 1; };
  if (std::ranges::none_of(shape.parts, is_stub)) return from_ewkb({ewkb.data(), ewkb.size()});
  return from_any_ewkb(work, {ewkb.data(), ewkb.size()});
}

Datum Maker::from_any_ewkb(Work& work, Bytes ewkb) {
  const Buffer<char> hex(work, 2 * ewkb.size() + 1);
  hex[hex_encode(reinterpret_cast<const char*>(ewkb.data()), ewkb.size(), hex.data())] = '\0';
  return from_text(hex.data());
}

Datum Maker::from_text(const char* text) {
  return in_server([&] { return parse_as(type_, text); });
}

Datum Maker::from_ewkb(Bytes ewkb) {
  const auto size = static_cast<int>(ewkb.size());
  StringInfoData buffer{const_cast<char*>(reinterpret_cast<const char*>(ewkb.data())), size, size,
                        0};
  return in_server([&] { return ReceiveFunctionCall(&receive_, &buffer, type_, -1); });
}

Datum Maker::widened(Datum geography, double metres) const {
  return in_server([&] {
    return OidFunctionCall2(postgis_function("_st_expand", {type_, FLOAT8OID}), geography,
                            Float8GetDatum(metres));
  });
}

PointMaker::PointMaker(Work& work, Maker& maker, const Layout& layout)
    : bytes_(layout.stride() * sizeof(double)) {
  Shape origin(work, layout);
  std::fill_n(origin.allocate(work, 1), layout.stride(), 0);
  origin.make_plain(kPoint);
  point_ = maker.from_shape(work, origin);
}

Datum PointMaker::at(const double* ordinates) const {
  char* value = DatumGetPointer(point_);
  std::memcpy(value + VARSIZE(value) - bytes_, ordinates, bytes_);
  return point_;
}

}  // namespace frechet::pg
