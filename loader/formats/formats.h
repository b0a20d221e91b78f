// The readers. Each gives its tracks to `file` as they end, and throws Unreadable where it cannot
// go on. Those of text take UTF-8.
#pragma once

#include "loader/input/source.h"
#include "loader/tracks/load.h"

namespace loader {

// GPX, TCX or KML, by the root element.
void read_xml(Reader& text, TrackFile& file);

// One object, an array of them, or one after another.
void read_geojson(Reader& text, TrackFile& file);

// Rows of fixes, as in CSV and GTFS, or of WKT.
void read_table(Reader& text, TrackFile& file);

void read_fit(Reader& bytes, TrackFile& file);

// A shapefile or a GeoPackage on disk.
void read_layers(const std::string& path, TrackFile& file);

}  // namespace loader
