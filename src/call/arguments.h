// Checks of the arguments that are not curves. Each error names the argument and what it takes.
#pragma once

#include <initializer_list>
#include <string_view>

#include "src/server/server.h"

namespace frechet::pg {

double number_at_least(double least, const char* name, Datum datum);
int integer_at_least(int least, const char* name, Datum datum);

// The index of the text among `choices`, ignoring the case of letters.
int choice_of(std::initializer_list<std::string_view> choices, const char* name, Datum datum);

}  // namespace frechet::pg
