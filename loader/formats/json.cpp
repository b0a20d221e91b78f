#include "loader/formats/json.h"

#include <unistr.h>

#include <charconv>

#include "loader/base/errors.h"
#include "loader/base/limits.h"
#include "loader/text/words.h"

namespace loader {

void Json::fail(const std::string& problem) {
  const std::string line = "line " + std::to_string(line_);
  if (text_.peek() == Reader::kEnd && !closers_.empty())
    throw truncated("the JSON breaks off in " + line);
  if (utf8_length(scalar_) < scalar_.size()) throw not_utf8();
  throw Unreadable(line + " is not valid GeoJSON: " + problem);
}

int Json::get() {
  const int byte = text_.get();
  if (byte == Reader::kEnd) fail("it ends too soon");
  line_ += byte == '\n' ? 1 : 0;
  return byte;
}

void Json::skip_comment() {
  get();
  const int kind = get();
  if (kind == '/') {
    while (text_.peek() != '\n' && text_.peek() != '\r' && text_.peek() != Reader::kEnd) get();
  } else if (kind == '*') {
    while (get() != '*' || text_.peek() != '/') continue;
    get();
  } else {
    fail("a stray slash");
  }
}

int Json::peek_byte() {
  constexpr int kRecordSeparator = 0x1E;
  for (;;) {
    const int byte = text_.peek();
    if (byte == '/') {
      skip_comment();
    } else if (is_space(byte) || byte == kRecordSeparator) {
      get();
    } else {
      return byte;
    }
  }
}

Json::Type Json::peek() {
  const int byte = peek_byte();
  if (byte == Reader::kEnd && closers_.empty()) return Type::kEnd;
  if (byte == '{') return Type::kObject;
  return byte == '[' ? Type::kArray : Type::kScalar;
}

void Json::enter() {
  if (closers_.size() == kMaxNesting) throw Unreadable("it nests more than 100 values");
  closers_ += get() == '{' ? '}' : ']';
  after_value_ = false;
}

bool Json::next() {
  if (after_value_ && peek_byte() == ',') {
    get();
    after_value_ = false;
  }
  if (peek_byte() != closers_.back()) {
    if (after_value_) fail(std::string("a comma or ") + closers_.back() + " is missing");
    return true;
  }
  get();
  closers_.pop_back();
  after_value_ = true;
  return false;
}

bool Json::next(std::string& key) {
  if (!next()) return false;
  if (peek_byte() != '"') fail("a name in double quotes is missing");
  key = scalar().substr(0, kMaxNameBytes);
  if (peek_byte() != ':') fail("a colon is missing");
  get();
  return true;
}

const std::string& Json::scalar() {
  const bool is_scalar = peek() == Type::kScalar;
  if (!is_scalar) skip();
  scalar_.clear();
  if (is_scalar && text_.peek() == '"') {
    read_string();
  } else if (is_scalar) {
    for (int c = text_.peek(); is_digit(c) || is_letter(c) || c == '.' || c == '-' || c == '+';
         c = text_.peek()) {
      if (scalar_.size() == kMaxNameBytes) fail("a number is too long");
      scalar_ += static_cast<char>(get());
    }
    if (scalar_.empty()) fail("a value is missing");
    if (scalar_ == "null") scalar_.clear();
  }
  after_value_ = true;
  return scalar_;
}

void Json::skip() {
  const Type type = peek();
  if (type == Type::kScalar) {
    scalar();
    return;
  }
  enter();
  for (std::string key; type == Type::kObject ? next(key) : next();) skip();
}

void Json::read_string() {
  get();
  for (int byte = get(); byte != '"'; byte = get()) {
    if (scalar_.size() >= kMaxTextBytes) throw Unreadable("a text is longer than 128 MB");
    if (byte == '\\') {
      read_escape();
    } else {
      scalar_ += static_cast<char>(byte);
    }
  }
  if (utf8_length(scalar_) < scalar_.size()) throw not_utf8();
}

unsigned Json::read_hex() {
  char digits[4];
  for (char& digit : digits) digit = static_cast<char>(get());
  unsigned value = 0;
  if (std::from_chars(digits, digits + 4, value, 16).ptr != digits + 4) fail("a wrong \\u escape");
  return value;
}

void Json::read_escape() {
  const int letter = get();
  if (letter != 'u') {
    const std::size_t at = std::string_view("\"\\/bfnrt").find(static_cast<char>(letter));
    if (at == std::string_view::npos) fail("a stray backslash");
    scalar_ += "\"\\/\b\f\n\r\t"[at];
    return;
  }
  ucs4_t character = read_hex();
  if (character >> 10 == 0xD800 >> 10 && text_.peek() == '\\') {
    get();
    if (get() != 'u') fail("half a surrogate pair");
    character = 0x10000 + ((character & 0x3FF) << 10) + (read_hex() & 0x3FF);
  }
  std::uint8_t bytes[4];
  const int size = u8_uctomb(bytes, character, sizeof bytes);
  scalar_ += size > 0 ? std::string(bytes, bytes + size) : "\ufffd";
}

}  // namespace loader
