#include "loader/base/report.h"

#include <unistd.h>
#include <unistr.h>

#include <csignal>
#include <ctime>
#include <stdexcept>

#include "loader/base/limits.h"

namespace loader {
namespace {

volatile std::sig_atomic_t stop_asked = 0;

void handle_stop_signals(void (*handler)(int)) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // as under nohup
    action.sa_handler = handler;
    action.sa_flags = SA_RESETHAND;  // a second signal does not wait
    sigaction(signal, &action, nullptr);
  }
}

std::string escaped(std::string_view text, bool controls) {
  std::string result;
  while (!text.empty()) {
    ucs4_t character = 0;
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    int size = u8_mbtoucr(&character, bytes, text.size());
    if (size < 0 || (controls && (character < 0x20 || (character >= 0x7F && character < 0xA0)))) {
      char code[8];
      std::snprintf(code, sizeof code, "\\x%02x", bytes[0]);
      result += code;
      size = 1;
    } else {
      result += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return result;
}

}  // namespace

std::string counted(std::size_t count, Unit unit) {
  constexpr const char* kWords[][2] = {
      {" file", " files"}, {" item", " items"}, {" track", " tracks"}, {" fix", " fixes"}};
  return std::to_string(count) + kWords[static_cast<int>(unit)][count == 1 ? 0 : 1];
}

std::string valid_utf8(std::string_view text) { return escaped(text, false); }

std::string printable(std::string_view text) { return escaped(text, true); }

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kLongest = 100;
  std::string result = "\"";
  return result.append(text.substr(0, kLongest)).append(text.size() > kLongest ? "...\"" : "\"");
}

Report::Report(std::FILE* notes) : notes_(notes), terminal_(isatty(fileno(notes)) != 0) {}

void Report::remark(std::string_view where, std::string_view text) {
  show_status("");
  std::fprintf(notes_, "%s: %s\n", printable(where).c_str(), printable(text).c_str());
}

void Report::leave_out(std::string_view where, std::size_t count, Unit unit,
                       std::string_view reason) {
  if (count == 0) return;
  left_out_[static_cast<int>(unit)] += count;
  const std::string what = count == 1 && unit != Unit::kFix ? "" : counted(count, unit) + " ";
  remark(where, what + "left out: " + std::string(reason));
}

std::string Report::left_out() const {
  std::string list;
  for (const Unit unit : {Unit::kFile, Unit::kItem, Unit::kTrack, Unit::kFix}) {
    if (const std::size_t count = left_out_[static_cast<int>(unit)])
      list += (list.empty() ? "" : ", ") + counted(count, unit);
  }
  return list;
}

void Report::show_status(std::string_view text) {
  if (!terminal_ || (text.empty() && !status_shown_)) return;
  std::fprintf(notes_, "\r%.*s\033[K", static_cast<int>(text.size()), text.data());
  status_shown_ = !text.empty();
}

void Report::poll() {
  if (stop_asked != 0) throw std::runtime_error("interrupted; nothing is loaded");
  if (!terminal_) return;
  std::timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const double now = static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  if (now < next_status_) return;
  next_status_ = now + 0.1;
  show_status("Reading: " + std::to_string(bytes / kMegabyte) + " MB, " +
              counted(files, Unit::kFile) + ", " + counted(tracks, Unit::kTrack) + ", " +
              counted(fixes, Unit::kFix));
}

GentleStop::GentleStop() {
  handle_stop_signals([](int) { stop_asked = 1; });
}

GentleStop::~GentleStop() { handle_stop_signals(SIG_DFL); }

}  // namespace loader
