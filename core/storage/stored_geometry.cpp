#include "core/storage/stored_geometry.h"

#include <array>
#include <cstring>
#include <string>

#include "core/base/error.h"
#include "core/storage/join_parts.h"

namespace frechet {
namespace {

constexpr std::size_t kFlagsAt = 7;

// PostGIS keeps a type in six bits of a column's modifier, so later types will be below this.
constexpr std::uint32_t kLargestTypeNumber = 63;
constexpr std::uint32_t kPolygon = 3;
constexpr std::uint32_t kMultiPolygon = 6;

enum Flag : unsigned {
  kHasZ = 0x01,
  kHasM = 0x02,
  kHasBox = 0x04,
  kGeodetic = 0x08,
  kExtended = 0x10,  // in version 2 only
  kVersion2 = 0x40,
  kLaterVersion = 0x80,
};

struct TypeAdvice {
  const char* name;
  const char* remedy;
};

constexpr std::array<TypeAdvice, kLastType + 1> kTypes{{
    {"", ""},
    {"collection that holds a POINT", "ST_CollectionExtract(geom, 2)"},
    {"LINESTRING", ""},
    {"POLYGON", "ST_ExteriorRing"},
    {"MULTIPOINT", "ST_LineFromMultiPoint"},
    {"MULTILINESTRING", ""},
    {"MULTIPOLYGON", "ST_Boundary"},
    {"GEOMETRYCOLLECTION", ""},
    {"CIRCULARSTRING", "ST_CurveToLine"},
    {"COMPOUNDCURVE", "ST_CurveToLine"},
    {"CURVEPOLYGON", "ST_CurveToLine and ST_ExteriorRing"},
    {"MULTICURVE", "ST_CurveToLine"},
    {"MULTISURFACE", "ST_CurveToLine and ST_Boundary"},
    {"POLYHEDRALSURFACE", "ST_GeometryN and ST_ExteriorRing"},
    {"TRIANGLE", "ST_ExteriorRing"},
    {"TIN", "ST_GeometryN and ST_ExteriorRing"},
}};

[[noreturn]] void throw_wrong_type(std::uint32_t type) {
  throw Error(Fault::kWrongShape, std::string("a ") + kTypes[type].name + " is not a curve",
              std::string("Make a line of it with ") + kTypes[type].remedy + ".");
}

[[noreturn]] void throw_damaged() { throw Error(Fault::kDamaged, "stored geometry is damaged"); }

const std::byte* take(Bytes& bytes, std::size_t size) {
  if (size > bytes.size()) throw_damaged();
  return std::exchange(bytes, bytes.subspan(size)).data();
}

Layout read_header(Bytes& bytes) {
  std::array<std::uint8_t, 8> header{};
  std::memcpy(header.data(), take(bytes, header.size()), header.size());
  const unsigned flags = header[kFlagsAt];
  if ((flags & kLaterVersion) != 0) {
    throw Error(Fault::kDamaged, "geometry is stored in a form that this version cannot read",
                "Upgrade the frechet extension.");
  }
  const Layout layout{(header[4] << 16 | header[5] << 8 | header[6]) & 0x1FFFFF,
                      (flags & kHasZ) != 0, (flags & kHasM) != 0};
  if ((flags & kVersion2) != 0 && (flags & kExtended) != 0) take(bytes, sizeof(std::uint64_t));
  if ((flags & kHasBox) != 0) {
    take(bytes, 2 * sizeof(float) * ((flags & kGeodetic) != 0 ? 3 : layout.stride()));
  }
  return layout;
}

// A polygon lists the sizes of its rings, padded to eight bytes, before their vertices.
Part read_ring(Bytes& bytes, std::uint32_t rings) {
  if (rings > 1) {
    throw Error(Fault::kWrongShape, "a POLYGON with holes is not one loop",
                "Choose a ring with ST_ExteriorRing or ST_InteriorRingN.");
  }
  Part ring{kLineString, 0, 0};
  std::memcpy(&ring.count, take(bytes, sizeof(double)), sizeof ring.count);
  return ring;
}

Part read_part(Bytes& bytes, Reading reading) {
  std::array<std::uint32_t, 2> words{};
  std::memcpy(words.data(), take(bytes, sizeof words), sizeof words);
  const Part part{words[0], words[1], 0};
  if (part.type == 0 || part.type > kLargestTypeNumber || (part.type == kPoint && part.count > 1)) {
    throw_damaged();
  }
  if (part.type > kLastType) {
    throw Error(Fault::kWrongShape,
                "geometry type number " + std::to_string(part.type) + " is not supported",
                "Make a line of it with ST_CurveToLine.");
  }
  if (reading == Reading::kLoop && part.count > 0) {
    if (part.type == kPolygon) return read_ring(bytes, part.count);
    if (part.type == kMultiPolygon && part.count == 1) return {kMultiLineString, 1, 0};
  }
  if (part.count > 0 && !part.has_vertices() && !part.has_members()) throw_wrong_type(part.type);
  return part;
}

// A collection of areas or arcs is no curve, but one that holds nothing is EMPTY like any other.
void check_holds_nothing(const Work& work, const Part& collection, Bytes members) {
  for (std::size_t unread = collection.count; unread > 0; --unread) {
    work.poll();
    Part member{};
    std::memcpy(&member, take(members, 2 * sizeof member.type), 2 * sizeof member.type);
    if (member.count > 0 && !member.has_members()) throw_wrong_type(collection.type);
    unread += member.count;
  }
}

}  // namespace

bool is_geodetic(Bytes stored) {
  return stored.size() > kFlagsAt && (std::to_integer<unsigned>(stored[kFlagsAt]) & kGeodetic) != 0;
}

std::optional<Box<2>> stored_box(Bytes stored) {
  Bytes rest = stored;
  const Layout layout = read_header(rest);
  if ((std::to_integer<unsigned>(stored[kFlagsAt]) & (kHasBox | kGeodetic)) != kHasBox) return {};
  std::array<float, 4> sides{};
  std::memcpy(sides.data(), rest.data() - 2 * sizeof(float) * layout.stride(), sizeof sides);
  return Box<2>{{{sides[0], sides[2]}}, {{sides[1], sides[3]}}};
}

Shape read_geometry(Work& work, Bytes stored, Reading reading, Space space) {
  Shape shape(work, read_header(stored));
  Vector<Piece> pieces(&work);
  for (std::size_t unread = 1; unread > 0; --unread) {
    work.poll();
    const Part part = shape.parts.emplace_back(read_part(stored, reading));
    if (part.count == 0) continue;
    if (part.has_members()) {
      if (!part.may_hold_lines()) check_holds_nothing(work, part, stored);
      unread += part.count;
      continue;
    }
    const std::uint32_t outer = shape.parts.front().type;
    if (part.type == kPoint && outer != kPoint) {
      if (outer != kMultiPoint) throw_wrong_type(kPoint);
      if (reading == Reading::kCurve || reading == Reading::kLoop) throw_wrong_type(kMultiPoint);
    }
    const std::byte* data = take(stored, part.count * shape.line.stride * sizeof(double));
    const Vertices vertices{reinterpret_cast<const double*>(data), part.count, shape.line.stride};
    if (shape.parts.size() == 1) {
      shape.line = vertices;
    } else {
      pieces.push_back({vertices, shape.parts.size() - 1});
    }
  }
  if (pieces.size() == 1) shape.line = pieces.front().vertices;
  if (pieces.size() > 1) {
    if (reading != Reading::kBridged && shape.parts.front().type != kMultiPoint) {
      order_end_to_start(work, pieces, space);
    }
    concatenate(work, pieces, shape);
  }
  check_vertex_count(static_cast<double>(shape.line.count));
  return shape;
}

}  // namespace frechet
