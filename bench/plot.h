// A log-log plot of time against vertex count, as SVG.
#pragma once

#include <cmath>
#include <fstream>
#include <string>
#include <vector>

namespace frechet::bench {

struct Series {
  std::string name;
  std::string colour;
  std::vector<std::pair<double, double>> points;  // vertices and microseconds
};

inline void write_plot(const std::string& file, const std::vector<Series>& all) {
  const auto x = [](double vertices) { return 70 + 110 * (std::log10(vertices) - 2); };
  const auto y = [](double microseconds) { return 300 - 40 * std::log10(microseconds); };
  std::ofstream svg(file);
  const auto label = [&](double left, double top, const std::string& words,
                         const std::string& style) {
    svg << "<text x='" << left << "' y='" << top << "' " << style << ">" << words << "</text>\n";
  };
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='350' "
         "font-family='sans-serif' font-size='13'>\n"
      << "<rect width='640' height='350' fill='#fff'/>\n";
  double value = 1;
  for (const char* time : {"1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s"}) {
    svg << "<path d='M70 " << y(value) << "h440' stroke='#ddd'/>\n";
    label(62, y(value) + 4, time, "text-anchor='end'");
    value *= 10;
  }
  value = 100;
  for (const char* count : {"100", "1,000", "10,000", "100,000", "1,000,000"}) {
    label(x(value), 320, count, "text-anchor='middle'");
    value *= 10;
  }
  label(290, 342, "vertices in each of two similar tracks", "text-anchor='middle'");
  for (const Series& series : all) {
    if (series.points.empty()) continue;
    svg << "<polyline fill='none' stroke-width='2' stroke='" << series.colour << "' points='";
    for (const auto& [vertices, time] : series.points) svg << x(vertices) << ',' << y(time) << ' ';
    svg << "'/>\n";
    label(518, y(series.points.back().second) + 4, series.name, "fill='" + series.colour + "'");
  }
  svg << "</svg>\n";
}

}  // namespace frechet::bench
