// GDAL, opened when it is first called: with two drivers, and with no way to the network.
#pragma once

#include <memory>
#include <string>

#include "loader/base/track.h"

// GDAL(OGR_L_GetName)(layer) calls that function. Include GDAL's header for it first.
#define GDAL(function)                                                               \
  ([] {                                                                              \
    static const auto address =                                                      \
        reinterpret_cast<decltype(&(function))>(::loader::gdal_function(#function)); \
    return address;                                                                  \
  }())

namespace loader {

void* gdal_function(const char* name);

// The first error that GDAL has raised since the last call; empty for none.
std::string take_gdal_error();

// Owns one of GDAL's objects.
using GdalHandle = std::unique_ptr<void, void (*)(void*)>;

// Converts tracks to longitude and latitude, and remembers the last conversion.
class Projector {
 public:
  // A fix that has no place on earth gets an infinite one.
  void to_wgs84(Track& track);

 private:
  void prepare(const CoordinateSystem& system);

  CoordinateSystem system_;
  GdalHandle transformation_{nullptr, nullptr};
};

}  // namespace loader
