// What ends the reading of a file while the load goes on. Any other exception ends the load.
#pragma once

#include <stdexcept>
#include <string>

namespace loader {

// The message is the reason, for the user.
class Unreadable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Also ends the reading of every archive around the file.
class ExpandsTooFar : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline Unreadable truncated(const std::string& detail) {
  return Unreadable{"the file is truncated: " + detail};
}

inline Unreadable not_utf8() {
  return Unreadable{
      "its encoding is not UTF-8; name it with --encoding, such as windows-1251 or shift_jis"};
}

}  // namespace loader
