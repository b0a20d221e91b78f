#include "core/track/cluster.h"

#include <numeric>

#include "core/index/signature_tree.h"
#include "core/track/track_coverage.h"
#include "core/track/track_measures.h"

namespace frechet {
namespace {

// The rows that hold a curve, numbered from 0 as members.
class Members {
 public:
  Members(Work& work, std::size_t rows, const RowLoader& load)
      : work_(work),
        load_(load),
        rows_(&work),
        signatures_(&work),
        cache_(&work),
        labels_(rows, kNoCluster, &work) {
    work.require(static_cast<double>(rows) * sizeof(Signature));
    signatures_.reserve(rows);
    for (std::size_t row = 0; row < rows; ++row) {
      work.poll();
      const std::shared_ptr<Track> track = load(row);
      if (!track || track->empty()) continue;
      signatures_.push_back(track->signature());
      check_comparable("one row", signatures_.front(), "another", signatures_.back());
      rows_.push_back(row);
    }
    cache_.resize(rows_.size());
  }

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] const Vector<Signature>& signatures() const { return signatures_; }

  std::shared_ptr<Track> operator[](std::size_t member) {
    if (cache_[member]) return cache_[member];
    if (work_.used() - std::min(work_.used(), uncached_) > (work_.limit() - uncached_) / 2) {
      for (std::shared_ptr<Track>& track : cache_) {
        work_.poll();
        track.reset();
      }
      uncached_ = std::min(work_.used(), work_.limit());
    }
    return cache_[member] = load_(rows_[member]);
  }

  std::int32_t& label(std::size_t member) { return labels_[rows_[member]]; }
  Vector<std::int32_t> take_labels() { return std::move(labels_); }

 private:
  Work& work_;
  const RowLoader& load_;
  Vector<std::size_t> rows_;
  Vector<Signature> signatures_;
  Vector<std::shared_ptr<Track>> cache_;
  Vector<std::int32_t> labels_;
  std::size_t uncached_ = 0;
};

// Union-find in which the root of a set is its least member.
class Sets {
 public:
  Sets(Work& work, std::size_t size) : parents_(size, &work) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::size_t find(std::size_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  void unite(std::size_t p, std::size_t q) {
    const auto [low, high] = std::minmax({find(p), find(q)});
    parents_[high] = low;
  }

 private:
  Vector<std::size_t> parents_;
};

// Each leader in turn takes all the free rows that it can, so that it is prepared only once.
// `candidates(leader, offer)` calls `offer` with every member that may be alike.
template <class Candidates, class Alike>
Vector<std::int32_t> follow_leaders(Members& members, Candidates candidates, Alike alike) {
  std::int32_t count = 0;
  for (std::size_t leader = 0; leader < members.size(); ++leader) {
    if (members.label(leader) != kNoCluster) continue;
    members.label(leader) = count;
    const std::shared_ptr<Track> track = members[leader];
    candidates(leader, [&](std::size_t member) {
      if (members.label(member) == kNoCluster && alike(*track, *members[member]))
        members.label(member) = count;
      return true;
    });
    ++count;
  }
  return members.take_labels();
}

}  // namespace

Vector<std::int32_t> cluster_dbscan(Work& work, std::size_t rows, const RowLoader& load, double eps,
                                    std::size_t min_points) {
  Members members(work, rows, load);
  const SignatureTree tree(work, members.signatures());
  const auto close = [&](std::size_t p, std::size_t q) {
    const std::shared_ptr<Track> first = members[std::min(p, q)];
    return within(work, *first, *members[std::max(p, q)], eps);
  };

  Vector<bool> core(members.size(), min_points <= 1, &work);
  for (std::size_t p = 0; p < members.size() && min_points > 1; ++p) {
    std::size_t neighbours = 1;
    tree.visit_near(p, eps, [&](std::size_t q) {
      if (close(p, q)) ++neighbours;
      return neighbours < min_points;
    });
    core[p] = neighbours >= min_points;
  }

  Sets clusters(work, members.size());
  Vector<bool> clustered(core, &work);
  for (std::size_t p = 0; p < members.size(); ++p) {
    std::size_t first_core = members.size();
    tree.visit_near(p, eps, [&](std::size_t q) {
      if (!core[q]) return true;
      if (core[p] && q < p && clusters.find(p) != clusters.find(q) && close(p, q))
        clusters.unite(p, q);
      if (!core[p] && q < first_core && close(p, q)) first_core = q;
      return true;
    });
    if (first_core == members.size()) continue;
    clusters.unite(p, first_core);
    clustered[p] = true;
  }

  std::int32_t count = 0;
  for (std::size_t p = 0; p < members.size(); ++p) {
    if (clustered[p])
      members.label(p) = clusters.find(p) == p ? count++ : members.label(clusters.find(p));
  }
  return members.take_labels();
}

Vector<std::int32_t> cluster_kcenter(Work& work, std::size_t rows, const RowLoader& load,
                                     std::size_t count) {
  Members members(work, rows, load);
  const Vector<Signature>& signatures = members.signatures();
  Vector<double> radius(members.size(), kInfinity, &work);  // the distance to the nearest centre
  Vector<std::size_t> centres(&work);
  while (centres.size() < std::min(count, members.size())) {
    const auto centre =
        static_cast<std::size_t>(std::max_element(radius.begin(), radius.end()) - radius.begin());
    if (radius[centre] == 0) break;
    const std::shared_ptr<Track> centre_track = members[centre];
    const double separation =
        std::exchange(radius[centre], 0);  // from every earlier centre, at least
    const auto label = static_cast<std::int32_t>(centres.size());
    members.label(centre) = label;
    for (std::size_t p = 0; p < members.size(); ++p) {
      work.poll();
      if (p == centre || distance_at_least(signatures[p], signatures[centre]) >= radius[p])
        continue;
      if (label > 0) {
        const Signature& present = signatures[centres[members.label(p)]];
        if (std::max(separation, distance_at_least(present, signatures[centre])) >= 2 * radius[p])
          continue;
      }
      const std::optional<double> nearer =
          distance_below(work, *members[p], *centre_track, radius[p]);
      if (nearer && (*nearer < radius[p] || label == 0))
        std::tie(radius[p], members.label(p)) = std::pair(*nearer, label);
    }
    centres.push_back(centre);
  }
  return members.take_labels();
}

Vector<std::int32_t> cluster_leader(Work& work, std::size_t rows, const RowLoader& load,
                                    double distance) {
  Members members(work, rows, load);
  const SignatureTree tree(work, members.signatures());
  return follow_leaders(
      members, [&](std::size_t leader, auto offer) { tree.visit_near(leader, distance, offer); },
      [&](Track& leader, Track& track) { return within(work, leader, track, distance); });
}

Vector<std::int32_t> cluster_routes(Work& work, std::size_t rows, const RowLoader& load,
                                    double distance, double share) {
  Members members(work, rows, load);
  const Vector<Signature>& signatures = members.signatures();
  return follow_leaders(
      members,
      [&](std::size_t leader, auto offer) {
        for (std::size_t member = leader + 1; member < members.size(); ++member) {
          work.poll();
          if (share == 0 || may_meet(signatures[leader], signatures[member], distance))
            offer(member);
        }
      },
      [&](Track& leader, Track& track) { return similar(work, leader, track, distance, share); });
}

}  // namespace frechet
