// Files on disk. Temporary ones are in TMPDIR, else in /var/tmp, since /tmp may be memory.
#pragma once

#include <cstdint>
#include <string>

#include "loader/base/report.h"
#include "loader/input/source.h"

namespace loader {

class File : public Source {
 public:
  enum class Mode { kRead, kCreate };

  // A user's file counts towards the progress. Every read polls the report.
  File(Report& report, const std::string& path, Mode mode = Mode::kRead);
  // A temporary file without a name, which not even a killed process leaves behind.
  explicit File(Report& report);
  ~File() override;

  std::size_t read(char* into, std::size_t most) override;
  void write(std::string_view bytes);
  void write_all(Source& source);
  std::int64_t seek(std::int64_t offset, int whence);

  [[nodiscard]] bool seekable() const { return size_ >= 0; }
  // No more than its size, however often it is read.
  [[nodiscard]] std::size_t bytes_read() const;

 private:
  Report& report_;
  int descriptor_;
  bool users_ = false;
  std::int64_t size_ = 0;
  std::size_t bytes_read_ = 0;
};

// Removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] std::string path(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

// Bytes that are written once and then read, in memory until there are many.
class Spool {
 public:
  explicit Spool(Report& report) : report_(report) {}

  void write(const void* bytes, std::size_t size);
  [[nodiscard]] std::size_t size() const { return flushed_ + tail_.size(); }
  void read(std::size_t offset, void* into, std::size_t size);

 private:
  Report& report_;
  std::unique_ptr<File> file_;
  std::size_t flushed_ = 0;
  std::string tail_;
};

// Reads a stretch of a spool in order.
class SpoolReader : private Source {
 public:
  SpoolReader(Spool& spool, std::size_t begin, std::size_t end)
      : spool_(spool), next_(begin), end_(end) {}

  // False at the end.
  bool take(void* into, std::size_t size);

 private:
  std::size_t read(char* into, std::size_t most) override;

  Spool& spool_;
  std::size_t next_;
  std::size_t end_;
  Reader buffered_{*this};
};

}  // namespace loader
