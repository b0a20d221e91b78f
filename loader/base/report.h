// What the user is told while files are read. Notes are printed at once, so memory stays flat.
#pragma once

#include <array>
#include <cstdio>
#include <string>
#include <string_view>

namespace loader {

enum class Unit { kFile, kItem, kTrack, kFix };

// "1 fix", "2 fixes".
std::string counted(std::size_t count, Unit unit);

// Bytes that are not UTF-8 become \xNN.
std::string valid_utf8(std::string_view text);

// Control characters do too, so that a file cannot command the terminal.
std::string printable(std::string_view text);

// In quotes for a message, and cut short if it is long.
std::string in_quotes(std::string_view text);

class Report {
 public:
  explicit Report(std::FILE* notes);
  Report(const Report&) = delete;
  Report& operator=(const Report&) = delete;
  ~Report() { show_status(""); }

  // Tells of a choice that was made. `where` starts with a path.
  void remark(std::string_view where, std::string_view text);
  void leave_out(std::string_view where, std::size_t count, Unit unit, std::string_view reason);

  // Such as "1 file, 3 fixes"; empty if nothing was.
  [[nodiscard]] std::string left_out() const;

  // Replaces the line of progress, on a terminal.
  void show_status(std::string_view text);

  // For long loops: shows progress now and then, and throws after a signal to stop.
  void poll();

  std::size_t files = 0;
  std::size_t tracks = 0;
  std::size_t fixes = 0;
  std::size_t bytes = 0;

 private:
  std::FILE* notes_;
  bool terminal_;
  bool status_shown_ = false;
  double next_status_ = 0;
  std::array<std::size_t, 4> left_out_{};
};

// While one exists, a signal to stop makes Report::poll throw, so that temporary files are removed.
class GentleStop {
 public:
  GentleStop();
  GentleStop(const GentleStop&) = delete;
  GentleStop& operator=(const GentleStop&) = delete;
  ~GentleStop();
};

}  // namespace loader
