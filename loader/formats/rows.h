// Splits text into rows of fields: with any line ends, and with quotes as in RFC 4180.
#pragma once

#include "loader/input/source.h"
#include "loader/tracks/columns.h"

namespace loader {

class RowReader {
 public:
  // A space as the separator stands for any run of spaces.
  RowReader(Reader& text, char separator) : text_(text), separator_(separator) {}

  // Passes over rows that hold nothing. False at the end.
  bool next();

  // Without empty fields at its end.
  [[nodiscard]] Row row() const { return {fields_.data(), count_}; }
  [[nodiscard]] std::size_t line() const { return line_; }

  // Whether the text ends in this row without a line end, and whether it ends inside quotes.
  [[nodiscard]] bool unfinished() const { return unfinished_; }
  [[nodiscard]] bool open_quote() const { return open_quote_; }

  // Joins the fields from `index` on, for a last field with separators that lacks its quotes.
  void join_from(std::size_t index);

 private:
  bool read_field(std::string& field);
  void read_quoted(std::string& field);
  void append(std::string& field, std::string_view text);

  Reader& text_;
  char separator_;
  std::vector<std::string> fields_;
  std::size_t count_ = 0;
  std::size_t row_bytes_ = 0;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  bool unfinished_ = false;
  bool open_quote_ = false;
};

}  // namespace loader
