// Text in any encoding, as UTF-8.
#pragma once

#include <iconv.h>

#include <optional>
#include <string>

#include "loader/input/source.h"

namespace loader {

// The encoding is that of a byte-order mark, else that of an XML declaration, else `fallback`
// unless the text starts as UTF-8 with accents. With none of them the bytes pass unchanged and
// unchecked.
class Utf8Source : public Source {
 public:
  Utf8Source(Reader& bytes, const std::string& fallback);
  ~Utf8Source() override;
  std::size_t read(char* into, std::size_t most) override;

 private:
  Reader& bytes_;
  std::string encoding_;
  iconv_t converter_ = nullptr;
  char converted_[4096];
  std::string_view pending_;
};

// Reads a text as Windows-1252, if it looks like a Western language: accents among plain letters.
std::optional<std::string> from_western(std::string_view text);

}  // namespace loader
