// The pieces from which pictures are made. Output ignores the locale, and no user's text goes in.
#pragma once

#include <charconv>
#include <string>

#include "core/base/point.h"
#include "core/base/work.h"

// GCC 12 sees an overlap in every "literal" + std::string (its bug 105329).
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wrestrict"
#endif

namespace frechet::svg {

using Pixel = Point<2>;

inline constexpr const char* kColourA = "#1565c0";
inline constexpr const char* kColourB = "#e07b00";
inline constexpr const char* kInk = "#212121";

std::string number(double value, std::chars_format format = std::chars_format::fixed,
                   int precision = 1);
std::string xy(const Pixel& p);

std::string document(int width, int height, const std::string& content);
std::string path(const std::string& data, const std::string& style);
std::string stroke(const char* colour, double width);
std::string disc(const Pixel& at, double radius, const char* colour);
std::string text(const Pixel& at, const std::string& words, const char* colour,
                 const std::string& more = "");

// Bold, on a white rim that keeps it legible over lines.
std::string label(const Pixel& at, const std::string& words, const char* colour,
                  const char* anchor);

// Path data.
std::string rectangle(const Box<2>& box);

// A point of a line, or the first of another line.
struct PathPoint {
  Pixel at;
  bool starts;
};

// Drops points that are near the one before, ever more of them until at most 2,500 are left. O(n).
Vector<PathPoint> thinned(Work& work, const Vector<PathPoint>& points);
std::string polylines(const Vector<PathPoint>& points);

void enlarge(Box<2>& box, const Point<2>& p);

// Fits a box of any scale into a panel, with north up. X is first multiplied by `squeeze`.
class Viewport {
 public:
  Viewport(const Box<2>& box, const Box<2>& panel, double squeeze = 1);

  Pixel operator()(const Point<2>& p) const;
  [[nodiscard]] double length_of(double pixels) const { return pixels / zoom_ / unit_; }

 private:
  double unit_;
  double squeeze_;
  double zoom_;
  Point<2> middle_;
  Pixel centre_;
};

}  // namespace frechet::svg
