// Gzip streams and zip archives, read without unpacking them to disk.
#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "loader/input/file.h"

struct archive;
struct z_stream_s;

namespace loader {

// Counts all that is unpacked from one file on disk, at any depth, against what has been read of
// it.
class Expansion {
 public:
  explicit Expansion(const File& file) : file_(file) {}

  // Throws ExpandsTooFar.
  void add(std::size_t bytes);

 private:
  const File& file_;
  std::size_t unpacked_ = 0;
};

inline bool is_gzip(std::string_view head) { return head.starts_with("\x1f\x8b"); }
inline bool is_zip(std::string_view head) {
  return head.starts_with("PK\3\4") || head.starts_with("PK\5\6");
}

class GzipSource : public Source {
 public:
  GzipSource(Reader& packed, Expansion& expansion);
  ~GzipSource() override;
  std::size_t read(char* into, std::size_t most) override;

 private:
  Reader& packed_;
  Expansion& expansion_;
  std::unique_ptr<z_stream_s> stream_;
  bool between_members_ = false;
};

// As a source, it is the current member.
class ZipArchive : public Source {
 public:
  struct Member {
    std::string name;
    bool is_link;
  };

  ZipArchive(File& file, Expansion& expansion);

  // Passes over folders. An archive that is cut off gives what it has, and then throws.
  std::optional<Member> next();
  std::size_t read(char* into, std::size_t most) override;

 private:
  void open();
  [[noreturn]] void fail();

  File& file_;
  Expansion& expansion_;
  std::vector<char> buffer_;
  bool has_directory_ = false;
  std::exception_ptr file_error_;  // which must not pass through the library
  std::unique_ptr<archive, int (*)(archive*)> archive_;
};

}  // namespace loader
