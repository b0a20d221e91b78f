#include "core/storage/hierarchy_reader.h"

#include <string>

#include "core/base/error.h"

namespace frechet {
namespace {

// Extraction fetches this many pages at a time, and reading everything this many.
constexpr std::size_t kBlockPages = 8;
constexpr std::size_t kBulkPages = 96;

void check(bool sound) {
  if (sound) return;
  throw Error(Fault::kDamaged, "stored frechet_hierarchy is damaged",
              "Rebuild it from the original geometry, or restore it from a backup.");
}

template <class T>
T load(const std::byte* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

void check_section(Bytes section, std::size_t offset) {
  const Bytes content = section.first(section.size() - sizeof(format::Checksum));
  check(format::checksum(content, offset) ==
        load<format::Checksum>(content.data() + content.size()));
}

format::Header read_header(Bytes front, std::size_t size) {
  check(front.size() >= sizeof(format::Header));
  const auto header = load<format::Header>(front.data());
  if (header.marked_version != format::kMark + format::kVersion) {
    throw Error(Fault::kDamaged,
                "frechet_hierarchy has the unknown format version " +
                    std::to_string(header.marked_version - format::kMark),
                "Upgrade the frechet extension. If that is not the cause, the value is damaged.");
  }
  check(header.space <= Space::kEarth && header.vertices <= kMaxVertices &&
        header.sketch_vertices <=
            std::min<std::size_t>(format::kMaxSketchVertices, header.vertices));
  const format::Offsets offsets(header);
  check(offsets.size() == size);
  check_section(front.first(offsets.front_size()), 0);
  check(header.sketch_error >= 0 && header.error_unit > 0 && std::isfinite(header.error_unit) &&
        (header.space != Space::kXyz || header.has_z != 0 || header.vertices == 0));
  return header;
}

}  // namespace

Hierarchy::Hierarchy(Work& work, Source& source)
    : work_(work),
      source_(source),
      front_(source.read(0, std::min(kFirstRead, source.size()))),
      header_(read_header(front_, source.size())),
      offsets_(header_),
      tree_(header_.vertices),
      signature_{header_.space, header_.vertices == 0, header_.srid, {}},
      blocks_(&work) {
  std::memcpy(signature_.features.data(), front_.data() + sizeof header_,
              offsets_.sketch() - sizeof header_);
  for (const double feature : signature_.features) check(std::isfinite(feature));
  if (has_sketch()) {
    sketch_ = Buffer<float>(work, std::size_t{header_.sketch_vertices} * dimensions(header_.space));
    std::memcpy(sketch_.data(), front_.data() + offsets_.sketch(), sketch_.size() * sizeof(float));
  }
}

double Hierarchy::sketch_error() const {
  return header_.sketch_error + 1e-14 * signature_.magnitude();
}

template <int D>
Curve<D> Hierarchy::sketch() const {
  return Curve<D>::generate(work_, header_.sketch_vertices, [&](std::size_t i) {
    Point<D> p;
    for (int k = 0; k < D; ++k) p[k] = signature_.features[k] + sketch_[i * D + k];
    return p;
  });
}

template Curve<2> Hierarchy::sketch() const;
template Curve<3> Hierarchy::sketch() const;

Bytes Hierarchy::read_pages(std::size_t first, std::size_t count) {
  work_.poll();
  const std::size_t start = offsets_.page(first);
  const Bytes bytes = source_.read(start, offsets_.page(first + count) - start);
  const std::size_t page_size = offsets_.page(first + 1) - start;
  for (std::size_t at = 0; at < bytes.size(); at += page_size) {
    check_section(bytes.subspan(at, std::min(page_size, bytes.size() - at)), start + at);
  }
  return bytes;
}

const std::byte* Hierarchy::record(std::size_t vertex) {
  constexpr std::size_t kBlockRecords = kBlockPages * format::kPageRecords;
  const std::size_t rank = tree_.rank(vertex);
  Buffer<std::byte>& block = blocks_[rank / kBlockRecords];
  if (block.size() == 0) {
    const Bytes bytes = read_pages(rank / kBlockRecords * kBlockPages, kBlockPages);
    block = Buffer<std::byte>(work_, bytes.size());
    std::memcpy(block.data(), bytes.data(), bytes.size());
  }
  const std::size_t place = rank % kBlockRecords;
  return block.data() + place * offsets_.record_size() +
         place / format::kPageRecords * sizeof(format::Checksum);
}

Shape Hierarchy::extract(double tolerance, std::size_t most) {
  Shape line(work_, layout());
  const std::size_t stride = line.line.stride;
  const Vector<Index> kept = tree_.extract(work_, most, [&](std::size_t vertex) {
    return load<float>(record(vertex) + stride * sizeof(double)) * header_.error_unit > tolerance;
  });
  double* next = line.allocate(work_, kept.size());
  for (const Index vertex : kept) {
    work_.poll();
    std::memcpy(std::exchange(next, next + stride), record(vertex), stride * sizeof(double));
  }
  line.make_plain(kLineString);
  return line;
}

template <class Visit>
void Hierarchy::each_record(Visit visit) {
  const std::size_t record_size = offsets_.record_size();
  const std::byte* next = nullptr;
  std::size_t rank = 0;
  tree_.in_rank_order([&](std::size_t vertex) {
    if (rank % format::kPageRecords == 0) {
      const std::size_t page = rank / format::kPageRecords;
      next = page % kBulkPages == 0 ? read_pages(page, kBulkPages).data()
                                    : next + sizeof(format::Checksum);
    }
    visit(vertex, std::exchange(next, next + record_size));
    ++rank;
  });
}

template <int D>
Curve<D> Hierarchy::curve() {
  return Curve<D>::written(work_, size(), [&](Axes<D> axes) {
    each_record([&](std::size_t vertex, const std::byte* record) {
      for (int k = 0; k < D; ++k) axes[k][vertex] = load<double>(record + k * sizeof(double));
    });
  });
}

template Curve<2> Hierarchy::curve();
template Curve<3> Hierarchy::curve();

Shape Hierarchy::shape() {
  Shape shape(work_, layout());
  const std::size_t stride = shape.line.stride;
  double* line = shape.allocate(work_, size());
  each_record([&](std::size_t vertex, const std::byte* record) {
    double* ordinates = line + vertex * stride;
    std::memcpy(ordinates, record, 2 * sizeof(double));
    for (std::size_t k = 2; k < stride; ++k)
      ordinates[k] = load<double>(record + k * sizeof(double));
  });
  if (header_.parts == 0) {
    shape.make_plain(kLineString);
  } else {
    read_parts(shape);
  }
  return shape;
}

void Hierarchy::read_parts(Shape& shape) {
  const Bytes bytes = source_.read(offsets_.parts(), offsets_.size() - offsets_.parts());
  check_section(bytes, offsets_.parts());
  shape.parts.reserve(header_.parts);
  std::size_t unread = 1;
  std::size_t vertices = 0;
  for (std::size_t k = 0; k < header_.parts; ++k) {
    work_.poll();
    const Part part = shape.parts.emplace_back(load<Part>(bytes.data() + k * sizeof(Part)));
    check(unread-- > 0 && part.type > 0 && part.type <= kLastType);
    if (part.has_vertices()) {
      check(std::size_t{part.first} + part.count <= size() &&
            (part.type != kPoint || part.count <= 1));
      vertices += part.count;
    } else {
      check(part.has_members() || part.count == 0);
      unread += part.count;
    }
  }
  check(unread == 0 && vertices >= size() && vertices <= size() + header_.parts);
}

}  // namespace frechet
