#include "core/track/hierarchy_writer.h"

#include "core/simplify/greedy.h"
#include "core/simplify/simplification_tree.h"
#include "core/storage/hierarchy_format.h"

namespace frechet {
namespace {

// Appends to a value, section by section.
class Writer {
 public:
  explicit Writer(std::byte* value) : value_(value) {}

  template <class T>
  void write(const T* items, std::size_t count = 1) {
    if (count > 0) std::memcpy(value_ + end_, items, count * sizeof(T));
    end_ += count * sizeof(T);
  }
  void end_section() {
    const format::Checksum sum = format::checksum({value_ + start_, end_ - start_}, start_);
    write(&sum);
    start_ = end_;
  }

 private:
  std::byte* value_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
};

// A greedy simplification small enough to sit in front, as offsets from the first vertex. A short
// curve, or one whose size floats cannot hold, gets none.
template <int D>
Vector<float> make_sketch(Work& work, const Curve<D>& curve, std::size_t given, float& error) {
  constexpr std::size_t kFewest = 8;
  const std::size_t most = std::min(given / 5, format::kMaxSketchVertices);
  Vector<float> offsets(&work);
  if (most < kFewest) return offsets;
  const std::unique_ptr<ShortcutTest> shortcuts = make_shortcut_test(work, curve);
  const double extent = shortcuts->extent();
  if (extent < 1e-20 || extent > 1e20) return offsets;
  for (double tolerance = extent / 1024; offsets.empty(); tolerance *= 1.5) {
    for (const Index vertex : simplify_greedy(work, *shortcuts, tolerance, most)) {
      for (const double offset : curve[vertex] - curve.front())
        offsets.push_back(static_cast<float>(offset));
    }
    error = static_cast<float>(1.001 * tolerance);  // the excess covers the rounding of the offsets
  }
  return offsets;
}

}  // namespace

void write_hierarchy(Work& work, Track& track,
                     const std::function<std::byte*(std::size_t size)>& allocate) {
  const Signature signature = track.signature();
  const Shape& shape = track.shape();
  const Vertices& line = shape.line;
  const bool plain = shape.parts.front().type == kLineString;
  format::Header header{format::kMark + format::kVersion,
                        track.space(),
                        static_cast<std::uint8_t>(shape.layout.has_z),
                        static_cast<std::uint8_t>(shape.layout.has_m),
                        shape.layout.srid,
                        static_cast<std::uint32_t>(line.count),
                        static_cast<std::uint32_t>(plain ? 0 : shape.parts.size()),
                        0,
                        0,
                        1};
  Vector<float> sketch(&work);
  std::unique_ptr<ShortcutTest> shortcuts;
  if (!track.empty()) {
    sketch = with_dimensions(track.space(), [&](auto d) {
      return make_sketch(work, track.curve(d), line.count, header.sketch_error);
    });
    header.sketch_vertices = static_cast<std::uint32_t>(sketch.size() / dimensions(track.space()));
    shortcuts = track.shortcut_test();
    header.error_unit = shortcuts->extent();
  }

  Writer writer(allocate(format::Offsets(header).size()));
  writer.write(&header);
  writer.write(signature.features.data(), feature_count(track.space()));
  writer.write(sketch.data(), sketch.size());
  writer.end_section();

  const SimplificationTree tree(line.count);
  std::size_t written = 0;
  tree.in_rank_order([&](std::size_t vertex) {
    const float error = tree.error(*shortcuts, vertex);
    writer.write(line[vertex], line.stride);
    writer.write(&error);
    if (++written % format::kPageRecords == 0 || written == line.count) writer.end_section();
  });
  if (!plain) {
    writer.write(shape.parts.data(), shape.parts.size());
    writer.end_section();
  }
}

}  // namespace frechet
