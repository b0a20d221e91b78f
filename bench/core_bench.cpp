// Times the core on prepared curves and prints Markdown tables. bench/run calls it.
#include <iostream>

#include "bench/contest.h"
#include "bench/plot.h"
#include "core/morphing/coarse_to_fine_morphing.h"
#include "core/morphing/retractable_morphing.h"
#include "core/sums/dtw.h"

namespace frechet::bench {
namespace {

// Three significant digits, or a dash for what was not measured.
std::string f(double value) {
  if (!(value > 0) || !std::isfinite(value)) return "-";
  std::ostringstream text;
  text.precision(std::max(2 - static_cast<int>(std::floor(std::log10(value))), 0));
  text << std::fixed << value;
  return text.str();
}

void row(std::initializer_list<std::string> cells) {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << '|' << std::endl;
}

void heading(const char* title, std::initializer_list<std::string> columns) {
  std::cout << "\n### " << title << "\n\n";
  row(columns);
  for (std::size_t k = 0; k < columns.size(); ++k) std::cout << "| --- ";
  std::cout << "|\n";
}

std::string pair_times(const Set& set, const Result& result, std::size_t k) {
  std::string text = set.pairs[k].names;
  text.append(": ").append(f(result.ours[k]));
  if (!result.peers.empty()) text.append(" against ").append(f(result.peers[k]));
  return text;
}

// Smaller differences, in microseconds, are no loss.
constexpr double kNoticeable = 5;

std::size_t count_twice_as_slow(const Result& result) {
  std::size_t count = 0;
  for (std::size_t k = 0; k < result.peers.size(); ++k) {
    if (result.ours[k] > std::max(2 * result.peers[k], result.peers[k] + kNoticeable)) ++count;
  }
  return count;
}

// The pair that compares worst.
std::string worst_loss(const Set& set, const Result& result) {
  std::string worst = result.peers.empty() ? "-" : "none";
  double ratio = 0;
  for (std::size_t k = 0; k < result.peers.size(); ++k) {
    if (result.ours[k] - result.peers[k] < kNoticeable || result.ours[k] / result.peers[k] < ratio)
      continue;
    ratio = result.ours[k] / result.peers[k];
    worst = pair_times(set, result, k);
  }
  return worst;
}

std::string mismatches(Work& work, const Set& set) {
  if (set.pairs.front().reference[0] < 0) return "-";
  std::size_t count = 0;
  for (const CurvePair& pair : set.pairs) {
    for (const Motion motion : {Motion::kContinuous, Motion::kVertexEdge, Motion::kDiscrete}) {
      const double expected = pair.reference[static_cast<std::size_t>(motion)];
      const double allowed =
          1e-9 * expected + 1e-15 * std::max(magnitude(pair.a->box()), magnitude(pair.b->box()));
      if (std::abs(distance(work, *pair.a, *pair.b, motion) - expected) > allowed) ++count;
    }
  }
  return std::to_string(count);
}

double mean_leash(const CurvePair& pair, const Morphing& morphing) {
  double sum = 0;
  double length = 0;
  for (std::size_t k = 1; k < morphing.size(); ++k) {
    const Step& from = morphing[k - 1];
    const Step& to = morphing[k];
    const double move =
        norm(pair.a->at(to.a) - pair.a->at(from.a)) + norm(pair.b->at(to.b) - pair.b->at(from.b));
    sum += move * (leash(*pair.a, *pair.b, from) + leash(*pair.a, *pair.b, to)) / 2;
    length += move;
  }
  return sum / length;
}

Morphing morph(Work& work, const CurvePair& pair) {
  return coarse_to_fine_morphing(work, ScaledPair(work, *pair.a, *pair.b),
                                 distance(work, *pair.a, *pair.b));
}

// The most work memory that one pair needs for a job, with its two prepared curves.
template <class Job>
std::string peak_megabytes(const Set& set, Job job) {
  Work work;
  for (const CurvePair& pair : set.pairs) {
    const std::array copies{scaled(work, *pair.a, 1), scaled(work, *pair.b, 1)};
    job(work, pair);
  }
  return f(static_cast<double>(work.peak()) / 1e6);
}

std::string distance_megabytes(const Set& set) {
  return peak_megabytes(
      set, [](Work& work, const CurvePair& pair) { distance(work, *pair.a, *pair.b); });
}

Times morphing_times(Work& work, const Set& set) {
  Times times;
  for (int round = 0; round < 2; ++round)
    Contest::time_each(set, times, 0, [&](std::size_t k) { morph(work, set.pairs[k]); });
  return times;
}

void report_morphing(Work& work, const Set& set, double peer_distance) {
  const Times times = morphing_times(work, set);
  double vertices = 0;
  double tight = 0;
  double retractable = 0;
  for (const CurvePair& pair : set.pairs) {
    vertices += static_cast<double>(pair.a->size() + pair.b->size());
    if (set.name != "near" && set.name != "pigeons") continue;  // the others flood the diagram
    tight += mean_leash(pair, morph(work, pair));
    retractable += mean_leash(pair, ve_morphing(work, *pair.a, *pair.b));
  }
  row({set.name, f(times.mean()), f(times.total() / vertices), f(times.mean() / peer_distance),
       f(tight / retractable), peak_megabytes(set, morph)});
}

// Returns the peer's time for each set.
std::map<std::string, double> report_distances(Contest& contest) {
  std::map<std::string, double> peer_distance;
  heading("Distance, µs a pair", {"set", "core", "peer", "faster by", "slowest pair", "worst loss",
                                  "most MB", "unlike the reference"});
  for (const Set& set : contest.sets()) {
    const Result result = contest.race(set, 7);
    const auto slowest =
        static_cast<std::size_t>(std::ranges::max_element(result.ours) - result.ours.begin());
    peer_distance[set.name] = result.peers.mean();
    row({set.name, f(result.ours.mean()), f(result.peers.mean()),
         f(result.peers.mean() / result.ours.mean()), pair_times(set, result, slowest),
         worst_loss(set, result), distance_megabytes(set), mismatches(contest.work(), set)});
  }
  return peer_distance;
}

void report_decisions(Contest& contest) {
  heading(
      "Decisions at 0.5, 0.99, 1.01 and 2 times the distance, µs for the four",
      {"set", "core", "peer", "faster by", "worst loss", "single decisions over twice as slow"});
  for (const Set& set : contest.sets()) {
    Result sum;
    std::size_t slow = 0;
    for (const double factor : {0.5, 0.99, 1.01, 2.0}) {
      const Result result =
          contest.race(set, 9, [&](const CurvePair& pair) { return factor * pair.distance; });
      slow += count_twice_as_slow(result);
      for (const auto side : {&Result::ours, &Result::peers}) {
        (sum.*side).resize((result.*side).size());
        std::ranges::transform(sum.*side, result.*side, (sum.*side).begin(), std::plus());
      }
    }
    row({set.name, f(sum.ours.mean()), f(sum.peers.mean()), f(sum.peers.mean() / sum.ours.mean()),
         worst_loss(set, sum),
         sum.peers.empty()
             ? "-"
             : std::to_string(slow).append(" of ").append(std::to_string(4 * set.pairs.size()))});
  }
}

void report_warping(Contest& contest) {
  heading("Time warping, µs a pair", {"set", "core", "peer", "faster by"});
  for (const Set& set : contest.sets()) {
    if (set.name == "long") continue;  // five billion pairs of vertices
    const Result result = contest.race(set, 2, {}, [&work = contest.work()](const CurvePair& pair) {
      return dtw(work, ScaledPair(work, *pair.a, *pair.b), Space::kPlane, nullptr);
    });
    row({set.name, f(result.ours.mean()), f(result.peers.mean()),
         f(result.peers.mean() / result.ours.mean())});
  }
}

void report_sets(Contest& contest) {
  std::map<std::string, double> peer_distance = report_distances(contest);
  report_decisions(contest);
  heading("The default morphing", {"set", "µs a pair", "µs a vertex", "times the peer's distance",
                                   "mean leash over the VE morphing's", "most MB"});
  for (const Set& set : contest.sets())
    report_morphing(contest.work(), set, peer_distance[set.name]);
}

void report_families(Contest& contest, const std::string& plot_file) {
  std::vector<Series> plot{
      {"distance", "#1565c0", {}}, {"peer's distance", "#e07b00", {}}, {"morphing", "#2e7d32", {}}};
  heading("Worst cases and growth, ms",
          {"family and vertices", "distance", "peer", "faster by", "MB", "morphing", "MB"});
  for (const Set& set : contest.sets()) {
    const Result result = contest.race(set, 3);
    const std::array times{result.ours.mean(), result.peers.mean(),
                           morphing_times(contest.work(), set).mean()};
    row({set.name, f(times[0] / 1000), f(times[1] / 1000), f(times[1] / times[0]),
         distance_megabytes(set), f(times[2] / 1000), peak_megabytes(set, morph)});
    for (std::size_t k = 0; k < plot.size() && set.name.starts_with("similar"); ++k) {
      if (times[k] > 0) plot[k].points.emplace_back(set.pairs.front().b->size(), times[k]);
    }
  }
  write_plot(plot_file, plot);
}

// The peer's milliseconds for each set, as JSON. A pair's reference is the distance to decide at.
void report_joins(Contest& contest) {
  char separator = '{';
  for (const Set& set : contest.sets()) {
    const Result result =
        contest.race(set, 5, [](const CurvePair& pair) { return pair.reference[0]; });
    std::cout << std::exchange(separator, ',') << '"' << set.name
              << "\":" << result.peers.total() / 1000;
  }
  std::cout << "}\n";
}

}  // namespace
}  // namespace frechet::bench

int main(int argc, char** argv) try {
  using namespace frechet::bench;
  if (argc != 6)
    throw std::invalid_argument(
        "usage: core_bench sets|distances|warping|families|joins TRACKS PAIRS PEER PLOT");
  const std::string suite = argv[1];
  Contest contest(argv[2], argv[3], argv[4]);
  if (suite == "sets") report_sets(contest);
  if (suite == "distances") {
    report_distances(contest);
    report_decisions(contest);
  }
  if (suite == "warping") report_warping(contest);
  if (suite == "families") report_families(contest, argv[5]);
  if (suite == "joins") report_joins(contest);
} catch (const std::exception& error) {
  std::cerr << "core_bench: " << error.what() << '\n';
  return 1;
}
