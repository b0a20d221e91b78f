#include "loader/input/encoding.h"

#include <cerrno>

#include "loader/base/errors.h"
#include "loader/base/report.h"
#include "loader/text/words.h"

namespace loader {
namespace {

using namespace std::string_view_literals;

std::string declared_in_xml(std::string_view head) {
  head = trimmed(head);
  if (!head.starts_with("<?xml")) return "";
  head = head.substr(0, head.find("?>"));
  const std::size_t key = head.find("encoding");
  const std::size_t quote = head.find_first_of("\"'", key);
  if (quote == std::string_view::npos) return "";
  head.remove_prefix(quote + 1);
  const std::string name = lower_case(
      take_while(head, [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; }));
  // What can be read here is not UTF-16, whatever it says.
  return name.starts_with("utf") || is_one_of(name, "ascii us-ascii") ? "" : name;
}

// Takes the byte-order mark off. Empty for UTF-8.
std::string find_encoding(Reader& bytes, const std::string& fallback) {
  constexpr std::pair<std::string_view, const char*> kMarks[] = {{"\xef\xbb\xbf", ""},
                                                                 {"\xff\xfe\0\0"sv, "UTF-32LE"},
                                                                 {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                                                 {"\xff\xfe", "UTF-16LE"},
                                                                 {"\xfe\xff", "UTF-16BE"}};
  const std::string_view head = bytes.ahead();
  for (const auto& [mark, name] : kMarks) {
    if (!head.starts_with(mark)) continue;
    bytes.skip(mark.size());
    return name;
  }
  if (head.size() >= 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0)
    return "UTF-16LE";
  if (head.size() >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0)
    return "UTF-16BE";
  if (std::string declared = declared_in_xml(head); !declared.empty()) return declared;
  if (fallback.empty()) return "";
  const std::size_t valid = utf8_length(head);
  const bool cut_by_buffer = head.size() == Reader::kBufferBytes && valid + 4 > head.size();
  return (valid == head.size() || cut_by_buffer) && !is_ascii(head.substr(0, valid)) ? ""
                                                                                     : fallback;
}

iconv_t open_converter(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (converter == reinterpret_cast<iconv_t>(-1))
    throw Unreadable("its encoding " + in_quotes(encoding) + " is not known");
  return converter;
}

// Converts as much as fits and is valid, and takes that off `input`. Sets errno to why it stopped.
std::size_t convert(iconv_t converter, std::string_view& input, char* into, std::size_t most) {
  char* next = const_cast<char*>(input.data());
  std::size_t left = input.size(), room = most;
  errno = 0;
  iconv(converter, &next, &left, &into, &room);
  input = {next, left};
  return most - room;
}

}  // namespace

Utf8Source::Utf8Source(Reader& bytes, const std::string& fallback)
    : bytes_(bytes), encoding_(find_encoding(bytes, fallback)) {
  if (!encoding_.empty()) converter_ = open_converter(encoding_);
}

Utf8Source::~Utf8Source() {
  if (converter_ != nullptr) iconv_close(converter_);
}

std::size_t Utf8Source::read(char* into, std::size_t most) {
  if (converter_ == nullptr) return bytes_.read(into, most);
  while (pending_.empty()) {
    constexpr std::size_t kLongestCharacter = 8;
    std::string_view input =
        bytes_.ahead().size() < kLongestCharacter ? bytes_.refill() : bytes_.ahead();
    const std::size_t size = input.size();
    if (size == 0) return 0;
    pending_ = {converted_, convert(converter_, input, converted_, sizeof converted_)};
    if (input.size() == size && errno == EINVAL) throw truncated("it ends within a character");
    if (input.size() == size)
      throw Unreadable("it has bytes that its encoding " + encoding_ + " does not allow");
    bytes_.skip(size - input.size());
  }
  const std::size_t count = pending_.copy(into, most);
  pending_.remove_prefix(count);
  return count;
}

std::optional<std::string> from_western(std::string_view text) {
  std::size_t run = 0, accents = 0, letters = 0;
  for (const char c : text) {
    run = (c & 0x80) != 0 ? run + 1 : 0;
    if (run > 3) return std::nullopt;
    accents += run > 0 ? 1 : 0;
    letters += is_letter(c) ? 1 : 0;
  }
  if (accents > letters + 1) return std::nullopt;
  std::string result(3 * text.size(), 0);
  iconv_t converter = open_converter("windows-1252");
  result.resize(convert(converter, text, result.data(), result.size()));
  iconv_close(converter);
  return text.empty() ? std::optional(result) : std::nullopt;
}

}  // namespace loader
