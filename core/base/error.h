// The one exception that the core throws for bad input and for exceeded limits.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace frechet {

enum class Fault {
  kInvalidValue,  // an argument that the function does not take
  kWrongShape,    // a geometry that is no curve
  kDamaged,       // stored bytes that contradict their format
  kTooLarge,      // over the vertex or memory limit
};

class Error : public std::runtime_error {
 public:
  Error(Fault fault, const std::string& message, std::string hint = {})
      : std::runtime_error(message), fault_(fault), hint_(std::move(hint)) {}

  [[nodiscard]] Fault fault() const { return fault_; }
  [[nodiscard]] const std::string& hint() const { return hint_; }

 private:
  Fault fault_;
  std::string hint_;
};

}  // namespace frechet
