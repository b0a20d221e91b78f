#include <array>
#include <charconv>
#include <cmath>
#include <string>

#include "core/base/error.h"
#include "src/call/arguments.h"
#include "src/server/guard.h"

extern "C" {
#include <mb/pg_wchar.h>
}

namespace frechet::pg {
namespace {

std::string spelled(double number) {
  if (std::isnan(number)) return "NaN";
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

double at_least(double least, const char* name, double value) {
  if (value >= least) return value;
  throw Error(Fault::kInvalidValue, std::string(name) + " must be at least " + spelled(least) +
                                        ", not " + spelled(value));
}

}  // namespace

double number_at_least(double least, const char* name, Datum datum) {
  return at_least(least, name, DatumGetFloat8(datum));
}

int integer_at_least(int least, const char* name, Datum datum) {
  return static_cast<int>(at_least(least, name, DatumGetInt32(datum)));
}

int choice_of(std::initializer_list<std::string_view> choices, const char* name, Datum datum) {
  const text* value = in_server([&] { return DatumGetTextPP(datum); });
  const std::string_view given(VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value));
  std::string listed;
  for (const std::string_view& choice : choices) {
    if (choice.size() == given.size() &&
        pg_strncasecmp(choice.data(), given.data(), given.size()) == 0) {
      return static_cast<int>(&choice - choices.begin());
    }
    listed.append(listed.empty() ? "'" : ", '").append(choice).append("'");
  }
  constexpr int kShown = 60;
  const int shown =
      in_server([&] { return pg_mbcliplen(given.data(), static_cast<int>(given.size()), kShown); });
  throw Error(Fault::kInvalidValue, std::string(name) + " must be one of " + listed + ", not '" +
                                        std::string(given.substr(0, shown)) + "'");
}

}  // namespace frechet::pg
