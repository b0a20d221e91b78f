// Shapefiles and GeoPackages, through GDAL.
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <cstdlib>

#include "loader/formats/formats.h"
#include "loader/formats/well_known.h"
#include "loader/text/words.h"
#include "loader/tracks/features.h"

namespace loader {
namespace {

void check() {
  const std::string error = take_gdal_error();
  if (!error.empty()) throw Unreadable("the file is truncated or damaged: " + error);
}

CoordinateSystem system_of(OGRLayerH layer) {
  OGRSpatialReferenceH stated = GDAL(OGR_L_GetSpatialRef)(layer);
  const char* name = stated != nullptr ? GDAL(OSRGetName)(stated) : nullptr;
  // A GeoPackage has two systems that stand for none.
  if (name == nullptr || lower_case(name).starts_with("undefined")) return {};
  CoordinateSystem system;
  const char* code = GDAL(OSRGetAuthorityCode)(stated, nullptr);
  if (code != nullptr) system.srid = std::clamp(std::atoi(code), 0, 998'999);
  char* wkt = nullptr;
  const char* const format[] = {"FORMAT=WKT2", nullptr};
  if (system.srid != kWgs84 && GDAL(OSRExportToWktEx)(stated, &wkt, format) == OGRERR_NONE)
    system.wkt = wkt;
  GDAL(VSIFree)(wkt);
  return system;
}

Geometry geometry_of(OGRFeatureH feature) {
  OGRGeometryH shape = GDAL(OGR_F_GetGeometryRef)(feature);
  if (shape == nullptr) return {};
  GdalHandle straight(nullptr, GDAL(OGR_G_DestroyGeometry));
  if (GDAL(OGR_G_HasCurveGeometry)(shape, FALSE) != 0) {
    straight.reset(GDAL(OGR_G_GetLinearGeometry)(shape, 0, nullptr));
    if (straight) shape = straight.get();
  }
  std::string wkb(GDAL(OGR_G_WkbSizeEx)(shape), 0);
  GDAL(OGR_G_ExportToIsoWkb)(shape, wkbNDR, reinterpret_cast<unsigned char*>(wkb.data()));
  Geometry geometry = parse_wkb(wkb);
  constexpr double kNoMeasure = -1e38;  // and below, in a shapefile
  for (Fix& fix : geometry.lines.fixes) {
    if (fix.m < kNoMeasure) fix.m = kMissing;
  }
  if (geometry.point.m < kNoMeasure) geometry.point.m = kMissing;
  return geometry;
}

void read_layer(OGRLayerH layer, const std::string& row_word, TrackFile& file) {
  OGRFeatureDefnH definition = GDAL(OGR_L_GetLayerDefn)(layer);
  const int count = GDAL(OGR_FD_GetFieldCount)(definition);
  std::vector<std::string> header(count), row(count);
  for (int k = 0; k < count; ++k)
    header[k] = GDAL(OGR_Fld_GetNameRef)(GDAL(OGR_FD_GetFieldDefn)(definition, k));
  const CoordinateSystem system = system_of(layer);
  Features features(file, row_word, Features::LonePoints::kLeaveOut);
  take_gdal_error();
  for (std::size_t number = 1;; ++number) {
    file.report().poll();
    const GdalHandle feature(GDAL(OGR_L_GetNextFeature)(layer), GDAL(OGR_F_Destroy));
    check();
    if (!feature) break;
    for (int k = 0; k < count; ++k) row[k] = GDAL(OGR_F_GetFieldAsString)(feature.get(), k);
    Geometry geometry = geometry_of(feature.get());
    geometry.lines.system = system;
    features.add(std::move(geometry), header, row, number);
  }
  features.finish();
}

}  // namespace

void read_layers(const std::string& path, TrackFile& file) {
  // GDAL gives other meanings to names like GPKG:x.
  const std::string plain = path.starts_with('/') ? path : "./" + path;
  const std::string encoding = "ENCODING=" + file.options().encoding;
  const bool is_shapefile = lower_case(path).ends_with(".shp");
  const char* const drivers[] = {is_shapefile ? "ESRI Shapefile" : "GPKG", nullptr};
  const char* const options[] = {
      is_shapefile && !file.options().encoding.empty() ? encoding.c_str() : nullptr, nullptr};
  take_gdal_error();
  const GdalHandle dataset(GDAL(GDALOpenEx)(plain.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR,
                                            drivers, options, nullptr),
                           [](void* open) {
                             GDAL(GDALClose)
                             (open);
                           });
  check();
  if (!dataset) throw Unreadable("it is no shapefile or GeoPackage");
  const int count = GDAL(GDALDatasetGetLayerCount)(dataset.get());
  for (int k = 0; k < count; ++k) {
    OGRLayerH layer = GDAL(GDALDatasetGetLayer)(dataset.get(), k);
    const std::string name = "layer " + in_quotes(GDAL(OGR_L_GetName)(layer));
    if (GDAL(OGR_L_GetGeomType)(layer) == wkbNone) {
      file.leave_out(name, 1, Unit::kItem, "it has no geometry");
    } else {
      read_layer(layer, count == 1 ? "feature" : name + ", feature", file);
    }
  }
}

}  // namespace loader
