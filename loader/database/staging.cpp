#include "loader/database/staging.h"

#include <bit>

namespace loader {
namespace {

constexpr std::size_t kBufferBytes = 1 << 16;

}  // namespace

Staging::Staging(Connection& connection) : connection_(connection) {
  const std::string table = kStaged;
  connection.run("CREATE TABLE " + table +
                 " (trip integer DEFAULT 1, number bigint, path text, name text, source text, "
                 "start float8, timed boolean, fixes integer, srid integer, geom geometry) "
                 "ON COMMIT DROP");
  connection.run("ALTER TABLE " + table + " ALTER geom SET STORAGE external");
  connection.run("COPY " + table +
                 " (number, path, name, source, start, timed, fixes, srid, geom) "
                 "FROM stdin (FORMAT binary)");
  buffer_.reserve(kBufferBytes);  // so that running out of memory cannot leave half a row
  put("PGCOPY\n\377\r\n", 11);
  put_integer(0, 8);
}

void Staging::put(const void* bytes, std::size_t size) {
  if (buffer_.size() + size > kBufferBytes) {
    connection_.send(buffer_);
    buffer_.clear();
  }
  buffer_.append(static_cast<const char*>(bytes), size);
}

void Staging::put_integer(std::uint64_t value, int size) {
  char bytes[8];
  for (int k = 0; k < size; ++k) bytes[k] = static_cast<char>(value >> 8 * (size - 1 - k));
  put(bytes, size);
}

void Staging::put_field(std::uint64_t value, int size) {
  put_integer(size, 4);
  put_integer(value, size);
}

void Staging::put_text(std::string_view text) {
  put_integer(text.size(), 4);
  put(text.data(), text.size());
}

// As EWKB, in this machine's byte order.
void Staging::put_line(const Track& track) {
  const bool has_z = !std::isnan(track.fixes.front().z), has_m = !std::isnan(track.fixes.front().m);
  const std::size_t fix_bytes = sizeof(double) * (2 + (has_z ? 1 : 0) + (has_m ? 1 : 0));
  const std::uint32_t header[] = {2U | 1U << 29 | (has_m ? 1U << 30 : 0) | (has_z ? 1U << 31 : 0),
                                  static_cast<std::uint32_t>(track.system.srid),
                                  static_cast<std::uint32_t>(track.fixes.size())};
  put_integer(1 + sizeof header + track.fixes.size() * fix_bytes, 4);
  put_integer(std::endian::native == std::endian::little ? 1 : 0, 1);
  put(header, sizeof header);
  for (const Fix& fix : track.fixes) {
    const double ordinates[] = {fix.x, fix.y, has_z ? fix.z : fix.m, fix.m};
    put(ordinates, fix_bytes);
  }
}

void Staging::add(const Track& track, const Origin& origin) {
  constexpr std::uint64_t kFields = 9, kNull = -1;
  const std::string path = valid_utf8(origin.path);
  const double start = track.fixes.front().m;
  put_integer(kFields, 2);
  put_field(++count_, 8);
  put_text(path);
  put_text(track.name);
  put_text(origin.source);
  track.dated && !std::isnan(start) ? put_field(std::bit_cast<std::uint64_t>(start), 8)
                                    : put_integer(kNull, 4);
  put_field(std::isnan(start) ? 0 : 1, 1);
  put_field(track.fixes.size(), 4);
  put_field(track.system.srid, 4);
  put_line(track);
}

void Staging::finish() {
  put_integer(-1, 2);
  connection_.send(buffer_);
  connection_.end_copy();
}

}  // namespace loader
