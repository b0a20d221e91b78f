// Sends tracks to a temporary table by binary COPY, while the files are still being read.
#pragma once

#include "loader/database/connection.h"
#include "loader/tracks/load.h"

namespace loader {

// Its columns are number, trip, path, name, source, start (in seconds since 1970), timed, fixes,
// srid and geom.
constexpr const char* kStaged = "pg_temp.tracks2pgsql";

class Staging : public TrackSink {
 public:
  explicit Staging(Connection& connection);

  void add(const Track& track, const Origin& origin) override;
  void finish();

 private:
  void put(const void* bytes, std::size_t size);
  void put_integer(std::uint64_t value, int size);
  void put_field(std::uint64_t value, int size);
  void put_text(std::string_view text);
  void put_line(const Track& track);

  Connection& connection_;
  std::string buffer_;
  std::size_t count_ = 0;
};

}  // namespace loader
