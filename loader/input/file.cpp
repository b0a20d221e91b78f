#include "loader/input/file.h"

#include <fcntl.h>
#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "loader/base/errors.h"
#include "loader/base/limits.h"

namespace loader {
namespace {

std::string temporary_pattern() {
  const char* folder = std::getenv("TMPDIR");
  if (folder == nullptr || folder[0] != '/')
    folder = access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp";
  return std::string(folder) + "/tracks2pgsql.XXXXXX";
}

[[noreturn]] void throw_temporary_error() {
  throw std::runtime_error(std::string("cannot write a temporary file: ") + std::strerror(errno) +
                           "; TMPDIR names their folder");
}

}  // namespace

File::File(Report& report, const std::string& path, Mode mode)
    : report_(report),
      descriptor_(open(path.c_str(), mode == Mode::kRead ? O_RDONLY : O_RDWR | O_CREAT | O_TRUNC,
                       S_IRUSR | S_IWUSR)),
      users_(mode == Mode::kRead) {
  if (descriptor_ < 0 && !users_) throw_temporary_error();
  if (descriptor_ < 0) throw Unreadable(std::strerror(errno));
  struct stat status {};
  size_ = fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : -1;
}

File::File(Report& report) : report_(report) {
  std::string path = temporary_pattern();
  descriptor_ = mkstemp(path.data());
  if (descriptor_ < 0) throw_temporary_error();
  unlink(path.c_str());
}

File::~File() { close(descriptor_); }

std::size_t File::read(char* into, std::size_t most) {
  ssize_t count = 0;
  do {
    report_.poll();
    count = ::read(descriptor_, into, most);
  } while (count < 0 && errno == EINTR);
  if (count < 0) throw Unreadable(std::strerror(errno));
  bytes_read_ += count;
  if (users_) report_.bytes += count;
  return count;
}

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0) throw_temporary_error();
    bytes.remove_prefix(count);
  }
}

void File::write_all(Source& source) {
  Reader reader(source);
  for (std::string_view bytes; !(bytes = reader.ahead()).empty(); reader.skip(bytes.size()))
    write(bytes);
}

std::int64_t File::seek(std::int64_t offset, int whence) {
  return lseek(descriptor_, offset, whence);
}

std::size_t File::bytes_read() const {
  return seekable() ? std::min<std::size_t>(bytes_read_, size_) : bytes_read_;
}

TemporaryFolder::TemporaryFolder() : path_(temporary_pattern()) {
  if (mkdtemp(path_.data()) == nullptr) throw_temporary_error();
}

TemporaryFolder::~TemporaryFolder() {
  const auto remove = [](const char* path, const struct stat*, int, FTW*) {
    return std::remove(path);
  };
  nftw(path_.c_str(), remove, 2, FTW_DEPTH | FTW_PHYS);
}

void Spool::write(const void* bytes, std::size_t size) {
  tail_.append(static_cast<const char*>(bytes), size);
  if (tail_.size() < 4 * kMegabyte) return;
  if (!file_) file_ = std::make_unique<File>(report_);
  file_->seek(0, SEEK_END);
  file_->write(tail_);
  flushed_ += tail_.size();
  tail_.clear();
}

void Spool::read(std::size_t offset, void* into, std::size_t size) {
  char* next = static_cast<char*>(into);
  while (size > 0 && offset < flushed_) {
    file_->seek(static_cast<std::int64_t>(offset), SEEK_SET);
    const std::size_t count = file_->read(next, size);
    if (count == 0) throw std::runtime_error("a temporary file has shrunk");
    next += count;
    offset += count;
    size -= count;
  }
  if (size > 0) tail_.copy(next, size, offset - flushed_);
}

bool SpoolReader::take(void* into, std::size_t size) {
  for (char* next = static_cast<char*>(into); size > 0;) {
    const std::size_t count = buffered_.read(next, size);
    if (count == 0) return false;
    next += count;
    size -= count;
  }
  return true;
}

std::size_t SpoolReader::read(char* into, std::size_t most) {
  const std::size_t count = std::min(most, end_ - next_);
  spool_.read(next_, into, count);
  next_ += count;
  return count;
}

}  // namespace loader
