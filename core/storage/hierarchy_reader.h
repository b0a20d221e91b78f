// Reads a stored hierarchy, fetching only the slices that a question needs.
//
// Opening reads the front: header, signature and sketch. Extraction reads blocks of records as it
// meets them. Everything read is checked, so any bytes give an answer or an Error.
// Time is in proportion to the bytes read. shape() is exact; sketch and extraction are within their
// stated error of it.
#pragma once

#include <unordered_map>

#include "core/simplify/simplification_tree.h"
#include "core/storage/hierarchy_format.h"

namespace frechet {

// The bytes of a stored value, which may be costly to fetch.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;

  // Exactly the bytes asked for, which lie inside the value. They last until the next call.
  virtual Bytes read(std::size_t offset, std::size_t length) = 0;
};

class Hierarchy {
 public:
  // Opening reads this much: the largest front, and one TOAST chunk at the usual page size.
  static constexpr std::size_t kFirstRead = 1996;

  Hierarchy(Work& work, Source& source);

  [[nodiscard]] std::size_t size() const { return header_.vertices; }
  [[nodiscard]] Layout layout() const { return offsets_.layout(); }
  [[nodiscard]] const Signature& signature() const { return signature_; }

  // A curve of a few vertices within sketch_error() of the whole, in the engine's coordinates.
  [[nodiscard]] bool has_sketch() const { return header_.sketch_vertices > 0; }
  [[nodiscard]] double sketch_error() const;
  template <int D>
  [[nodiscard]] Curve<D> sketch() const;

  // A line within `tolerance` of the whole; an empty one if that takes more than `most` vertices.
  Shape extract(double tolerance, std::size_t most = kUnlimited);

  // A tolerance at which extraction is about to keep more than the two ends.
  [[nodiscard]] double coarsest_tolerance() const { return header_.error_unit; }

  // The geometry that the hierarchy was built from.
  Shape shape();

  // Its first D ordinates.
  template <int D>
  Curve<D> curve();

 private:
  template <class Visit>
  void each_record(Visit visit);
  Bytes read_pages(std::size_t first, std::size_t count);
  const std::byte* record(std::size_t vertex);
  void read_parts(Shape& shape);

  Work& work_;
  Source& source_;
  Bytes front_;  // valid during construction only
  format::Header header_;
  format::Offsets offsets_;
  SimplificationTree tree_;
  Signature signature_;
  Buffer<float> sketch_;
  std::pmr::unordered_map<std::size_t, Buffer<std::byte>> blocks_;
};

}  // namespace frechet
