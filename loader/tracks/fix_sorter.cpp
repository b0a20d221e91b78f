#include "loader/tracks/fix_sorter.h"

#include <algorithm>
#include <queue>
#include <tuple>

namespace loader {
namespace {

constexpr std::size_t kRunEntries = 1 << 20;

constexpr auto kPrecedes = [](const FixSorter::Entry& a, const FixSorter::Entry& b) {
  if (a.track != b.track) return a.track < b.track;
  const auto key = [](const FixSorter::Entry& entry) {
    return std::tuple(std::isnan(entry.fix.m) ? HUGE_VAL : entry.fix.m, entry.sequence, entry.row);
  };
  return key(a) < key(b);
};

}  // namespace

void FixSorter::add(const Entry& entry) {
  if (entries_.size() == kRunEntries) end_run();
  entries_.push_back(entry);
}

void FixSorter::end_run() {
  std::sort(entries_.begin(), entries_.end(), kPrecedes);
  for (const Entry& entry : entries_) runs_.write(&entry, sizeof entry);
  run_ends_.push_back(runs_.size());
  entries_.clear();
}

void FixSorter::in_order(const std::function<void(const Entry&)>& visit) {
  end_run();
  entries_.shrink_to_fit();

  struct Head {
    Entry entry;
    SpoolReader* run;
    bool operator<(const Head& other) const { return kPrecedes(other.entry, entry); }
  };
  std::deque<SpoolReader> readers;
  std::priority_queue<Head> heads;
  const auto advance = [&](SpoolReader& run) {
    Head head{{}, &run};
    if (run.take(&head.entry, sizeof head.entry)) heads.push(head);
  };
  std::size_t begin = 0;
  for (const std::size_t end : run_ends_) {
    advance(readers.emplace_back(runs_, begin, end));
    begin = end;
  }
  while (!heads.empty()) {
    const Head head = heads.top();
    heads.pop();
    visit(head.entry);
    advance(*head.run);
  }
}

}  // namespace loader
