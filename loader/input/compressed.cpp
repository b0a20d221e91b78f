#include "loader/input/compressed.h"

#include <archive.h>
#include <archive_entry.h>
#define ZLIB_CONST
#include <zlib.h>

#include "loader/base/errors.h"
#include "loader/base/limits.h"

namespace loader {
namespace {

// The record that ends a zip archive is followed by at most 64 kB of comment.
bool ends_with_directory(File& file) {
  constexpr std::int64_t kTail = 66'000;
  file.seek(std::max<std::int64_t>(file.seek(0, SEEK_END) - kTail, 0), SEEK_SET);
  std::string tail(kTail, 0);
  tail.resize(file.read(tail.data(), tail.size()));
  file.seek(0, SEEK_SET);
  const std::size_t record = tail.rfind("PK\5\6");
  return record != std::string::npos && record + 22 <= tail.size();
}

Unreadable truncated_archive() { return truncated("the zip archive has no end"); }

}  // namespace

void Expansion::add(std::size_t bytes) {
  unpacked_ += bytes;
  if (unpacked_ > kFreeExpansion + kMaxExpansion * file_.bytes_read())
    throw ExpandsTooFar("it expands to more than 200 times its size; if you trust it, unpack it");
}

GzipSource::GzipSource(Reader& packed, Expansion& expansion)
    : packed_(packed), expansion_(expansion), stream_(std::make_unique<z_stream>()) {
  constexpr int kGzipOnly = 16;
  if (inflateInit2(stream_.get(), kGzipOnly + MAX_WBITS) != Z_OK) throw std::bad_alloc();
}

GzipSource::~GzipSource() { inflateEnd(stream_.get()); }

std::size_t GzipSource::read(char* into, std::size_t most) {
  stream_->next_out = reinterpret_cast<Bytef*>(into);
  stream_->avail_out = static_cast<uInt>(most);
  while (stream_->avail_out == most) {
    while (between_members_ && packed_.peek() == 0) packed_.skip(1);  // padding
    const std::string_view input = packed_.ahead();
    if (input.empty() && between_members_) return 0;
    stream_->next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_->avail_in = static_cast<uInt>(input.size());
    const int status = inflate(stream_.get(), Z_NO_FLUSH);
    packed_.skip(input.size() - stream_->avail_in);
    if (status == Z_BUF_ERROR) throw truncated("the gzip stream has no end");
    if (status != Z_OK && status != Z_STREAM_END) throw Unreadable("the gzip stream is damaged");
    between_members_ = status == Z_STREAM_END;
    if (between_members_) inflateReset(stream_.get());
  }
  expansion_.add(most - stream_->avail_out);
  return most - stream_->avail_out;
}

ZipArchive::ZipArchive(File& file, Expansion& expansion)
    : file_(file),
      expansion_(expansion),
      buffer_(Reader::kBufferBytes),
      has_directory_(ends_with_directory(file)),
      archive_(archive_read_new(), archive_read_free) {
  if (!archive_) throw std::bad_alloc();
  open();
}

void ZipArchive::open() {
  archive_read_support_format_zip(archive_.get());
  archive_read_set_format_option(archive_.get(), "zip", "mac-ext", nullptr);
  archive_read_set_callback_data(archive_.get(), this);
  archive_read_set_seek_callback(
      archive_.get(), [](archive*, void* self, la_int64_t offset, int whence) -> la_int64_t {
        const std::int64_t position = static_cast<ZipArchive*>(self)->file_.seek(offset, whence);
        return position < 0 ? ARCHIVE_FATAL : position;
      });
  archive_read_set_read_callback(
      archive_.get(), [](archive*, void* self, const void** bytes) -> la_ssize_t {
        ZipArchive& zip = *static_cast<ZipArchive*>(self);
        *bytes = zip.buffer_.data();
        try {
          return static_cast<la_ssize_t>(zip.file_.read(zip.buffer_.data(), zip.buffer_.size()));
        } catch (...) {
          zip.file_error_ = std::current_exception();
          return ARCHIVE_FATAL;
        }
      });
  if (archive_read_open1(archive_.get()) != ARCHIVE_OK) fail();
}

std::optional<ZipArchive::Member> ZipArchive::next() {
  for (;;) {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF && !has_directory_) throw truncated_archive();
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status < ARCHIVE_WARN) fail();
    if (archive_entry_filetype(entry) == AE_IFDIR) continue;
    const char* name = archive_entry_pathname(entry);
    return Member{name != nullptr ? name : "?", archive_entry_filetype(entry) == AE_IFLNK};
  }
}

std::size_t ZipArchive::read(char* into, std::size_t most) {
  const la_ssize_t count = archive_read_data(archive_.get(), into, most);
  if (count < 0) fail();
  expansion_.add(count);
  return count;
}

void ZipArchive::fail() {
  if (file_error_) std::rethrow_exception(file_error_);
  if (!has_directory_) throw truncated_archive();
  const char* reason = archive_error_string(archive_.get());
  throw Unreadable(std::string("it cannot be unpacked: ") +
                   (reason != nullptr ? reason : "the archive is damaged"));
}

}  // namespace loader
