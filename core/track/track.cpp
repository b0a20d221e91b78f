#include "core/track/track.h"

#include <string>

#include "core/base/earth.h"
#include "core/base/error.h"

namespace frechet {

Track::Track(Work& work, const char* name, Space space, Shape shape)
    : work_(work), name_(name), space_(space), knots_(&work) {
  adopt(std::move(shape));
}

Track::Track(Work& work, const char* name, Space space, Bytes stored_geometry, Reading reading)
    : work_(work), name_(name), space_(space), knots_(&work) {
  named([&] { adopt(read_geometry(work, stored_geometry, reading, space)); });
}

Track::Track(Work& work, const char* name, Source& stored_hierarchy)
    : work_(work), name_(name), knots_(&work) {
  const Hierarchy& opened = *named([&] { return &hierarchy_.emplace(work, stored_hierarchy); });
  space_ = opened.signature().space;
  layout_ = opened.layout();
  size_ = opened.size();
}

void Track::adopt(Shape shape) {
  constexpr std::int32_t kWgs84 = 4326;
  if (space_ == Space::kEarth && shape.layout.srid == 0) shape.layout.srid = kWgs84;
  layout_ = shape.layout;
  size_ = shape.line.count;
  if (space_ == Space::kXyz && !layout_.has_z && !empty()) {
    throw Error(Fault::kInvalidValue, "geometry has no Z coordinate",
                "Add one with ST_Force3D, or measure in two dimensions.");
  }
  shape_.emplace(std::move(shape));
}

const Shape& Track::shape() {
  if (shape_) return *shape_;
  return shape_.emplace(named([&] { return hierarchy()->shape(); }));
}

const Signature& Track::signature() {
  if (hierarchy_) return hierarchy_->signature();
  if (signature_) return *signature_;
  Signature signature{space_, true, layout_.srid, {}};
  if (!empty()) with_dimensions(space_, [&](auto d) { signature.describe(curve(d)); });
  return signature_.emplace(signature);
}

std::unique_ptr<ShortcutTest> Track::shortcut_test() {
  if (space_ != Space::kEarth) {
    return with_dimensions(space_, [&](auto d) { return make_shortcut_test(work_, curve(d)); });
  }
  const Vertices& line = shape().line;
  return named([&] { return make_shortcut_test(work_, line, space_); });
}

const Vector<Index>& Track::knots() {
  if (curve_.index() == 0) prepare();
  return knots_;
}

void Track::prepare() {
  named([&] {
    if (!shape_ && space_ != Space::kEarth)
      return with_dimensions(space_,
                             [&]<int D>(Dimensions<D>) { curve_ = hierarchy()->curve<D>(); });
    // A join keeps many hierarchies, and most need their vertices only for this.
    std::optional<Shape> fetched;
    const Vertices& line = (shape_ ? *shape_ : fetched.emplace(hierarchy()->shape())).line;
    knots_.clear();
    if (space_ == Space::kPlane) curve_ = Curve<2>(work_, line);
    if (space_ == Space::kXyz) curve_ = Curve<3>(work_, line);
    if (space_ == Space::kEarth) curve_ = along_arcs(work_, line, knots_);
  });
}

const Curve<3>& Track::earth_vertices() {
  if (earth_vertices_) return *earth_vertices_;
  const Vertices& line = shape().line;
  return earth_vertices_.emplace(named([&] { return on_ellipsoid(work_, line); }));
}

void check_comparable(const char* a_name, const Signature& a, const char* b_name,
                      const Signature& b) {
  if (a.space != b.space) {
    throw Error(Fault::kInvalidValue,
                std::string(a_name) + " is " + name_of(a.space) + " but " + b_name + " is " +
                    name_of(b.space),
                "Cast one of them, or build both hierarchies in the same space.");
  }
  if (a.srid != b.srid) {
    throw Error(Fault::kInvalidValue,
                std::string(a_name) + " has SRID " + std::to_string(a.srid) + " but " + b_name +
                    " has SRID " + std::to_string(b.srid),
                "Convert one of them with ST_Transform, or label it with ST_SetSRID.");
  }
}

void check_comparable(const Track& a, const Track& b) {
  check_comparable(a.name(), {a.space(), true, a.layout().srid, {}}, b.name(),
                   {b.space(), true, b.layout().srid, {}});
}

}  // namespace frechet
