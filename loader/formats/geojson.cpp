// GeoJSON, with its members in any order. Times are a fourth ordinate, the property coordTimes or
// coordinateProperties.times of a line, or a property of a point.
#include <algorithm>

#include "loader/formats/formats.h"
#include "loader/formats/json.h"
#include "loader/text/numbers.h"
#include "loader/text/words.h"
#include "loader/tracks/features.h"

namespace loader {
namespace {

using Type = Json::Type;

struct Feature {
  Geometry geometry;
  std::vector<std::string> keys;
  std::vector<std::string> values;
  std::deque<double> times;
  bool is_feature = false;
};

class Parser {
 public:
  Parser(Reader& text, TrackFile& file)
      : json_(text),
        file_(file),
        clock_(file.make_clock()),
        features_(file, "feature", Features::LonePoints::kLeaveOut) {}

  void parse() {
    for (Type type = json_.peek(); type != Type::kEnd; type = json_.peek()) {
      if (type == Type::kScalar) json_.fail("an object is missing");
      read_features();
    }
    features_.finish();
  }

 private:
  // Calls `read` for an object, or for each object in an array.
  template <class Read>
  void each_object(Read read) {
    const Type type = json_.peek();
    if (type == Type::kObject) return read();
    if (type != Type::kArray) return json_.skip();
    for (json_.enter(); json_.next();) json_.peek() == Type::kObject ? read() : json_.skip();
  }

  // Calls `read` with each key, if the value is an object.
  template <class Read>
  void each_member(Read read) {
    if (json_.peek() != Type::kObject) return json_.skip();
    json_.enter();
    for (std::string key; json_.next(key);) read(key);
  }

  void read_features() {
    each_object([&] {
      Feature feature;
      read_object(feature);
      if (feature.is_feature) add(feature);
    });
  }

  void add(Feature& feature) {
    Track& lines = feature.geometry.lines;
    lines.system.srid = srid_;
    ++count_;
    if (feature.times.size() == lines.fixes.size()) {
      for (std::size_t k = 0; k < lines.fixes.size(); ++k) lines.fixes[k].m = feature.times[k];
      lines.dated = clock_.dated();
    } else if (!feature.times.empty()) {
      file_.remark("feature " + std::to_string(count_),
                   "its times are not as many as its fixes, so none is kept");
    }
    features_.add(std::move(feature.geometry), feature.keys, feature.values, count_);
  }

  void read_object(Feature& feature) {
    std::string type;
    std::optional<Track> coordinates;
    each_member([&](const std::string& key) {
      feature.is_feature |= is_one_of(key, "geometry geometries coordinates");
      if (key == "type") {
        type = lower_case(trimmed(json_.scalar()));
      } else if (key == "features") {
        read_features();
      } else if (key == "geometry" || key == "geometries") {
        each_object([&] { read_object(feature); });
      } else if (key == "coordinates") {
        read_coordinates(coordinates.emplace());
      } else if (key == "properties") {
        each_member([&](const std::string& name) { read_property(name, feature); });
      } else if (key == "id") {
        read_property(key, feature);
      } else if (key == "crs") {
        read_system();
      } else {
        json_.skip();
      }
    });
    feature.is_feature |= type == "feature";
    if (coordinates) add_coordinates(type, *coordinates, feature.geometry);
  }

  static void add_coordinates(const std::string& type, Track& given, Geometry& geometry) {
    if (type == "point") {
      geometry.point = given.fixes.size() == 1 ? given.fixes.front() : Fix{};
      ++geometry.points;
    } else if (type != "linestring" && type != "multilinestring") {
      geometry.other = is_one_of(type, "polygon multipolygon multipoint")
                           ? type
                           : "geometry of type " + in_quotes(type);
    } else if (geometry.lines.fixes.empty()) {
      geometry.lines = std::move(given);
    } else {
      for (std::size_t k = 0; k < given.fixes.size(); ++k) {
        if (k == 0 || std::binary_search(given.part_starts.begin(), given.part_starts.end(), k))
          geometry.lines.start_part();
        geometry.lines.add(given.fixes[k]);
      }
    }
  }

  void read_coordinates(Track& track) {
    if (json_.peek() != Type::kArray) {
      json_.skip();
      return track.add({});
    }
    json_.enter();
    if (!json_.next()) return;
    if (json_.peek() == Type::kArray) {
      track.start_part();
      do read_coordinates(track);
      while (json_.next());
      return;
    }
    double ordinates[] = {kMissing, kMissing, kMissing, kMissing};
    std::size_t count = 0;
    do {
      const double value = parse_number(json_.scalar());
      if (count < 4) ordinates[count++] = value;
    } while (json_.next());
    track.add({ordinates[0], ordinates[1], ordinates[2], ordinates[3]});
  }

  void read_property(const std::string& key, Feature& feature) {
    if (key == "coordinateProperties")
      return each_member([&](const std::string& name) { read_property(name, feature); });
    if (json_.peek() == Type::kArray &&
        is_one_of(key, "coordTimes times time timestamps datetimes")) {
      feature.times.clear();
      return read_times(feature.times);
    }
    if (json_.peek() != Type::kScalar) return json_.skip();
    if (feature.keys.size() == kMaxColumns) throw Unreadable("it has more than 10,000 properties");
    feature.keys.push_back(key);
    feature.values.push_back(json_.scalar().substr(0, kMaxNameBytes + 1));
  }

  void read_times(std::deque<double>& times) {
    for (json_.enter(); json_.next();) {
      if (json_.peek() == Type::kArray) {
        read_times(times);
      } else if (const double time = clock_.read(json_.scalar()); times.size() <= kMaxFixes) {
        times.push_back(time);
      }
    }
  }

  // The form of 2008, by a name such as urn:ogc:def:crs:EPSG::3857. A link is not followed.
  void read_system() {
    if (json_.peek() != Type::kObject) return json_.skip();
    std::string name;
    each_member([&](const std::string& key) {
      if (key != "properties") return json_.skip();
      each_member([&](const std::string& inner) {
        is_one_of(inner, "name code") ? void(name = json_.scalar()) : json_.skip();
      });
    });
    const double code = parse_number(name.substr(name.find_last_of(":/") + 1));
    const int given = file_.options().srid;
    int srid = code >= 1 && code < 999'000 ? static_cast<int>(code) : given;
    if (name.ends_with("CRS84")) srid = kWgs84;
    if (srid == 0) throw Unreadable("its \"crs\" names no known system; name it with --srid");
    if (count_ > 0 && srid != srid_ && srid != (given != 0 ? given : kWgs84))
      throw Unreadable("its \"crs\" comes after features; give --srid " + std::to_string(srid));
    srid_ = srid;
  }

  Json json_;
  TrackFile& file_;
  Clock clock_;
  Features features_;
  int srid_ = 0;
  std::size_t count_ = 0;
};

}  // namespace

void read_geojson(Reader& text, TrackFile& file) { Parser(text, file).parse(); }

}  // namespace loader
