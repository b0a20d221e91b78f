#include "core/track/svg.h"

#include "core/base/scaled_pair.h"

namespace frechet::svg {

std::string number(double value, std::chars_format format, int precision) {
  std::array<char, 400> digits{};
  return {
      digits.data(),
      std::to_chars(digits.data(), digits.data() + digits.size(), value, format, precision).ptr};
}

std::string xy(const Pixel& p) { return number(p[0]) + "," + number(p[1]); }

std::string document(int width, int height, const std::string& content) {
  const std::string size =
      "width=\"" + std::to_string(width) + "\" height=\"" + std::to_string(height) + "\"";
  return R"(<svg xmlns="http://www.w3.org/2000/svg" )" + size + " viewBox=\"0 0 " +
         std::to_string(width) + " " + std::to_string(height) +
         R"(" font-family="sans-serif" font-size="13" stroke-linejoin="round">)" + "\n<rect " +
         size + " fill=\"#fff\"/>\n" + content + "</svg>\n";
}

std::string path(const std::string& data, const std::string& style) {
  return data.empty() ? "" : "<path d=\"" + data + "\" " + style + "/>\n";
}

std::string stroke(const char* colour, double width) {
  return std::string("fill=\"none\" stroke=\"") + colour + "\" stroke-width=\"" + number(width) +
         "\"";
}

std::string disc(const Pixel& at, double radius, const char* colour) {
  return "<circle cx=\"" + number(at[0]) + "\" cy=\"" + number(at[1]) + "\" r=\"" + number(radius) +
         "\" fill=\"" + colour + "\"/>\n";
}

std::string text(const Pixel& at, const std::string& words, const char* colour,
                 const std::string& more) {
  return "<text x=\"" + number(at[0]) + "\" y=\"" + number(at[1]) + "\" fill=\"" + colour + "\" " +
         more + ">" + words + "</text>\n";
}

std::string label(const Pixel& at, const std::string& words, const char* colour,
                  const char* anchor) {
  const std::string style = std::string(R"(font-weight="bold" text-anchor=")") + anchor + "\"";
  return text(at, words, "#fff", style + R"( stroke="#fff" stroke-width="4")") +
         text(at, words, colour, style);
}

std::string rectangle(const Box<2>& box) {
  return "M" + xy(box.low) + "H" + number(box.high[0]) + "V" + number(box.high[1]) + "H" +
         number(box.low[0]) + "z";
}

Vector<PathPoint> thinned(Work& work, const Vector<PathPoint>& points) {
  constexpr std::size_t kMost = 2500;
  Vector<PathPoint> kept(&work);
  for (double spacing = 0.5; !points.empty(); spacing *= 1.5) {
    kept.assign({{points.front().at, true}});
    for (std::size_t k = 1; k < points.size() && kept.size() < kMost; ++k) {
      work.poll();
      if (norm2(points[k].at - kept.back().at) >= square(spacing)) kept.push_back(points[k]);
    }
    if (kept.size() == kMost) continue;
    kept.push_back({points.back().at, false});
    break;
  }
  return kept;
}

std::string polylines(const Vector<PathPoint>& points) {
  std::string data;
  for (const PathPoint& point : points) data += (point.starts ? "M" : " ") + xy(point.at);
  return data;
}

void enlarge(Box<2>& box, const Point<2>& p) { box = enclosing(box, {p, p}); }

Viewport::Viewport(const Box<2>& box, const Box<2>& panel, double squeeze)
    : unit_(safe_scale(magnitude(box))),
      squeeze_(squeeze),
      centre_(0.5 * (panel.low + panel.high)) {
  const Point<2> size = unit_ * box.high - unit_ * box.low;
  const Pixel room = 0.92 * (panel.high - panel.low);
  const double per_pixel = std::max(squeeze * size[0] / room[0], size[1] / room[1]);
  zoom_ = per_pixel > 1e-200 ? 1 / per_pixel : 1;
  middle_ = unit_ * box.low + 0.5 * size;
}

Pixel Viewport::operator()(const Point<2>& p) const {
  const Pixel offset = zoom_ * (unit_ * p - middle_);
  return {{centre_[0] + squeeze_ * offset[0], centre_[1] - offset[1]}};
}

}  // namespace frechet::svg
