#include "core/track/morphing_svg.h"

#include <array>

#include "core/track/svg.h"

namespace frechet {
namespace {

using namespace svg;

constexpr double kPanel = 400;
constexpr double kTop = 44;
constexpr double kMapLeft = 20;
constexpr double kDiagramLeft = 470;
constexpr std::size_t kLeashes = 70;
constexpr int kGrid = 100;

constexpr const char* kColourLongest = "#d32f2f";

Box<2> panel(double left) { return {{{left, kTop}}, {{left + kPanel, kTop + kPanel}}}; }

std::string polyline(Work& work, const Vector<Pixel>& pixels) {
  Vector<PathPoint> points(&work);
  points.reserve(pixels.size());
  for (const Pixel& pixel : pixels) {
    work.poll();
    points.push_back({pixel, false});
  }
  return polylines(thinned(work, points));
}

// The morphing in the pixels of both panels.
struct Drawing {
  Drawing(Work& work, const TrackMorphing& morphing, Space space)
      : a(&work), b(&work), path(&work) {
    for (Vector<Pixel>* points : {&a, &b, &path}) points->reserve(morphing.size());
    for (std::size_t step = 0; step < morphing.size(); ++step) {
      work.poll();
      const TrackMorphing::Row row = morphing.row(step);
      a.push_back({{row.a.point[0], row.a.point[1]}});
      b.push_back({{row.b.point[0], row.b.point[1]}});
      path.push_back(
          {{kDiagramLeft + kPanel * row.a.fraction, kTop + kPanel * (1 - row.b.fraction)}});
      if (space != Space::kEarth) continue;
      // Longitudes run on past the antimeridian, so that lines stay whole.
      const auto unwrap = [](Pixel& p, const Pixel& near) {
        p[0] = near[0] + std::remainder(p[0] - near[0], 360);
      };
      if (step > 0) unwrap(a[step], a[step - 1]);
      unwrap(b[step], step > 0 ? b[step - 1] : a[0]);
    }
    fit_map(work, space);
  }

  void fit_map(Work& work, Space space) {
    const auto each_point = [&](auto visit) {
      for (Vector<Pixel>* points : {&a, &b}) {
        for (Pixel& p : *points) {
          work.poll();
          visit(p);
        }
      }
    };
    Box<2> box{a.front(), a.front()};
    each_point([&](const Pixel& p) { enlarge(box, p); });
    const double latitude = (box.low[1] + box.high[1]) / 2 * std::numbers::pi / 180;
    const Viewport viewport(box, panel(kMapLeft),
                            space == Space::kEarth ? std::max(std::cos(latitude), 0.01) : 1);
    each_point([&](Pixel& p) { p = viewport(p); });
  }

  Vector<Pixel> a;
  Vector<Pixel> b;
  Vector<Pixel> path;
};

// Leashes at even intervals of the way that the two points travel.
std::string draw_leashes(Work& work, const Drawing& drawing) {
  const auto travel = [&](std::size_t step) {
    work.poll();
    return norm(drawing.a[step] - drawing.a[step - 1]) +
           norm(drawing.b[step] - drawing.b[step - 1]);
  };
  double total = 0;
  for (std::size_t step = 1; step < drawing.a.size(); ++step) total += travel(step);
  std::string data = "M" + xy(drawing.a.front()) + " " + xy(drawing.b.front());
  double done = 0;
  for (std::size_t step = 1, drawn = 1; step < drawing.a.size(); ++step) {
    const double move = travel(step);
    for (; drawn < kLeashes && static_cast<double>(drawn) * total / kLeashes < done + move;
         ++drawn) {
      const double share =
          std::clamp((static_cast<double>(drawn) * total / kLeashes - done) / move, 0.0, 1.0);
      const auto on = [&](const Vector<Pixel>& points) {
        return xy((1 - share) * points[step - 1] + share * points[step]);
      };
      data += "M" + on(drawing.a) + " " + on(drawing.b);
    }
    done += move;
  }
  return path(data + "M" + xy(drawing.a.back()) + " " + xy(drawing.b.back()),
              stroke("#9e9e9e", 0.7));
}

// White where the leash would be at most `width`, and darker in steps beyond.
std::string draw_free_space(const TrackMorphing& morphing, double width) {
  constexpr std::array<double, 4> kFactors{1, 1.5, 2.5, 5};
  constexpr std::array<const char*, 4> kShades{"#cfd8dc", "#b0bec5", "#90a4ae", "#78909c"};
  std::array<std::string, kShades.size() + 1> runs;
  for (int y = 0; y < kGrid; ++y) {
    const auto shade = [&](int x) {
      const double leash = morphing.leash_between((x + 0.5) / kGrid, 1 - (y + 0.5) / kGrid);
      return std::ranges::count_if(kFactors, [&](double factor) { return leash > factor * width; });
    };
    for (int from = 0, to = 0; from < kGrid; from = to) {
      const auto level = shade(from);
      while (to < kGrid && shade(to) == level) ++to;
      runs[level] +=
          "M" + std::to_string(from) + " " + std::to_string(y) + "h" + std::to_string(to - from);
    }
  }
  std::string group = "<g shape-rendering=\"crispEdges\" transform=\"translate(" +
                      xy({{kDiagramLeft, kTop}}) + ") scale(" + number(kPanel / kGrid) +
                      ") translate(0,0.5)\">\n";
  for (std::size_t level = 1; level < runs.size(); ++level) {
    if (!runs[level].empty()) group += path(runs[level], stroke(kShades[level - 1], 1));
  }
  return group + "</g>\n";
}

std::string frame(double left, const std::string& title) {
  return path(rectangle(panel(left)), stroke("#bdbdbd", 1)) +
         text({{left, kTop - 12}}, title, kInk);
}

}  // namespace

std::string draw_svg(Work& work, Track& a, Track& b, Kind kind) {
  const TrackMorphing morphing(work, a, b, kind);
  const Drawing drawing(work, morphing, a.space());
  const std::size_t longest = morphing.longest();
  const double width = morphing.row(longest).leash;
  const std::string length =
      number(width, std::chars_format::general, 6) + (a.space() == Space::kEarth ? " m" : "");
  const Pixel middle = 0.5 * (drawing.a[longest] + drawing.b[longest]);
  const bool on_left = middle[0] < kMapLeft + kPanel / 2;
  const Pixel label_at = middle + Pixel{{on_left ? 10.0 : -10.0, 5}};

  return document(890, 480,
                  frame(kMapLeft, "Curves and leashes; the longest is " + length) +
                      draw_leashes(work, drawing) +
                      path(polyline(work, drawing.a), stroke(kColourA, 1.6)) +
                      path(polyline(work, drawing.b), stroke(kColourB, 1.6)) +
                      disc(drawing.a.front(), 4, kColourA) + disc(drawing.b.front(), 4, kColourB) +
                      path("M" + xy(drawing.a[longest]) + " " + xy(drawing.b[longest]),
                           stroke(kColourLongest, 2.5)) +
                      disc(drawing.a[longest], 2.5, kColourLongest) +
                      disc(drawing.b[longest], 2.5, kColourLongest) +
                      label(label_at, length, kColourLongest, on_left ? "start" : "end") +
                      text({{kMapLeft, kTop + kPanel + 20}}, "&#9679; start of a", kColourA) +
                      text({{kMapLeft + 100, kTop + kPanel + 20}}, "&#9679; start of b", kColourB) +
                      draw_free_space(morphing, width) +
                      frame(kDiagramLeft, "Free space (white: within " + length + ") and path") +
                      path(polyline(work, drawing.path), stroke(kInk, 1.6)) +
                      disc(drawing.path[longest], 4.5, kColourLongest) +
                      text({{kDiagramLeft, kTop + kPanel + 20}}, "along a &#8594;", kColourA) +
                      text({{-kTop - kPanel, kDiagramLeft - 10}}, "along b &#8594;", kColourB,
                           "transform=\"rotate(-90)\""));
}

}  // namespace frechet
