// What one file may ask of memory and time. docs/loading.md states these.
#pragma once

#include <cstddef>

namespace loader {

constexpr std::size_t kMegabyte = 1 << 20;

constexpr std::size_t kMaxFixes = 10'000'000;  // in a track, as in the extension
constexpr std::size_t kMaxParts = 1'000'000;
constexpr std::size_t kMaxTracksInTable = 2'000'000;
constexpr std::size_t kMaxColumns = 10'000;
constexpr std::size_t kMaxNameBytes = 10'000;
constexpr std::size_t kMaxTextBytes = 128 * kMegabyte;  // a row, an element's text, a string
constexpr std::size_t kMaxMarkupBytes = 16 * kMegabyte;
constexpr std::size_t kMaxNesting = 100;  // of elements, arrays, collections and folders
constexpr int kMaxArchiveNesting = 4;
constexpr std::size_t kMaxExpansion = 200;
constexpr std::size_t kFreeExpansion = 16 * kMegabyte;

}  // namespace loader
