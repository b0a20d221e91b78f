#include "loader/text/words.h"

#include <strings.h>
#include <uninorm.h>
#include <unistr.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

namespace loader {
namespace {

const std::uint8_t* bytes(std::string_view text) {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at))
    text.replace(at, from.size(), to);
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (is_letter(c)) c |= 0x20;
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  while (!text.empty()) {
    if (is_space(text.front()) || text.front() == 0) {
      text.remove_prefix(1);
    } else if (is_space(text.back()) || text.back() == 0) {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreakSpace)) {
      text.remove_prefix(2);
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(2);
    } else {
      break;
    }
  }
  return text;
}

bool is_one_of(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    if (take_while(list, [](char c) { return c != ' '; }) == word) return true;
    take_while(list, is_space);
  }
  return false;
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (text.size() < prefix.size() || strncasecmp(text.data(), prefix.data(), prefix.size()) != 0)
    return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
}

std::size_t utf8_length(std::string_view text) {
  const std::uint8_t* invalid = text.empty() ? nullptr : u8_check(bytes(text), text.size());
  return invalid == nullptr ? text.size() : invalid - bytes(text);
}

std::string normalized(std::string_view name) {
  std::string result(name);
  std::replace(result.begin(), result.end(), '\0', ' ');
  if (!is_ascii(result)) {
    std::size_t size = 0;
    const std::unique_ptr<std::uint8_t, void (*)(void*)> composed(
        u8_normalize(UNINORM_NFC, bytes(result), result.size(), nullptr, &size), std::free);
    if (!composed) throw std::bad_alloc();
    result.assign(reinterpret_cast<const char*>(composed.get()), size);
    for (const char* space : {"\u00a0", "\u2007", "\u2009", "\u202f"})
      replace_all(result, space, " ");
    for (const char* invisible : {"\u00ad", "\u200b", "\u200e", "\u200f", "\u2060", "\ufeff"})
      replace_all(result, invisible, "");
  }
  return std::string(trimmed(result));
}

}  // namespace loader
