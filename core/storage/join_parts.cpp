#include "core/storage/join_parts.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <cstring>
#include <memory>
#include <new>
#include <string>

#include "core/base/error.h"

namespace frechet {
namespace {

// GEOS cannot be cancelled while it merges, and this many take it a few tens of milliseconds.
constexpr std::size_t kMaxUnorderedParts = 10'000;

constexpr const char* kHint =
    "frechet_line(geom) joins the parts in stored order and bridges the gaps.";

const double* last_vertex(const Piece& piece) { return piece.vertices[piece.vertices.count - 1]; }

bool follows(const Piece& before, const Piece& after) {
  return std::equal(after.vertices[0], after.vertices[0] + 2, last_vertex(before));
}

// GEOS drops M and repeated points, so it merges stand-ins: the two ends of each piece, with the
// piece's number as a vertex between them. Returns the numbers in merged order; none on failure.
Vector<std::size_t> merged_order(Work& work, const Vector<Piece>& pieces) {
  const std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> owner(GEOS_init_r(),
                                                                              GEOS_finish_r);
  GEOSContextHandle_t geos = owner.get();
  if (geos == nullptr) throw std::bad_alloc();
  const auto destroy = [geos](GEOSGeometry* geometry) { GEOSGeom_destroy_r(geos, geometry); };
  const auto own = [&](GEOSGeometry* geometry) {
    if (geometry == nullptr) throw std::bad_alloc();
    return std::unique_ptr<GEOSGeometry, decltype(destroy)>(geometry, destroy);
  };

  Vector<decltype(own(nullptr))> stand_ins(&work);
  for (const Piece& piece : pieces) {
    const std::array<double, 6> xy{piece.vertices[0][0],
                                   piece.vertices[0][1],
                                   static_cast<double>(stand_ins.size()),
                                   std::numeric_limits<double>::max(),
                                   last_vertex(piece)[0],
                                   last_vertex(piece)[1]};
    GEOSCoordSequence* points = GEOSCoordSeq_copyFromBuffer_r(geos, xy.data(), 3, 0, 0);
    stand_ins.push_back(
        own(points == nullptr ? nullptr : GEOSGeom_createLineString_r(geos, points)));
  }
  Vector<std::size_t> order(&work);
  Vector<GEOSGeometry*> members(stand_ins.size(), &work);
  for (std::size_t k = 0; k < members.size(); ++k) members[k] = stand_ins[k].release();
  const auto lines = own(GEOSGeom_createCollection_r(geos, GEOS_MULTILINESTRING, members.data(),
                                                     static_cast<unsigned>(members.size())));
  const auto merged = own(GEOSLineMergeDirected_r(geos, lines.get()));
  if (GEOSGeomTypeId_r(geos, merged.get()) != GEOS_LINESTRING ||
      GEOSGeomGetNumPoints_r(geos, merged.get()) != static_cast<int>(2 * pieces.size() + 1)) {
    return order;
  }
  const GEOSCoordSequence* points = GEOSGeom_getCoordSeq_r(geos, merged.get());
  for (unsigned k = 0; k < pieces.size(); ++k) {
    double number = 0;
    GEOSCoordSeq_getX_r(geos, points, 2 * k + 1, &number);
    order.push_back(static_cast<std::size_t>(number));
  }
  return order;
}

}  // namespace

void order_end_to_start(Work& work, Vector<Piece>& pieces) {
  const auto has_gap = [](const Piece& before, const Piece& after) {
    return !follows(before, after);
  };
  if (std::adjacent_find(pieces.begin(), pieces.end(), has_gap) == pieces.end()) return;

  std::size_t vertex = 0;
  for (const Piece& piece : pieces) {
    for (const std::size_t end : {std::size_t{0}, piece.vertices.count - 1}) {
      const double* xy = piece.vertices[end];
      if (!std::isfinite(xy[0]) || !std::isfinite(xy[1])) throw_not_finite(vertex + end);
    }
    vertex += piece.vertices.count;
  }
  if (pieces.size() > kMaxUnorderedParts) {
    throw Error(Fault::kTooLarge,
                "geometry has more than " + std::to_string(kMaxUnorderedParts) +
                    " parts, and they do not join in stored order",
                std::string("Use ST_LineMerge; or ") + kHint);
  }
  const Vector<std::size_t> order = merged_order(work, pieces);
  if (order.empty()) {
    throw Error(
        Fault::kWrongShape,
        "its " + std::to_string(pieces.size()) + " parts do not join end to start into one line",
        kHint);
  }
  Vector<Piece> ordered(&work);
  for (const std::size_t number : order) ordered.push_back(pieces.at(number));
  pieces.swap(ordered);
}

void concatenate(Work& work, const Vector<Piece>& pieces, Shape& shape) {
  const std::size_t stride = shape.line.stride;
  std::size_t count = 0;
  const double* previous = nullptr;
  for (const Piece& piece : pieces) {
    Part& part = shape.parts[piece.part];
    if (previous != nullptr && part.type == kLineString &&
        std::memcmp(previous, piece.vertices[0], stride * sizeof(double)) == 0) {
      --count;
    }
    part.first = static_cast<std::uint32_t>(count);
    count += piece.vertices.count;
    check_vertex_count(static_cast<double>(count));
    previous = last_vertex(piece);
  }
  double* line = shape.allocate(work, count);
  for (const Piece& piece : pieces) {
    copy_polling(work, piece.vertices.data, piece.vertices.count * stride * sizeof(double),
                 line + shape.parts[piece.part].first * stride);
  }
}

}  // namespace frechet
