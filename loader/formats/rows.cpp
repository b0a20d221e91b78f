#include "loader/formats/rows.h"

#include "loader/base/errors.h"
#include "loader/base/limits.h"
#include "loader/text/words.h"

namespace loader {

bool RowReader::next() {
  constexpr std::size_t kMostFields = 1'000'000;  // WKT without quotes has one for each vertex
  do {
    if (text_.peek() == Reader::kEnd) return false;
    if (row_bytes_ > kMegabyte) fields_.clear();
    line_ = next_line_;
    count_ = row_bytes_ = 0;
    do {
      if (count_ == kMostFields) throw Unreadable("a row has more than 1 million fields");
      if (count_ == fields_.size()) fields_.emplace_back();
    } while (read_field(fields_[count_++]));
    while (count_ > 0 && trimmed(fields_[count_ - 1]).empty()) --count_;
  } while (count_ == 0);
  return true;
}

// Returns whether the row has another.
bool RowReader::read_field(std::string& field) {
  field.clear();
  while (text_.peek() == ' ') text_.skip(1);
  if (text_.peek() == '"') read_quoted(field);
  for (std::string_view ahead; !(ahead = text_.ahead()).empty();) {
    const std::string_view plain =
        take_while(ahead, [&](char c) { return c != separator_ && c != '\n' && c != '\r'; });
    append(field, plain);
    text_.skip(plain.size());
    if (!ahead.empty()) break;
  }
  const int end = text_.get();
  if (end == separator_) return true;
  if (end == '\r' && text_.peek() == '\n') text_.skip(1);
  unfinished_ = end == Reader::kEnd;
  ++next_line_;
  return false;
}

void RowReader::read_quoted(std::string& field) {
  text_.skip(1);
  for (int byte = text_.get(); byte != Reader::kEnd; byte = text_.get()) {
    if (byte == '"' && text_.peek() != '"') return;
    if (byte == '"') text_.skip(1);
    next_line_ += byte == '\n' ? 1 : 0;
    const char character = static_cast<char>(byte);
    append(field, {&character, 1});
  }
  open_quote_ = true;
}

void RowReader::append(std::string& field, std::string_view text) {
  row_bytes_ += text.size();
  if (row_bytes_ > kMaxTextBytes)
    throw Unreadable("line " + std::to_string(line_) + " is longer than 128 MB");
  field += text;
}

void RowReader::join_from(std::size_t index) {
  for (std::size_t k = index + 1; k < count_; ++k) (fields_[index] += separator_) += fields_[k];
  count_ = std::min(count_, index + 1);
}

}  // namespace loader
