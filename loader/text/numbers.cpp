#include "loader/text/numbers.h"

#include <algorithm>
#include <charconv>

#include "loader/base/track.h"
#include "loader/text/words.h"

namespace loader {
namespace {

constexpr std::size_t kLongestNumber = 400;

double plain_number(std::string_view text) {
  double value = kMissing;
  const char* end = text.data() + text.size();
  const bool whole = std::from_chars(text.data(), end, value).ptr == end;
  return whole && std::isfinite(value) ? value : kMissing;
}

// Whether three digits come next, and no more.
bool starts_with_group(std::string_view text) { return take_while(text, is_digit).size() == 3; }

bool take_any(std::string_view& text, std::initializer_list<std::string_view> prefixes) {
  return std::any_of(prefixes.begin(), prefixes.end(),
                     [&](std::string_view prefix) { return take_prefix(text, prefix); });
}

bool take_minus(std::string_view& text) { return take_any(text, {"-", "\u2212", "\u2013"}); }

// Takes one character off the text; a full-width one becomes its ASCII twin.
char take_character(std::string_view& text) {
  const bool wide = text.size() >= 3 && take_prefix(text, "\xef\xbc");
  const char next = text.front();
  text.remove_prefix(1);
  return wide ? static_cast<char>((next & 0x3F) + ' ') : next;
}

// Also as accountants write it: (1.5) and 1.5-.
bool take_sign(std::string_view& text) {
  if (take_minus(text)) return true;
  if (!text.ends_with('-') && !(text.ends_with(')') && take_prefix(text, "("))) {
    take_prefix(text, "+");
    return false;
  }
  text.remove_suffix(1);
  return true;
}

double sexagesimal(std::string_view text) {
  const bool negative = take_minus(text);
  double degrees = 0;
  for (const double unit : {1.0, 60.0, 3600.0}) {
    const double part =
        parse_number(take_while(text, [](char c) { return is_digit(c) || c == '.' || c == ','; }));
    if (std::isnan(part) || (unit > 1 && part >= 60)) return kMissing;
    degrees += part / unit;
    while (take_any(text, {" ", ":", "'", "\"", "°", "º", "′", "″", "’", "”", "\xb0"})) continue;
    if (text.empty()) return negative ? -degrees : degrees;
    if (part != std::floor(part)) return kMissing;
  }
  return kMissing;
}

}  // namespace

double parse_number(std::string_view text) {
  text = trimmed(text);
  const double value = plain_number(text);
  if (!std::isnan(value) || text.empty() || text.size() > kLongestNumber) return value;

  // The last point or comma is the decimal one, unless there are several of its kind.
  const std::size_t last = text.find_last_of(".,");
  const bool has_fraction = last != std::string_view::npos && text.find(text[last]) == last;
  const char* decimal = has_fraction ? &text[last] : nullptr;
  std::string plain = take_sign(text) ? "-" : "";
  while (!text.empty()) {
    if (text.data() == decimal) {
      plain += '.';
      text.remove_prefix(1);
    } else if (take_any(text, {".", ",", " ", "'", "’", "\u00a0", "\u202f"})) {
      if (!starts_with_group(text) || plain.find('.') != std::string::npos) return kMissing;
    } else {
      plain += take_character(text);
    }
  }
  return plain_number(plain);
}

double hemisphere_sign(std::string_view text, std::string_view hemispheres) {
  const std::string word = lower_case(trimmed(text));
  const bool latitude = hemispheres == "NS";
  if (is_one_of(word, latitude ? "n north" : "e east")) return 1;
  return is_one_of(word, latitude ? "s south" : "w west") ? -1 : kMissing;
}

double parse_coordinate(std::string_view text, std::string_view hemispheres) {
  const double value = parse_number(text);
  text = trimmed(text);
  if (!std::isnan(value) || text.empty() || text.size() > kLongestNumber) return value;
  if (!is_letter(text.front()) && !is_letter(text.back())) return sexagesimal(text);

  const bool in_front = is_letter(text.front());
  const double sign = hemisphere_sign(text.substr(in_front ? 0 : text.size() - 1, 1), hemispheres);
  const double degrees = sexagesimal(trimmed(text.substr(in_front ? 1 : 0, text.size() - 1)));
  return degrees < 0 && sign > 0 ? kMissing : sign * std::abs(degrees);
}

}  // namespace loader
