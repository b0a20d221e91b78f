// Small tools for text. Letter case is that of ASCII, whatever the locale.
#pragma once

#include <string>
#include <string_view>

namespace loader {

inline bool is_digit(int c) { return c >= '0' && c <= '9'; }
inline bool is_letter(int c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_space(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

std::string lower_case(std::string_view text);

// Without white space, no-break spaces and NULs at either end.
std::string_view trimmed(std::string_view text);

// Whether `word` is in `list`, which separates its words with spaces.
bool is_one_of(std::string_view word, std::string_view list);

// Removes `prefix` from `text`, if it is there in any letter case.
bool take_prefix(std::string_view& text, std::string_view prefix);

// Removes and returns the characters at the start that pass `test`.
template <class Test>
std::string_view take_while(std::string_view& text, Test test) {
  std::size_t size = 0;
  while (size < text.size() && test(text[size])) ++size;
  const std::string_view taken = text.substr(0, size);
  text.remove_prefix(size);
  return taken;
}

bool is_ascii(std::string_view text);

// How many bytes at the start are valid UTF-8.
std::size_t utf8_length(std::string_view text);

// One spelling for names that look the same: composed accents, plain spaces, nothing invisible.
// Takes valid UTF-8.
std::string normalized(std::string_view name);

}  // namespace loader
