// Numbers as people and spreadsheets write them. Each gives NaN for text that is no finite number.
#pragma once

#include <string_view>

namespace loader {

// Takes a decimal point or comma, an exponent, and grouped thousands where they cannot be a
// fraction: 1.234,5 and 1 234 are above a thousand, but 1,234 is not.
double parse_number(std::string_view text);

// Also takes 52°30'15", and a hemisphere before or after. `hemispheres` is "NS" or "EW".
double parse_coordinate(std::string_view text, std::string_view hemispheres);

// 1 or -1 for a hemisphere's letter or name.
double hemisphere_sign(std::string_view text, std::string_view hemispheres);

}  // namespace loader
