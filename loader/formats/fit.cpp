// Garmin's FIT: the records of an activity or a course make a track. A file may chain several.
#include <array>
#include <cstdint>

#include "loader/formats/formats.h"
#include "loader/text/words.h"

namespace loader {
namespace {

constexpr int kRecordMessage = 20, kCourseMessage = 31;
constexpr int kLatitude = 0, kLongitude = 1, kAltitude = 2, kCourseName = 5;
constexpr int kEnhancedAltitude = 78, kTimestamp = 253, kDevelopersField = -1;
constexpr double kEpoch = 631'065'600;                  // the last day of 1989
constexpr std::uint32_t kFirstDatedTime = 0x1000'0000;  // earlier ones count from power-on

struct Definition {
  struct Field {
    int number;
    std::uint8_t size;
  };

  int message = -1;
  bool big_endian = false;
  std::vector<Field> fields;
};

std::uint32_t integer(std::string_view bytes, bool big_endian = false) {
  std::uint32_t value = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k)
    value = value << 8 | static_cast<std::uint8_t>(bytes[big_endian ? k : bytes.size() - 1 - k]);
  return value;
}

double degrees(std::uint32_t semicircles) {
  return semicircles == INT32_MAX ? kMissing
                                  : static_cast<std::int32_t>(semicircles) * (180 / 0x1p31);
}

class Parser {
 public:
  Parser(Reader& bytes, TrackFile& file) : bytes_(bytes), file_(file) {}

  void parse() {
    const std::size_t header_size = byte();
    const std::string_view header = take(std::max<std::size_t>(header_size, 12) - 1);
    if (header_size < 12 || header.substr(7, 4) != ".FIT") throw Unreadable("it has no FIT header");
    const std::size_t end = header_size + integer(header.substr(3, 4));
    if (end == header_size && bytes_.ahead().size() > 2)
      throw truncated("the device did not finish writing it");
    while (offset_ < end) read_message();
    const bool fits = offset_ == end;
    const std::uint32_t stated_checksum = integer(take(2));
    if (!fits || (checksum_ != 0 && stated_checksum != 0))
      throw Unreadable("it is damaged: its checksum is wrong");
    track_.system.srid = kWgs84;
    file_.add(std::move(track_));
  }

 private:
  std::uint8_t byte() {
    const int next = bytes_.get();
    if (next == Reader::kEnd) throw truncated("it is shorter than its FIT header says");
    ++offset_;
    checksum_ ^= next;
    for (int bit = 0; bit < 8; ++bit) checksum_ = checksum_ >> 1 ^ (checksum_ & 1) * 0xA001;
    return static_cast<std::uint8_t>(next);
  }

  std::string_view take(std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) field_[k] = static_cast<char>(byte());
    return {field_.data(), count};
  }

  void read_message() {
    const std::uint8_t header = byte();
    if ((header & 0x80) != 0) {
      time_ += (header - time_) & 0x1F;  // it has the low five bits of the time
      read_data(definitions_[header >> 5 & 3], true);
    } else if ((header & 0x40) != 0) {
      read_definition(definitions_[header & 0x0F], (header & 0x20) != 0);
    } else {
      read_data(definitions_[header & 0x0F], false);
    }
  }

  void read_definition(Definition& definition, bool has_developers_fields) {
    definition.big_endian = take(2)[1] != 0;
    definition.message = static_cast<int>(integer(take(2), definition.big_endian));
    definition.fields.clear();
    for (int list = 0; list < (has_developers_fields ? 2 : 1); ++list) {
      for (int count = byte(); count > 0; --count) {
        const int number = byte();
        const std::uint8_t size = take(2)[0];
        if (size > 0) definition.fields.push_back({list == 0 ? number : kDevelopersField, size});
      }
    }
  }

  void read_data(const Definition& definition, bool timed) {
    if (definition.message < 0) throw Unreadable("it is damaged: a FIT message has no definition");
    Fix fix;
    for (const auto [number, size] : definition.fields) {
      const std::string_view bytes = take(size);
      if (definition.message == kCourseMessage && number == kCourseName) {
        const std::string_view name = bytes.substr(0, bytes.find('\0'));
        track_.name = file_.name(name.substr(0, utf8_length(name)));
      }
      const std::uint32_t value = integer(bytes, definition.big_endian);
      if (size == 4 && number == kTimestamp && value != UINT32_MAX) {
        time_ = value;
        timed = true;
      }
      if (size == 4 && number == kLatitude) fix.y = degrees(value);
      if (size == 4 && number == kLongitude) fix.x = degrees(value);
      if ((size == 4 && number == kEnhancedAltitude && value != UINT32_MAX) ||
          (size == 2 && number == kAltitude && value != UINT16_MAX && std::isnan(fix.z)))
        fix.z = (value - 2500.0) / 5;
    }
    if (timed) fix.m = time_ + (time_ >= kFirstDatedTime ? kEpoch : 0);
    if (definition.message == kRecordMessage) track_.add(fix);
  }

  Reader& bytes_;
  TrackFile& file_;
  std::array<Definition, 16> definitions_;
  std::array<char, 255> field_{};
  std::size_t offset_ = 0;
  unsigned checksum_ = 0;
  std::uint32_t time_ = 0;
  Track track_;
};

}  // namespace

void read_fit(Reader& bytes, TrackFile& file) {
  do {
    Parser(bytes, file).parse();
    while (bytes.peek() == 0) bytes.skip(1);  // padding
  } while (bytes.peek() != Reader::kEnd);
}

}  // namespace loader
