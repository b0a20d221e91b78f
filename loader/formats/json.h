// Reads JSON as a stream, a value at a time. It also takes comments, trailing commas and NaN.
#pragma once

#include <string>

#include "loader/input/source.h"

namespace loader {

class Json {
 public:
  enum class Type { kObject, kArray, kScalar, kEnd };

  explicit Json(Reader& text) : text_(text) {}

  // Of the value that comes next. kEnd only outside all others.
  Type peek();

  // Steps into an object or an array. Then read one value after each true from next().
  void enter();
  bool next();
  bool next(std::string& key);

  // A string or a number as text; empty for null. Passes over an object or an array.
  const std::string& scalar();
  void skip();

  [[noreturn]] void fail(const std::string& problem);

 private:
  int peek_byte();
  int get();
  void skip_comment();
  void read_string();
  void read_escape();
  unsigned read_hex();

  Reader& text_;
  std::string closers_;  // of the open objects and arrays
  std::string scalar_;
  bool after_value_ = false;
  std::size_t line_ = 1;
};

}  // namespace loader
