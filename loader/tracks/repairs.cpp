#include "loader/tracks/repairs.h"

#include <algorithm>
#include <map>

namespace loader {
namespace {

using Place = std::pair<double, double>;

// GeoJSON cuts lines at the 180th meridian, and names it differently on either side.
Place place_of(const Fix& fix) { return {fix.x == -180 ? 180 : fix.x, fix.y}; }

bool same(double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }

struct Part {
  std::size_t first;
  std::size_t last;
};

// The parts as one chain from end to start; none if they make no such chain.
std::vector<Part> chained(const std::deque<Fix>& fixes, const std::vector<Part>& parts) {
  std::multimap<Place, Part> by_start;
  std::map<Place, int> arrivals;
  for (const Part& part : parts) {
    if (!fixes[part.first].has_position() || !fixes[part.last].has_position()) return {};
    by_start.emplace(place_of(fixes[part.first]), part);
    ++arrivals[place_of(fixes[part.last])];
    --arrivals[place_of(fixes[part.first])];
  }
  Place at = place_of(fixes.front());
  for (const auto& [place, surplus] : arrivals) {
    if (surplus < 0) at = place;
  }
  std::vector<Part> chain;
  while (!by_start.empty()) {
    const auto next = by_start.lower_bound(at);
    if (next == by_start.end() || next->first != at) return {};
    chain.push_back(next->second);
    at = place_of(fixes[next->second.last]);
    by_start.erase(next);
  }
  return chain;
}

bool at_origin(const Fix& fix) { return fix.x == 0 && fix.y == 0; }

// How far from the origin a fix must be for a step between the two to be a jump.
double jump_length(const std::deque<Fix>& fixes) {
  double length = 0, steps = 0, least = 1;
  const Fix* previous = nullptr;
  for (const Fix& fix : fixes) {
    if (at_origin(fix)) continue;
    if (std::max(std::abs(fix.x), std::abs(fix.y)) > 1000) least = 1e5;  // not degrees
    if (previous != nullptr) {
      const double east = fix.x - previous->x;
      length += std::hypot(least == 1 ? std::remainder(east, 360) : east, fix.y - previous->y);
      ++steps;
    }
    previous = &fix;
  }
  return steps == 0 ? HUGE_VAL : std::max(least, 10 * length / steps);
}

}  // namespace

std::size_t join_parts(Track& track) {
  std::deque<Fix>& fixes = track.fixes;
  if (track.part_starts.empty()) return 0;
  std::vector<Part> parts;
  std::size_t first = 0;
  track.part_starts.push_back(fixes.size());
  for (const std::size_t end : track.part_starts) {
    if (end > first) parts.push_back({first, end - 1});
    first = end;
  }
  track.part_starts.clear();
  if (parts.size() < 2) return 0;
  if (std::isnan(fixes.front().m)) {
    if (std::vector<Part> chain = chained(fixes, parts); !chain.empty()) parts = std::move(chain);
  }

  std::deque<Fix> joined;
  std::size_t gaps = 0;
  for (Part part : parts) {
    const Fix& start = fixes[part.first];
    if (!joined.empty() && place_of(joined.back()) != place_of(start)) {
      ++gaps;
    } else if (!joined.empty() && same(joined.back().z, start.z) &&
               same(joined.back().m, start.m)) {
      ++part.first;
    }
    for (std::size_t k = part.first; k <= part.last; ++k) joined.push_back(fixes[k]);
  }
  fixes.swap(joined);
  return gaps;
}

std::size_t remove_false_origins(Track& track) {
  std::deque<Fix>& fixes = track.fixes;
  auto run = std::find_if(fixes.begin(), fixes.end(), at_origin);
  if (run == fixes.end()) return 0;
  const double jump = jump_length(fixes);
  const auto is_far = [&](const Fix& fix) { return std::hypot(fix.x, fix.y) > jump; };
  while (run != fixes.end()) {
    const auto end = std::find_if_not(run, fixes.end(), at_origin);
    const bool first = run == fixes.begin(), last = end == fixes.end();
    if (first && last ? !std::isnan(run->m)
                      : (first || is_far(run[-1])) && (last || is_far(*end))) {
      std::for_each(run, end, [](Fix& fix) { fix.x = kMissing; });
    }
    run = std::find_if(end, fixes.end(), at_origin);
  }
  return std::erase_if(fixes, [](const Fix& fix) { return !fix.has_position(); });
}

void interpolate_missing(Track& track, double Fix::*ordinate) {
  std::deque<Fix>& fixes = track.fixes;
  const auto known = [&](const Fix& fix) { return std::isfinite(fix.*ordinate); };
  for (auto run = fixes.begin();
       (run = std::find_if_not(run, fixes.end(), known)) != fixes.end();) {
    const auto end = std::find_if(run, fixes.end(), known);
    const double from = (run == fixes.begin() ? *end : run[-1]).*ordinate;
    const double to = end == fixes.end() ? from : (*end).*ordinate;
    const auto steps = static_cast<double>(end - run + 1);
    for (int step = 1; run != end; ++run, ++step)
      (*run).*ordinate = std::lerp(from, to, step / steps);
  }
}

}  // namespace loader
