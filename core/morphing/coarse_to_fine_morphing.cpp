#include "core/morphing/coarse_to_fine_morphing.h"

#include "core/distance/distance_search.h"
#include "core/morphing/morphing_repair.h"
#include "core/morphing/portal_kernels.h"

namespace frechet {
namespace {

constexpr std::size_t kStride = 4;

// Coarse levels are cheap, so their bands can be wide enough to undo the mistakes of coarser ones.
constexpr std::size_t kFineWidth = 16;
constexpr std::size_t kCoarseWidth = 32;

// A monotone path through the cells (i, j): its i on each diagonal.
using CellPath = Vector<Index>;

template <int D>
Curve<D> thinned(Work& work, const Curve<D>& curve) {
  return Curve<D>::generate(work, (curve.edges() + kStride - 1) / kStride + 1, [&](std::size_t i) {
    return curve[std::min(i * kStride, curve.edges())];
  });
}

// The first i on each diagonal of a band around a path of the thinned curves, if there is one.
Vector<Index> band_starts(Work& work, const CellPath& coarse, std::size_t columns, std::size_t rows,
                          std::size_t width) {
  Vector<Index> starts(&work);
  starts.reserve(columns + rows - 1);
  for (std::size_t diagonal = 0, start = 0; diagonal + 1 < columns + rows; ++diagonal) {
    work.poll();
    if (!coarse.empty()) {
      const std::size_t at = std::min(diagonal / kStride, coarse.size() - 1);
      const std::size_t before = coarse[at - std::min<std::size_t>(at, 1)];
      const std::size_t middle =
          kStride * before + (coarse[at] - before) * (diagonal % kStride) + kStride / 2;
      // The band must hold the last cell, so it may neither fall behind nor run ahead.
      const std::size_t left = columns + rows - 2 - diagonal;
      if (middle > start + width / 2 || start + width + left < columns) ++start;
      start = std::min({start, diagonal, columns - 1});
    }
    start = std::max(start, diagonal - std::min(diagonal, rows - 1));
    starts.push_back(static_cast<Index>(start));
  }
  return starts;
}

template <int D>
CellPath cheapest_cells(Work& work, const Curve<D>& a, const Curve<D>& b, std::size_t width,
                        double limit) {
  const bool whole = std::min(a.edges(), b.edges()) <= width;
  CellPath path = band_starts(
      work,
      whole ? CellPath(&work)
            : cheapest_cells(work, thinned(work, a), thinned(work, b), kCoarseWidth, limit),
      a.edges(), b.edges(), width);
  const Buffer<Entries> entries(work, path.size());
  choose_entries<D>(work, {a, b, path.data(), width, square(limit)}, entries.data());
  // Going back, each start is replaced by the path's cell.
  auto i = static_cast<Index>(a.edges() - 1);
  for (std::size_t diagonal = path.size() - 1; diagonal > 0; --diagonal) {
    work.poll();
    const Index lane = i - std::exchange(path[diagonal], i);
    i -= 1 - (entries[diagonal] >> lane & 1U);
  }
  return path;
}

// Places the vertices of one curve, in order, on an edge of the other.
template <int D>
class EdgeMeetings {
 public:
  EdgeMeetings(Work& work, double limit) : work_(work), limit2_(square(limit)), later_(&work) {}

  // Calls visit(vertex, t) for [from, to). Where the feet go back, t is halfway between the
  // farthest so far and the least to come, or as near to that as keeps the leashes within the
  // limit.
  template <class Visit>
  void place(const Curve<D>& curve, std::size_t from, std::size_t to, const Segment<D>& edge,
             Visit visit) {
    if (to - from == 1) return visit(from, edge.nearest(curve[from]));
    later_.resize(std::max(later_.size(), to - from));
    Later least{1, 1};
    bool goes_back = false;
    for (std::size_t vertex = to; vertex-- > from;) {
      work_.poll();
      const double foot = edge.nearest(curve[vertex]);
      goes_back |= foot > least.foot;
      later_[vertex - from].foot = least.foot = std::min(least.foot, foot);
    }
    for (std::size_t vertex = to; goes_back && vertex-- > from;) {
      work_.poll();
      later_[vertex - from].high = least.high =
          std::min(least.high, free(edge, curve[vertex]).high);
    }
    double farthest = 0;
    double low = 0;
    for (std::size_t vertex = from; vertex < to; ++vertex) {
      work_.poll();
      const Later& later = later_[vertex - from];
      if (!goes_back) {
        visit(vertex, later.foot);
        continue;
      }
      farthest = std::max(farthest, edge.nearest(curve[vertex]));
      low = std::max(low, free(edge, curve[vertex]).low);
      visit(vertex, std::max(low, std::min((farthest + later.foot) / 2, later.high)));
    }
  }

 private:
  // The least of a vertex and those after it.
  struct Later {
    double foot;
    double high;  // of the free interval
  };

  // A vertex that is too far anyway sets no bounds.
  [[nodiscard]] Interval free(const Segment<D>& edge, const Point<D>& vertex) const {
    const Interval interval = edge.within(vertex, limit2_);
    return interval.empty() ? Interval{0, 1} : interval;
  }

  Work& work_;
  double limit2_;
  Vector<Later> later_;
};

template <int D>
Morphing cheapest_morphing(Work& work, const Curve<D>& a, const Curve<D>& b, double limit) {
  const CellPath path = cheapest_cells(work, a, b, kFineWidth, limit);
  Morphing morphing(&work);
  morphing.reserve(path.size() + 1);
  morphing.emplace_back();
  // A little short of the limit, so that rounding does not call for a repair.
  EdgeMeetings<D> meetings(work, limit * (1 - 2 * kPrecision));
  for (std::size_t diagonal = 0; diagonal + 1 < path.size();) {
    work.poll();
    const std::size_t i = path[diagonal];
    const std::size_t j = diagonal - i;
    const Index move = path[diagonal + 1] - path[diagonal];
    while (diagonal + 1 < path.size() && path[diagonal + 1] - path[diagonal] == move) ++diagonal;
    const std::size_t end = diagonal + 1 - (move == 1 ? j : i);
    if (move == 1) {
      meetings.place(a, i + 1, end, b.edge(j), [&](std::size_t vertex, double t) {
        append(morphing, {{vertex, 0}, b.position(j, t)});
      });
    } else {
      meetings.place(b, j + 1, end, a.edge(i), [&](std::size_t vertex, double t) {
        append(morphing, {a.position(i, t), {vertex, 0}});
      });
    }
  }
  append(morphing, {a.end(), b.end()});
  return morphing;
}

}  // namespace

template <int D>
Morphing coarse_to_fine_morphing(Work& work, const ScaledPair<D>& pair, double width) {
  const double limit = sufficient(width, pair.noise());
  return repair(work, pair, cheapest_morphing(work, pair.a(), pair.b(), limit), limit);
}

template <int D>
Morphing short_morphing(Work& work, const ScaledPair<D>& pair) {
  return cheapest_morphing(work, pair.a(), pair.b(), kInfinity);
}

template Morphing coarse_to_fine_morphing(Work&, const ScaledPair<2>&, double);
template Morphing coarse_to_fine_morphing(Work&, const ScaledPair<3>&, double);
template Morphing short_morphing(Work&, const ScaledPair<2>&);
template Morphing short_morphing(Work&, const ScaledPair<3>&);

}  // namespace frechet
