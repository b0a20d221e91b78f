#include "core/index/visit_search.h"

#include <bit>

#include "core/base/earth.h"

namespace frechet {
namespace {

using grid::Number;

constexpr int kPlacesPerSpace = 16;
constexpr std::size_t kPieces = LengthProfile<2>::kPieces;

// Each costs a few lookups, and after these few a further one rules out little.
constexpr std::size_t kPoints = 5;
constexpr std::size_t kStretches = 4;
constexpr std::size_t kEighths = 8;
constexpr std::uint64_t kCellsPerPlace = 4;
constexpr std::uint64_t kCellsForOutlines = 12;

// A median is among any points that hold more than this share of the length.
constexpr double kMajority = 0.501;

template <int D>
class Builder {
 public:
  Builder(Space space, double reach, Requirement& requirement, Vector<Lookup>& lookups)
      : space_(space),
        reach_(reach),
        requirement_(requirement),
        lookups_(lookups),
        next_place_(std::uint64_t{2} << (kPlacesPerSpace * static_cast<int>(space))) {}

  void require_visits(const LengthProfile<D>& profile, const Following& following) {
    const std::size_t pieces = pieces_missed(following.of_query, kPieces) + 1;
    constexpr std::size_t kEighth = kPieces / kEighths;
    if (following.whole && following.of_query == 1) {
      for (std::size_t k = 0; k < kPoints; ++k)
        add_place(box_of(profile.cut(k * kPieces / (kPoints - 1))));
      requirement_.least_places = kPoints;
    } else if (pieces <= kEighth) {
      for (std::size_t k = 0; k < kStretches; ++k)
        add_place(profile.box(k * (kPieces - pieces) / (kStretches - 1), pieces));
      requirement_.least_places = kStretches;
    } else {
      for (std::size_t k = 0; k < kEighths; ++k) add_place(profile.box(k * kEighth, kEighth));
      requirement_.least_places = std::max(static_cast<int>(kEighths - (pieces - 1) / kEighth), 1);
    }
  }

  void require_outline(const Curve<D>& curve, const LengthProfile<D>& profile,
                       const Following& following) {
    requirement_.outline =
        QueryOutline(curve, profile, std::min(reach_, 1e300), following.of_query, following.of_row);
    requirement_.least_places = 1;
    const std::uint64_t place = new_place();
    grid::each_patch(space_, widened(curve.box(), reach_), [&](const grid::Patch& patch) {
      add_ranges(patch, patch.level_of_cover(kCellsForOutlines), kOutlineFlag, place);
    });
  }

 private:
  std::uint64_t new_place() {
    requirement_.places |= next_place_;
    return std::exchange(next_place_, 2 * next_place_);
  }

  void add_place(const Box<D>& box) {
    const std::uint64_t place = new_place();
    grid::each_patch(space_, widened(box, reach_), [&](const grid::Patch& patch) {
      const int level = patch.level_of_cover(kCellsPerPlace);
      add_ranges(patch, level, 0, place);
      for (int above = (level / kLevelStep + 1) * kLevelStep; above <= top_row_level(space_);
           above += kLevelStep)
        patch.each_cell(above, [&](Number cell) { add_cell(cell, place); });
    });
  }

  void add_ranges(const grid::Patch& patch, int level, Number flag, std::uint64_t place) {
    // One less than the first, so that even the range of a cell of level 0 is one.
    patch.each_cell(level, [&](Number cell) {
      lookups_.push_back({(grid::first_inside(cell) - 1) | flag, grid::last_inside(cell) | flag,
                          patch.cell(0, patch.low[0], patch.low[1]),
                          patch.cell(0, patch.high[0], patch.high[1]), place});
    });
  }

  void add_cell(Number cell, std::uint64_t place) {
    const auto known = std::ranges::find_if(
        lookups_, [&](const Lookup& lookup) { return lookup.first == cell && !lookup.is_range(); });
    if (known == lookups_.end()) {
      lookups_.push_back({cell, cell, 0, 0, place});
    } else {
      known->places |= place;
    }
  }

  Space space_;
  double reach_;
  Requirement& requirement_;
  Vector<Lookup>& lookups_;
  std::uint64_t next_place_;
};

}  // namespace

template <int D>
void VisitSearch::add(Work& work, const Signature& signature, const Curve<D>& curve,
                      const Following& following, Vector<Lookup>& lookups) {
  const Space space = signature.space;
  const LengthProfile<D> profile(work, curve);
  // A row's median is known to one cell, and on the earth a part is an arc of its own.
  const double reach = reach_of(signature, following.distance) + 2 * grid::width(0) +
                       (space == Space::kEarth ? 4 * kSag : 0);
  Requirement& requirement = by_space[static_cast<std::size_t>(space)];
  Builder<D> builder(space, reach, requirement, lookups);
  if (following.of_row > kMajority) {
    builder.require_outline(curve, profile, following);
  } else {
    builder.require_visits(profile, following);
  }
  requirement.kind = kind_of(signature);
}

bool VisitSearch::finds(const Lookup& lookup, Number number, Bytes key) const {
  if (!lookup.is_range()) return true;
  if (lookup.places == kOtherKind)
    return std::ranges::find(by_space, number, &Requirement::kind) == by_space.end();
  if (number == lookup.first || !grid::meets(number, lookup.low_corner, lookup.high_corner))
    return false;
  if ((number & kOutlineFlag) == 0) return true;
  const Requirement& requirement =
      by_space[(std::countr_zero(lookup.places) - 1) / kPlacesPerSpace];
  return requirement.outline.admits(VisitKey::outline_in(key));
}

std::uint64_t VisitSearch::places_of(std::span<const Lookup> lookups, Bytes key) const {
  const Number number = VisitKey::number_in(key);
  std::uint64_t places = 0;
  for (const Lookup& lookup : lookups) {
    if (lookup.first <= number && number <= lookup.last && finds(lookup, number, key))
      places |= lookup.places;
  }
  return places;
}

bool VisitSearch::accepts(std::uint64_t places) const {
  return (places & kOtherKind) != 0 ||
         std::ranges::any_of(by_space, [&](const Requirement& requirement) {
           return requirement.kind != 0 &&
                  std::popcount(places & requirement.places) >= requirement.least_places;
         });
}

template void VisitSearch::add(Work&, const Signature&, const Curve<2>&, const Following&,
                               Vector<Lookup>&);
template void VisitSearch::add(Work&, const Signature&, const Curve<3>&, const Following&,
                               Vector<Lookup>&);

}  // namespace frechet
