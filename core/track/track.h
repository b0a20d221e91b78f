// A user's curve in its space, from a geometry, a geography or a hierarchy alike.
//
// A Track prepares each form of itself on first use and keeps it, so one that is measured many
// times pays once, and a hierarchy is read only as far as it is needed. Errors in its data name the
// track. Only space(), layout(), empty(), shape() and signature() may be asked of an empty track.
#pragma once

#include <memory>
#include <optional>
#include <type_traits>
#include <variant>

#include "core/base/error.h"
#include "core/base/scaled_pair.h"
#include "core/index/signature.h"
#include "core/partial/arc_lengths.h"
#include "core/simplify/shortcut_test.h"
#include "core/storage/hierarchy_reader.h"
#include "core/storage/stored_geometry.h"

namespace frechet {

template <int D>
using Dimensions = std::integral_constant<int, D>;

// Calls `function` with the space's Dimensions: the one place where D turns from data into a type.
template <class Function>
auto with_dimensions(Space space, Function function) {
  if (space == Space::kPlane) return function(Dimensions<2>{});
  return function(Dimensions<3>{});
}

class Track {
 public:
  // `name` is for messages, such as "argument a". What the shape, the bytes or the source refer to
  // must outlive the track.
  Track(Work& work, const char* name, Space space, Shape shape);
  Track(Work& work, const char* name, Space space, Bytes stored_geometry, Reading reading);
  Track(Work& work, const char* name, Source& stored_hierarchy);

  [[nodiscard]] const char* name() const { return name_; }
  void rename(const char* name) { name_ = name; }
  [[nodiscard]] Space space() const { return space_; }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

  // Runs `step`, and puts the track's name before any error.
  template <class Step>
  auto named(Step step) const {
    try {
      return step();
    } catch (const Error& error) {
      throw Error(error.fault(), std::string(name_) + ": " + error.what(), error.hint());
    }
  }

  // Null unless the track is stored as one.
  Hierarchy* hierarchy() { return hierarchy_ ? &*hierarchy_ : nullptr; }

  const Shape& shape();
  const Signature& signature();
  std::unique_ptr<ShortcutTest> shortcut_test();

  // The curve in the engine's coordinates. On the earth it has vertices added inside long edges.
  template <int D>
  const Curve<D>& curve(Dimensions<D> /*tag*/) {
    if (curve_.index() == 0) prepare();
    return std::get<Curve<D>>(curve_);
  }

  // Whether curve() costs nothing more.
  [[nodiscard]] bool prepared() const { return curve_.index() != 0; }

  // For a curve that is safe to square.
  template <int D>
  MeasuredCurve<D> measured(Dimensions<D> tag) {
    return {curve(tag), lengths_ ? *lengths_ : lengths_.emplace(work_, curve(tag))};
  }

  // Where the user's vertices are in curve(); empty if none were added.
  const Vector<Index>& knots();

  // The user's vertices alone.
  template <int D>
  const Curve<D>& vertices(Dimensions<D> tag) {
    if constexpr (D == 3) {
      if (space_ == Space::kEarth) return earth_vertices();
    }
    return curve(tag);
  }

  // The hierarchy's sketch, or else the curve itself, and its distance from the curve.
  template <int D>
  std::pair<const Curve<D>&, double> sketch(Dimensions<D> tag) {
    if (!has_sketch()) return {curve(tag), 0};
    if (sketch_.index() == 0) sketch_ = hierarchy()->sketch<D>();
    return {std::get<Curve<D>>(sketch_), hierarchy()->sketch_error()};
  }
  [[nodiscard]] bool has_sketch() const { return hierarchy_ && hierarchy_->has_sketch(); }

 private:
  using AnyCurve = std::variant<std::monostate, Curve<2>, Curve<3>>;

  void adopt(Shape shape);
  void prepare();
  const Curve<3>& earth_vertices();

  Work& work_;
  const char* name_;
  Space space_ = Space::kPlane;
  Layout layout_;
  std::size_t size_ = 0;
  std::optional<Hierarchy> hierarchy_;
  std::optional<Shape> shape_;
  std::optional<Signature> signature_;
  AnyCurve curve_;
  AnyCurve sketch_;
  std::optional<Curve<3>> earth_vertices_;
  Vector<Index> knots_;
  std::optional<ArcLengths> lengths_;
};

// Calls `measure` with the ScaledPair of the tracks' curves.
template <class Measure>
auto with_pair(Work& work, Track& a, Track& b, Measure measure) {
  return with_dimensions(a.space(),
                         [&](auto d) { return measure(ScaledPair(work, a.curve(d), b.curve(d))); });
}

// Throws unless the two have the same space and SRID.
void check_comparable(const char* a_name, const Signature& a, const char* b_name,
                      const Signature& b);
void check_comparable(const Track& a, const Track& b);

}  // namespace frechet
