#include "loader/tracks/gdal.h"

#include <cpl_error.h>
#include <cpl_http.h>
#include <dlfcn.h>
#include <ogr_srs_api.h>

#include <array>
#include <utility>

extern "C" {
void RegisterOGRShape();
void RegisterOGRGeoPackage();
}

namespace loader {
namespace {

void* library = nullptr;
std::string first_error;

void keep_error(CPLErr severity, CPLErrorNum, const char* message) {
  if (severity >= CE_Failure && first_error.empty()) first_error = message;
}

CPLHTTPResult* refuse_request(const char*, CSLConstList, GDALProgressFunc, void*,
                              CPLHTTPFetchWriteFunc, void*, void*) {
  auto* result = static_cast<CPLHTTPResult*>(GDAL(CPLCalloc)(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  return result;
}

void* find(const char* name) {
  void* address = dlsym(library, name);
  if (address == nullptr) throw std::runtime_error(std::string(GDAL_LIBRARY " lacks ") + name);
  return address;
}

void open_library() {
  library = dlopen(GDAL_LIBRARY, RTLD_LAZY);
  if (library == nullptr) throw Unreadable(std::string("reading it takes GDAL: ") + dlerror());
  GDAL(CPLSetErrorHandler)(keep_error);
  GDAL(CPLHTTPSetFetchCallback)(refuse_request, nullptr);
  GDAL(OSRSetPROJEnableNetwork)(0);
  GDAL(RegisterOGRShape)();
  GDAL(RegisterOGRGeoPackage)();
}

GdalHandle reference(const CoordinateSystem& system) {
  GdalHandle handle(GDAL(OSRNewSpatialReference)(system.wkt.c_str()), GDAL(OSRRelease));
  const std::string number = std::to_string(system.srid);
  if (!handle || (system.wkt.empty() && GDAL(OSRImportFromEPSG)(handle.get(), system.srid) != 0 &&
                  GDAL(OSRSetFromUserInput)(handle.get(), ("ESRI:" + number).c_str()) != 0))
    throw Unreadable("the coordinate system " + number + " is not known; --planar needs none");
  GDAL(OSRSetAxisMappingStrategy)(handle.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return handle;
}

}  // namespace

void* gdal_function(const char* name) {
  if (library == nullptr) open_library();
  return find(name);
}

std::string take_gdal_error() { return std::exchange(first_error, ""); }

void Projector::prepare(const CoordinateSystem& system) {
  if (transformation_ && system.srid == system_.srid && system.wkt == system_.wkt) return;
  transformation_ = {
      GDAL(OCTNewCoordinateTransformation)(reference(system).get(), reference({kWgs84}).get()),
      GDAL(OCTDestroyCoordinateTransformation)};
  system_ = system;
  if (!transformation_) {
    throw Unreadable(
        "its coordinate system cannot be converted to longitude and latitude; --planar keeps it");
  }
}

void Projector::to_wgs84(Track& track) {
  prepare(track.system);
  constexpr std::size_t kBatch = 1024;
  std::array<double, kBatch> x, y;
  std::array<int, kBatch> converted;
  for (std::size_t first = 0; first < track.fixes.size(); first += kBatch) {
    const std::size_t count = std::min(kBatch, track.fixes.size() - first);
    for (std::size_t k = 0; k < count; ++k) {
      x[k] = track.fixes[first + k].x;
      y[k] = track.fixes[first + k].y;
    }
    converted.fill(0);
    GDAL(OCTTransformEx)
    (transformation_.get(), static_cast<int>(count), x.data(), y.data(), nullptr, converted.data());
    for (std::size_t k = 0; k < count; ++k) {
      track.fixes[first + k].x = converted[k] != 0 ? x[k] : HUGE_VAL;
      track.fixes[first + k].y = y[k];
    }
  }
  take_gdal_error();  // those fixes are reported by the caller
}

}  // namespace loader
