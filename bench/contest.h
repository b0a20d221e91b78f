// Pairs of prepared curves, and the timing of the core and a peer on them.
#pragma once

#include <chrono>
#include <fstream>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <sstream>

#include "bench/peer.h"
#include "core/distance/distance.h"

namespace frechet::bench {

struct CurvePair {
  std::string names;  // as the peer takes them
  const Curve<2>* a;
  const Curve<2>* b;
  std::array<double, 3> reference;  // by Motion; negative if there is none
  double distance;
};

struct Set {
  std::string name;
  std::vector<CurvePair> pairs;
};

// The least time of each pair over the rounds, in microseconds.
struct Times : std::vector<double> {
  void keep_least(std::size_t pair, double time) {
    if (pair == size()) push_back(time);
    (*this)[pair] = std::min((*this)[pair], time);
  }
  [[nodiscard]] double total() const { return std::accumulate(begin(), end(), 0.0); }
  [[nodiscard]] double mean() const {
    return total() / static_cast<double>(std::max<std::size_t>(size(), 1));
  }
};

struct Result {
  Times ours;
  Times peers;  // empty without a peer
};

class Contest {
 public:
  Contest(const std::string& tracks_file, const std::string& pairs_file, const std::string& peer) {
    if (!peer.empty()) peer_.emplace(peer, tracks_file);
    std::ifstream tracks(tracks_file);
    for (std::string line; std::getline(tracks, line);) read_track(line);
    std::ifstream pairs(pairs_file);
    for (std::string line; std::getline(pairs, line);) read_pair(line);
  }

  [[nodiscard]] const std::vector<Set>& sets() const { return sets_; }
  Work& work() { return work_; }

  using OfPair = std::function<double(const CurvePair&)>;

  // The distance, or with a limit the decision, or another measure that the peer takes for its
  // distance. The two sides take turns, and must agree.
  Result race(const Set& set, int rounds, const OfPair& limit = {}, const OfPair& measure = {}) {
    std::vector<std::string> requests;
    std::vector<double> limits;
    for (const CurvePair& pair : set.pairs) {
      std::ostringstream request;
      request.precision(17);
      request << (limit ? "decide " : "distance ") << pair.names;
      if (limit) request << ' ' << limits.emplace_back(limit(pair));
      requests.push_back(request.str());
    }
    Result result;
    std::vector<double> values(set.pairs.size());
    for (int round = 0; round < rounds; ++round) {
      // The first pair to need some code pays for its being cold, so each round starts elsewhere.
      const std::size_t first = set.pairs.size() * round / rounds;
      time_each(set, result.ours, first, [&](std::size_t k) {
        const CurvePair& pair = set.pairs[k];
        values[k] = limit     ? static_cast<double>(within(work_, *pair.a, *pair.b, limits[k]))
                    : measure ? measure(pair)
                              : distance(work_, *pair.a, *pair.b);
      });
      if (!peer_ || result.peers.total() > kPatience) continue;
      const std::vector<Answer> answers = peer_->ask(requests, first);
      for (std::size_t k = 0; k < answers.size(); ++k) {
        result.peers.keep_least(k, answers[k].microseconds);
        if (round == 0 && std::abs(answers[k].value - values[k]) > 1e-8 * (1 + values[k])) {
          std::fprintf(stderr, "%s: %.12g, but the peer says %.12g\n", requests[k].c_str(),
                       values[k], answers[k].value);
        }
      }
    }
    return result;
  }

  template <class Job>
  static void time_each(const Set& set, Times& times, std::size_t first, Job job) {
    for (std::size_t done = 0; done < set.pairs.size(); ++done) {
      const std::size_t k = (first + done) % set.pairs.size();
      const auto start = std::chrono::steady_clock::now();
      job(k);
      times.keep_least(
          k, std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
                 .count());
    }
  }

 private:
  // A round of the peer's that takes longer than this, in microseconds, is not repeated.
  static constexpr double kPatience = 2e6;

  void read_track(const std::string& line) {
    std::vector<double> xy;
    for (const char* next = line.c_str() + line.find('('); *next != ')';) {
      char* end = nullptr;
      xy.push_back(std::strtod(next + 1, &end));
      next = end;
    }
    curves_.emplace(line.substr(0, line.find('\t')),
                    Curve<2>(work_, {xy.data(), xy.size() / 2, 2}));
  }

  void read_pair(const std::string& line) {
    std::istringstream fields(line);
    std::string set;
    std::string a;
    std::string b;
    fields >> set >> a >> b;
    CurvePair pair{a, &curves_.at(a), &curves_.at(b), {}, 0};
    pair.names.append(" ").append(b);
    for (double& reference : pair.reference) {
      if (!(fields >> reference)) reference = -1;
    }
    pair.distance = distance(work_, *pair.a, *pair.b);
    if (sets_.empty() || sets_.back().name != set) sets_.push_back({set, {}});
    sets_.back().pairs.push_back(pair);
  }

  Work work_;
  std::optional<Peer> peer_;
  std::map<std::string, Curve<2>> curves_;
  std::vector<Set> sets_;
};

}  // namespace frechet::bench
