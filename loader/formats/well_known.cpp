#include "loader/formats/well_known.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

#include "loader/base/report.h"
#include "loader/text/numbers.h"
#include "loader/text/words.h"

namespace loader {
namespace {

// By their numbers in WKB.
enum Type : unsigned { kNone, kPoint, kLine, kPolygon, kPoints, kLines, kPolygons, kCollection };
constexpr std::string_view kTypes[] = {"",
                                       "point",
                                       "linestring",
                                       "polygon",
                                       "multipoint",
                                       "multilinestring",
                                       "multipolygon",
                                       "geometrycollection",
                                       "circularstring",
                                       "compoundcurve",
                                       "curvepolygon",
                                       "multicurve",
                                       "multisurface"};

Type take_type(std::string_view& text) {
  for (unsigned type = kPoint; type < std::size(kTypes); ++type) {
    if (take_prefix(text, kTypes[type])) return static_cast<Type>(type);
  }
  return kNone;
}

void check_depth(std::size_t depth) {
  if (depth == kMaxNesting) throw Unreadable("it nests more than 100 collections");
}

bool looks_like_hex(std::string_view text) {
  return text.size() >= 18 && (text.starts_with("010") || text.starts_with("00")) &&
         text.substr(0, 18).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos &&
         text.substr(0, 10).find("00", 4) != std::string_view::npos;
}

class TextParser {
 public:
  explicit TextParser(std::string_view text) : text_(text) {}

  Geometry parse() {
    if (take("srid=")) {
      const double srid = parse_number(take_while(text_, is_digit));
      if (!(srid < 999'000) || !take(";")) fail();
      geometry_.lines.system.srid = static_cast<int>(srid);
    }
    read_geometry(0);
    if (geometry_.other.empty() && !trimmed(text_).empty()) fail();
    return std::move(geometry_);
  }

 private:
  bool take(std::string_view word) {
    take_while(text_, is_space);
    return take_prefix(text_, word);
  }

  [[noreturn]] void fail() {
    throw Unreadable(text_.empty() ? "its WKT is truncated"
                                   : "its WKT is not valid at " + in_quotes(text_.substr(0, 20)));
  }

  template <class Read>
  void read_list(Read read) {
    if (take("empty")) return;
    if (!take("(")) fail();
    do read();
    while (geometry_.other.empty() && take(","));
    if (geometry_.other.empty() && !take(")")) fail();
  }

  // A member of another type ends the reading, and leaves no lines: a part of them would mislead.
  void read_geometry(std::size_t depth) {
    check_depth(depth);
    take_while(text_, is_space);
    const Type type = take_type(text_);
    if (type == kNone) fail();
    const bool has_z = take("z");
    const bool third_is_m = take("m") && !has_z;
    const auto read_line = [&] {
      geometry_.lines.start_part();
      read_list([&] { geometry_.lines.add(read_fix(third_is_m)); });
    };
    if (type == kPoint) {
      read_list([&] {
        geometry_.point = read_fix(third_is_m);
        ++geometry_.points;
      });
    } else if (type == kLine) {
      read_line();
    } else if (type == kLines) {
      read_list(read_line);
    } else if (type == kCollection) {
      read_list([&] { read_geometry(depth + 1); });
    } else {
      geometry_ = {};
      geometry_.other = (depth > 0 ? "collection with a " : "") + std::string(kTypes[type]);
    }
  }

  Fix read_fix(bool third_is_m) {
    Fix fix;
    for (double* ordinate : {&fix.x, &fix.y, third_is_m ? &fix.m : &fix.z, &fix.m}) {
      take("+");
      const auto [end, error] = std::from_chars(text_.begin(), text_.end(), *ordinate);
      if (error != std::errc() && (ordinate == &fix.x || ordinate == &fix.y)) fail();
      if (error != std::errc()) break;
      text_.remove_prefix(end - text_.begin());
      if (text_.empty() || !is_space(text_.front())) {
        if (ordinate == &fix.x) fail();
        break;
      }
    }
    return fix;
  }

  std::string_view text_;
  Geometry geometry_;
};

class BinaryParser {
 public:
  explicit BinaryParser(std::string_view bytes) : bytes_(bytes) {}

  Geometry parse() {
    read_geometry(0);
    return std::move(geometry_);
  }

 private:
  template <class T>
  T take() {
    char raw[sizeof(T)];
    if (bytes_.copy(raw, sizeof raw) < sizeof raw) throw Unreadable("its WKB is truncated");
    bytes_.remove_prefix(sizeof raw);
    if (swapped_) std::reverse(raw, raw + sizeof raw);
    T value;
    std::memcpy(&value, raw, sizeof raw);
    return value;
  }

  void read_geometry(std::size_t depth) {
    check_depth(depth);
    swapped_ = (take<char>() == 1) != (std::endian::native == std::endian::little);
    const auto word = take<std::uint32_t>();
    const std::uint32_t type = (word & 0xFFFF) % 1000, dimensions = (word & 0xFFFF) / 1000;
    const bool has_z = (word >> 31 & 1) != 0 || (dimensions & 1) != 0;
    const bool has_m = (word >> 30 & 1) != 0 || (dimensions & 2) != 0;
    if ((word >> 29 & 1) != 0)
      geometry_.lines.system.srid = std::clamp(take<std::int32_t>(), 0, 998'999);
    const auto read_fix = [&] {
      return Fix{take<double>(), take<double>(), has_z ? take<double>() : kMissing,
                 has_m ? take<double>() : kMissing};
    };
    if (type == kPoint) {
      geometry_.point = read_fix();
      ++geometry_.points;
    } else if (type == kLine) {
      geometry_.lines.start_part();
      for (auto count = take<std::uint32_t>(); count > 0; --count) geometry_.lines.add(read_fix());
    } else if (type == kLines || type == kCollection) {
      for (auto count = take<std::uint32_t>(); count > 0 && geometry_.other.empty(); --count)
        read_geometry(depth + 1);
    } else {
      geometry_ = {};
      geometry_.other = depth > 0 ? "collection with a " : "";
      geometry_.other +=
          type > 0 && type < std::size(kTypes) ? kTypes[type] : "geometry of this type";
    }
  }

  std::string_view bytes_;
  bool swapped_ = false;
  Geometry geometry_;
};

}  // namespace

bool looks_like_geometry(std::string_view text) {
  text = trimmed(text);
  if (take_prefix(text, "srid=") || (looks_like_hex(text) && text.size() >= 42)) return true;
  if (take_type(text) == kNone) return false;
  take_while(text, [](char c) { return c == ' ' || c == 'Z' || c == 'z' || c == 'M' || c == 'm'; });
  if (take_prefix(text, "empty")) return true;
  // Two numbers tell it from a title such as "point (id)", even after a wrong bracket.
  take_while(text, [](char c) { return is_space(c) || c == '(' || c == '[' || c == '{'; });
  const auto in_number = [](char c) {
    return is_digit(c) || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E';
  };
  if (take_type(text) != kNone) return true;
  return !take_while(text, in_number).empty() && !take_while(text, is_space).empty() &&
         !take_while(text, in_number).empty();
}

Geometry parse_geometry(std::string_view text) {
  text = trimmed(text);
  if (!looks_like_hex(text)) return TextParser(text).parse();
  std::string bytes(text.size() / 2, 0);
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    std::uint8_t byte = 0;
    const char* digits = &text[2 * k];
    if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2)
      throw Unreadable("its WKB is not hexadecimal");
    bytes[k] = static_cast<char>(byte);
  }
  return parse_wkb(bytes);
}

Geometry parse_wkb(std::string_view bytes) { return BinaryParser(bytes).parse(); }

}  // namespace loader
