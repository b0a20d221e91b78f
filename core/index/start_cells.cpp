#include "core/index/start_cells.h"

#include "core/base/error.h"

namespace frechet {
namespace {

constexpr double kMostCells = 1e6;

// Beyond this, doubles no longer count cells one by one, so the outermost are endless.
constexpr double kOutermost = 0x1p52;

using Indexes = std::array<std::int64_t, 3>;

int axes_of(Space space) { return space == Space::kEarth ? 3 : 2; }

std::int64_t index_of(double coordinate, double size) {
  return static_cast<std::int64_t>(
      std::clamp(std::floor(coordinate / size), -kOutermost, kOutermost));
}

std::int64_t number_of(const Indexes& indexes, int axes) {
  const int bits = 64 / axes;
  std::uint64_t number = 0;
  for (int k = 0; k < axes; ++k)
    number = number << bits |
             (static_cast<std::uint64_t>(indexes[k]) & ((std::uint64_t{1} << bits) - 1));
  return static_cast<std::int64_t>(number);
}

// How far a coordinate is from a cell on its axis.
double gap(double coordinate, std::int64_t index, double size) {
  const std::int64_t own = index_of(coordinate, size);
  if (own == index) return 0;
  return std::abs(static_cast<double>(index + (index < own ? 1 : 0)) * size - coordinate);
}

// Whether a cube holds points both inside and outside the ellipsoid.
bool meets_surface(const Indexes& indexes, double size) {
  double nearest2 = 0;
  double farthest2 = 0;
  for (int k = 0; k < 3; ++k) {
    const double radius = kEquatorialRadius * (k == 2 ? 1 - kFlattening : 1);
    const auto inner = static_cast<double>(indexes[k] < 0 ? -indexes[k] - 1 : indexes[k]);
    nearest2 += square(inner * size / radius);
    farthest2 += square((inner + 1) * size / radius);
  }
  return nearest2 <= 1 + 1e-12 && farthest2 >= 1 - 1e-12;
}

}  // namespace

std::int64_t start_cell(const Signature& signature, double size) {
  Indexes indexes{};
  for (int k = 0; k < 3; ++k) indexes[k] = index_of(signature.features[k], size);
  return number_of(indexes, axes_of(signature.space));
}

Vector<std::int64_t> start_cells_near(Work& work, const Signature& signature, double size,
                                      double distance) {
  const int axes = axes_of(signature.space);
  const bool on_earth = signature.space == Space::kEarth;
  const double reach = reach_of(signature, distance);
  const double edge = on_earth ? 1.001 * kEquatorialRadius : kInfinity;
  const double* start = signature.features.data();
  Indexes low{};
  Indexes high{};
  double count = 1;
  for (int k = 0; k < axes; ++k) {
    low[k] = index_of(std::max(start[k] - reach, -edge), size);
    high[k] = index_of(std::min(start[k] + reach, edge), size);
    count *= static_cast<double>(high[k] - low[k] + 1);
  }
  if (count > kMostCells) {
    throw Error(Fault::kTooLarge, "distance spans more than 1000000 cells of that size",
                "Choose a size that is several times the distance.");
  }
  const Indexes own{index_of(start[0], size), index_of(start[1], size),
                    on_earth ? index_of(start[2], size) : 0};
  Vector<std::int64_t> cells(&work);
  for (Indexes at = low; at[0] <= high[0]; ++at[0]) {
    for (at[1] = low[1]; at[1] <= high[1]; ++at[1]) {
      for (at[2] = low[2]; at[2] <= high[2]; ++at[2]) {
        work.poll();
        const double apart = std::hypot(gap(start[0], at[0], size), gap(start[1], at[1], size),
                                        on_earth ? gap(start[2], at[2], size) : 0);
        if (at == own || (!(apart > reach) && (!on_earth || meets_surface(at, size))))
          cells.push_back(number_of(at, axes));
      }
    }
  }
  return cells;
}

}  // namespace frechet
