#include "core/track/diff_svg.h"

#include "core/track/svg.h"
#include "core/track/track_diff.h"

namespace frechet {
namespace {

using namespace svg;

constexpr double kLeft = 20;
constexpr double kRight = 870;
constexpr Box<2> kMap{{{kLeft, 44}}, {{kRight, 464}}};
constexpr double kLegendY = 488;
constexpr double kBarLeft = 40;
constexpr double kBarWidth = 730;
constexpr std::array<double, 2> kBarY{530, 574};
constexpr std::size_t kMaxLabels = 12;
constexpr double kLabelRadius = 12;
constexpr const char* kDarkB = "#c25e00";  // kColourB is as light as the shared line in grey

// The kinds of line are those of a alone and b alone, numbered as the tracks are, and this.
constexpr std::size_t kShared = 2;
constexpr std::array<const char*, 2> kNames{"a", "b"};
constexpr std::array<Position Step::*, 2> kSides{&Step::a, &Step::b};

std::string line(const std::string& data, std::size_t kind) {
  if (kind == kShared) return path(data, stroke("#b4b4b4", 7));
  if (kind == 0) return path(data, stroke(kColourA, 2));
  return path(data, stroke(kDarkB, 2.2) + R"( stroke-dasharray="5 3")");
}

// A disc for a, inside the outline of a square for b where both start together.
std::string start_mark(const Pixel& at, std::size_t side) {
  constexpr Pixel kHalf{{6.5, 6.5}};
  if (side == 0) return disc(at, 4.5, kColourA);
  return path(rectangle({at - kHalf, at + kHalf}), stroke(kDarkB, 2));
}

std::string spelled(double length, Space space) {
  const bool in_km = space == Space::kEarth && length >= 1000;
  const double shown = in_km ? length / 1000 : length;
  const char* unit = in_km ? " km" : " m";
  return (shown >= 1e4 && shown < 1e7 ? number(shown, std::chars_format::fixed, 0)
                                      : number(shown, std::chars_format::general, 4)) +
         (space == Space::kEarth ? unit : "");
}

// From the engine's coordinates to a plane with the units of lengths.
class Projection {
 public:
  Projection(Track& a, Track& b) : on_earth_(a.space() == Space::kEarth) {
    if (!on_earth_) return;
    const Box<3>& a_box = a.curve(Dimensions<3>{}).box();
    const Box<3>& b_box = b.curve(Dimensions<3>{}).box();
    const Point<3> middle = a_box.low + a_box.high + b_box.low + b_box.high;
    // The axes are those of the ellipsoid's normal, along which the middle itself is a little off.
    const double longitude = std::atan2(middle[1], middle[0]);
    const double latitude =
        std::atan2(middle[2], square(1 - kFlattening) * std::hypot(middle[0], middle[1]));
    east_ = {{-std::sin(longitude), std::cos(longitude), 0}};
    up_ = {{std::cos(latitude) * east_[1], -std::cos(latitude) * east_[0], std::sin(latitude)}};
    north_ = {{-up_[2] * east_[1], up_[2] * east_[0], std::cos(latitude)}};
  }

  template <int D>
  Point<2> operator()(const Point<D>& p) const {
    if constexpr (D == 3) {
      if (on_earth_) {
        const Point<2> flat{{dot(p, east_), dot(p, north_)}};
        return norm(p) * std::atan2(norm(flat), dot(p, up_)) / std::max(norm(flat), 1e-9) * flat;
      }
    }
    return {{p[0], p[1]}};
  }

 private:
  bool on_earth_;
  Point<3> east_{};
  Point<3> north_{};
  Point<3> up_{};
};

class DiffPicture {
 public:
  DiffPicture(Work& work, Track& a, Track& b, double limit, double min_length)
      : work_(work),
        tracks_{&a, &b},
        diff_(work, a, b, limit, min_length),
        projection_(a, b),
        viewport_(extent(), kMap),
        lines_{trace(0), trace(1), trace(kShared)} {}

  [[nodiscard]] std::string title(double limit) const {
    const auto percent = [&](std::size_t side) {
      double shared = 0;
      for (const DiffRow& row : diff_.rows) shared += row.shared ? length(row, side) : 0;
      const double total = reference(side).length();
      const double share = std::isnormal(total) ? shared / total : (diff_.rows[0].shared ? 1 : 0);
      // Rounded down, so that 100% means all.
      return number(std::floor(std::min(share, 1.0) * 100 + 1e-9), std::chars_format::fixed, 0) +
             "%";
    };
    return text({{kLeft, 30}},
                "Shared within " + spelled(limit, space()) + ": " + percent(0) + " of a and " +
                    percent(1) + " of b",
                kInk, R"(font-size="15")");
  }

  [[nodiscard]] std::string map() const {
    std::string drawn = path(rectangle(kMap), stroke("#bdbdbd", 1));
    for (const std::size_t kind : {kShared, std::size_t{0}, std::size_t{1}})
      drawn += line(polylines(lines_[kind]), kind);
    for (const std::size_t side : {1, 0}) drawn += start_mark(pixel(side, {}), side);
    return drawn + step_numbers();
  }

  // The longest of 1, 2 or 5 times a power of ten that fits.
  [[nodiscard]] std::string scale_bar() const {
    constexpr double kLongest = 110;
    const double most = viewport_.length_of(kLongest);
    const double power = std::pow(10, std::floor(std::log10(most)));
    if (!std::isnormal(power)) return "";
    const double shown = power * (most >= 5 * power ? 5 : (most >= 2 * power ? 2 : 1));
    const double left = kRight - kLongest * (shown / most);
    return path("M" + xy({{left, kLegendY - 5}}) + "v7H" + number(kRight) + "v-7",
                stroke(kInk, 1.5)) +
           text({{left - 8, kLegendY + 4}}, spelled(shown, space()), kInk, R"(text-anchor="end")");
  }

  // Each track as a straight bar, with a band between the parts of each shared row.
  [[nodiscard]] std::string bars() const {
    std::string bands;
    for (const DiffRow& row : diff_.rows) {
      work_.poll();
      const std::array corners{on_bar(0, row.from), on_bar(0, row.to), on_bar(1, row.to),
                               on_bar(1, row.from)};
      if (!row.shared || corners[1][0] - corners[0][0] + corners[2][0] - corners[3][0] < 2)
        continue;
      for (const Pixel& corner : corners)
        bands += (&corner == corners.data() ? "M" : " ") + xy(corner);
    }
    return path(bands, R"(fill="#e8e8e8")") + bar(0) + bar(1);
  }

 private:
  [[nodiscard]] Space space() const { return tracks_[0]->space(); }
  [[nodiscard]] const LinearReference& reference(std::size_t side) const {
    return side == 0 ? diff_.a : diff_.b;
  }
  [[nodiscard]] double length(const DiffRow& row, std::size_t side) const {
    work_.poll();
    return reference(side).length(row.from.*kSides[side], row.to.*kSides[side]);
  }

  [[nodiscard]] Point<2> projected(std::size_t side, const Position& position) const {
    work_.poll();
    return with_dimensions(space(), [&](auto d) {
      const auto& curve = tracks_[side]->curve(d);
      return projection_((1 - position.t) * curve[position.edge] +
                         position.t * curve[position.edge + 1]);
    });
  }
  [[nodiscard]] Pixel pixel(std::size_t side, const Position& position) const {
    return viewport_(projected(side, position));
  }

  [[nodiscard]] Box<2> extent() const {
    Box<2> box{projected(0, {}), projected(0, {})};
    for (const std::size_t side : {0, 1}) {
      enlarge(box, projected(side, {}));
      for (std::size_t edge = 0; edge <= (diff_.rows.back().to.*kSides[side]).edge; ++edge)
        enlarge(box, projected(side, {edge, 1}));
    }
    return box;
  }

  [[nodiscard]] Vector<PathPoint> trace(std::size_t kind) const {
    Vector<PathPoint> points(&work_);
    for (const std::size_t side : {0, 1}) {
      for (const DiffRow& row : diff_.rows) {
        if ((row.shared ? kShared : side) != kind) continue;
        const Position& from = row.from.*kSides[side];
        const Position& to = row.to.*kSides[side];
        points.push_back({pixel(side, from), true});
        for (std::size_t edge = from.edge; edge <= to.edge; ++edge)
          points.push_back({pixel(side, std::min(Position{edge, 1}, to)), false});
      }
    }
    return thinned(work_, points);
  }

  // How far a point of the map is from the nearest line, up to a label's radius.
  [[nodiscard]] double clearance(const Pixel& at) const {
    double least2 = square(kLabelRadius);
    for (const Vector<PathPoint>& points : lines_) {
      for (std::size_t k = 1; k < points.size(); ++k) {
        const Segment<2> edge{points[k - 1].at, points[k].at - points[k - 1].at};
        if (!points[k].starts) least2 = std::min(least2, edge.distance2(at));
      }
    }
    return std::sqrt(least2);
  }

  // Beside `anchor`, as clear of the lines as can be, and on none of the places `taken`.
  [[nodiscard]] std::optional<Pixel> place_label(const Pixel& anchor,
                                                 const std::vector<Pixel>& taken) const {
    constexpr int kDirections = 12;
    std::optional<Pixel> best;
    double most = -1;
    for (int k = 0; k < kDirections; ++k) {
      const double angle = 2 * std::numbers::pi * k / kDirections;
      const Pixel at = anchor + (kLabelRadius + 2) * Pixel{{std::sin(angle), -std::cos(angle)}};
      constexpr Pixel kInset{{kLabelRadius, 8}};
      const auto collides = [&](const Pixel& other) { return norm(other - at) < 2 * kLabelRadius; };
      if (Box<2>{kMap.low + kInset, kMap.high - kInset}.distance2(at) > 0 ||
          std::ranges::any_of(taken, collides))
        continue;
      if (const double clear = clearance(at); clear > most)
        std::tie(best, most) = std::pair(at, clear);
    }
    return best;
  }

  [[nodiscard]] std::string step_numbers() const {
    // A label has room for three digits.
    const std::size_t steps = std::min<std::size_t>(diff_.rows.size(), 999);
    std::vector<std::pair<double, std::size_t>> longest;
    for (std::size_t step = 0; step < steps; ++step) {
      const DiffRow& row = diff_.rows[step];
      if (!row.shared) longest.emplace_back(-length(row, 0) - length(row, 1), step);
    }
    std::ranges::sort(longest);
    longest.resize(std::min(longest.size(), kMaxLabels));
    std::vector<Pixel> taken{pixel(0, {}), pixel(1, {})};
    std::string drawn;
    for (const auto& [order, step] : longest) {
      const DiffRow& row = diff_.rows[step];
      const std::size_t side = length(row, 0) >= length(row, 1) ? 0 : 1;
      const LinearReference& along = reference(side);
      const double middle =
          (along.fraction(row.from.*kSides[side]) + along.fraction(row.to.*kSides[side])) / 2;
      const std::optional<Pixel> at = place_label(pixel(side, along.position(middle)), taken);
      if (!at) continue;
      taken.push_back(*at);
      drawn += label(*at + Pixel{{0, 5}}, std::to_string(step + 1), kInk, "middle");
    }
    return drawn;
  }

  // Both bars have one scale.
  [[nodiscard]] Pixel on_bar(std::size_t side, const Step& step) const {
    const double longer = std::max(diff_.a.length(), diff_.b.length());
    const double share = reference(side).length({}, step.*kSides[side]) / longer;
    return {{kBarLeft + kBarWidth * (std::isfinite(share) ? share : 0), kBarY[side]}};
  }

  // Rows start on half pixels, which bounds their number.
  [[nodiscard]] std::string bar(std::size_t side) const {
    std::array<std::string, 2> runs;
    for (const DiffRow& row : diff_.rows) {
      work_.poll();
      const double from = std::round(2 * on_bar(side, row.from)[0]) / 2;
      const double to = std::round(2 * on_bar(side, row.to)[0]) / 2;
      if (to > from) runs[row.shared ? 1 : 0] += "M" + xy({{from, kBarY[side]}}) + "H" + number(to);
    }
    const Pixel end = on_bar(side, diff_.rows.back().to);
    return line(runs[0], side) + line(runs[1], kShared) +
           text({{kLeft, kBarY[side] + 4}}, kNames[side], kInk) +
           text(end + Pixel{{10, 4}}, spelled(reference(side).length(), space()), kInk);
  }

  Work& work_;
  std::array<Track*, 2> tracks_;
  TrackDiff diff_;
  Projection projection_;
  Viewport viewport_;
  std::array<Vector<PathPoint>, 3> lines_;  // by kind
};

std::string legend() {
  const auto words = [](double x, const std::string& said) {
    return text({{x, kLegendY + 4}}, said, kInk);
  };
  const auto sample = [&](double x, std::size_t kind, const char* said) {
    return line("M" + xy({{x, kLegendY}}) + "h29", kind) + words(x + 36, said);
  };
  return sample(kLeft, kShared, "shared") + sample(120, 0, "only a") + sample(215, 1, "only b") +
         start_mark({{320, kLegendY}}, 0) + words(331, "start of a") +
         start_mark({{418, kLegendY}}, 1) + words(431, "start of b") +
         label({{518, kLegendY + 4}}, "2", kInk, "middle") + words(529, "step, not shared");
}

}  // namespace

std::string draw_diff_svg(Work& work, Track& a, Track& b, double limit, double min_length) {
  const DiffPicture picture(work, a, b, limit, min_length);
  return document(
      890, 600,
      picture.title(limit) + picture.map() + legend() + picture.scale_bar() + picture.bars());
}

}  // namespace frechet
