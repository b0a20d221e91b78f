#include "loader/formats/walk.h"

#include <dirent.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstring>
#include <functional>
#include <map>

#include "loader/formats/detect.h"
#include "loader/input/compressed.h"
#include "loader/text/words.h"

namespace loader {
namespace {

constexpr std::string_view kShapefileParts[] = {"shp", "shx", "dbf", "prj", "cpg"};
constexpr const char* kUnknownKind = "its name is not that of a format with tracks";

bool is_shapefile_part(std::string_view extension) {
  return std::count(std::begin(kShapefileParts), std::end(kShapefileParts), extension) > 0 ||
         is_one_of(extension, "qix qpj sbn sbx");
}

// The path up to and with the dot before its extension.
std::string stem_of(const std::string& path) {
  return path.substr(0, lower_case(path).rfind("." + extension_of(path)) + 1);
}

// The path of a shapefile's part on disk; empty if there is none.
std::string find_part(const std::string& stem, std::string_view extension) {
  std::string upper(extension);
  for (char& c : upper) c &= ~0x20;
  for (const std::string& end : {std::string(extension), upper, std::string(extension) + ".gz"}) {
    struct stat status {};
    if (stat((stem + end).c_str(), &status) == 0 && S_ISREG(status.st_mode)) return stem + end;
  }
  return "";
}

bool is_hidden(const std::string& path) {
  const std::string rooted = "/" + path.substr(path.starts_with("./") ? 2 : 0);
  return rooted.find("/.") != std::string::npos || rooted.find("/__MACOSX") != std::string::npos;
}

std::string joined(const std::string& folder, const std::string& name) {
  return folder.empty() || folder.ends_with('/') ? folder + name : folder + "/" + name;
}

std::vector<std::string> list_folder(const std::string& path) {
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
  if (!folder) throw Unreadable(std::strerror(errno));
  std::vector<std::string> names;
  while (const dirent* entry = readdir(folder.get())) {
    if (!is_one_of(entry->d_name, ". ..")) names.emplace_back(entry->d_name);
  }
  std::sort(names.begin(), names.end());
  return names;
}

// GDAL needs files on disk. They get names of the loader's own, never one from an archive.
class Unpacked {
 public:
  void add(Source& source, const std::string& extension, Expansion& expansion, Report& report) {
    File copy(report, path(extension), File::Mode::kCreate);
    Reader bytes(source);
    if (!is_gzip(bytes.ahead())) return copy.write_all(bytes);
    GzipSource unpacked(bytes, expansion);
    copy.write_all(unpacked);
  }

  [[nodiscard]] std::string path(const std::string& extension) const {
    return folder_.path("layers." + extension);
  }

 private:
  TemporaryFolder folder_;
};

// What a stream is inside of.
struct Wrapping {
  Expansion& expansion;
  int depth = 0;
  File* file = nullptr;  // if the stream is a file on disk, as it is
};

class Walk {
 public:
  Walk(Load& load, std::string argument) : load_(load), argument_(std::move(argument)) {}

  void read_path(const Origin& origin) {
    const bool named = origin.path == argument_;
    struct stat status {};
    if (stat(origin.path.c_str(), &status) != 0) return leave_out(origin, std::strerror(errno));
    if (S_ISDIR(status.st_mode))
      return guarded(origin, [&] {
        read_folder({origin.path, named ? "" : origin.source}, status);
      });
    const std::string extension = extension_of(origin.path);
    if (extension != "shp" && is_shapefile_part(extension) &&
        !find_part(stem_of(origin.path), "shp").empty())
      return;
    if (!named && !may_hold_tracks(origin.path)) return leave_out(origin, kUnknownKind);
    if (!named && !S_ISREG(status.st_mode)) return leave_out(origin, "it is not a regular file");
    try {
      guarded(origin, [&] { extension == "shp" ? read_shapefile(origin) : read_file(origin); });
    } catch (const ExpandsTooFar& error) {
      leave_out(origin, error.what());
    }
  }

 private:
  void leave_out(const Origin& origin, std::string_view reason) {
    load_.report.leave_out(origin.path, 1, Unit::kFile, reason);
  }

  void guarded(const Origin& origin, const std::function<void()>& read) {
    const std::size_t before = load_.report.tracks;
    const auto give_up = [&](const char* reason) {
      const std::size_t kept = load_.report.tracks - before;
      load_.report.leave_out(
          origin.path + (kept == 0 ? "" : ": all after " + counted(kept, Unit::kTrack)), 1,
          Unit::kFile, reason);
    };
    try {
      read();
    } catch (const Unreadable& error) {
      give_up(error.what());
    } catch (const std::bad_alloc&) {
      give_up("there is not enough memory to read it");
    }
  }

  void read_tracks(const Origin& origin, const std::function<void(TrackFile&)>& read) {
    TrackFile file(load_, origin);
    ++load_.report.files;
    read(file);
    if (file.tracks() == 0) throw Unreadable("it holds no tracks");
  }

  void read_folder(const Origin& origin, const struct stat& status) {
    const std::pair identity(status.st_dev, status.st_ino);
    if (std::count(folders_.begin(), folders_.end(), identity) > 0)
      throw Unreadable("it links to a folder that holds it");
    if (folders_.size() == kMaxNesting) throw Unreadable("it is more than 100 folders deep");
    const std::vector<std::string> names = list_folder(origin.path);
    folders_.push_back(identity);
    for (const std::string& name : names) {
      const Origin inner{joined(origin.path, name), joined(origin.source, name)};
      is_hidden(name) ? pass_over_hidden(inner) : read_path(inner);
    }
    folders_.pop_back();
  }

  void pass_over_hidden(const Origin& origin) {
    load_.report.remark(origin.path, "it is hidden, and is not read");
  }

  void read_file(const Origin& origin) {
    File file(load_.report, origin.path);
    Expansion expansion(file);
    read_content(origin, file, {expansion, 0, file.seekable() ? &file : nullptr});
  }

  void read_shapefile(const Origin& origin) {
    if (!lower_case(origin.path).ends_with(".gz")) return read_with_gdal(origin, origin.path);
    Unpacked parts;
    for (const std::string_view extension : kShapefileParts) {
      const std::string path = find_part(stem_of(origin.path), extension);
      if (path.empty()) continue;
      File file(load_.report, path);
      Expansion expansion(file);
      parts.add(file, std::string(extension), expansion, load_.report);
    }
    read_with_gdal(origin, parts.path("shp"));
  }

  void read_with_gdal(const Origin& origin, const std::string& path) {
    read_tracks(origin, [&](TrackFile& file) { read_layers(path, file); });
  }

  void read_content(const Origin& origin, Source& source, const Wrapping& wrapping) {
    Reader bytes(source);
    const std::string_view head = bytes.ahead();
    const std::string extension = extension_of(origin.path);
    if (is_one_of(extension, "xlsx xls ods")) throw Unreadable("save the spreadsheet as CSV first");
    if ((is_gzip(head) || is_zip(head)) && wrapping.depth == kMaxArchiveNesting)
      throw Unreadable("it nests more than 4 archives");
    const Wrapping inside{wrapping.expansion, wrapping.depth + 1};
    if (is_gzip(head)) {
      GzipSource unpacked(bytes, wrapping.expansion);
      read_content(origin, unpacked, inside);
    } else if (is_zip(head) && wrapping.file != nullptr) {
      read_zip(origin, *wrapping.file, inside);
    } else if (is_zip(head)) {
      File copy(load_.report);
      copy.write_all(bytes);
      read_zip(origin, copy, inside);
    } else if (!head.starts_with("SQLite format 3")) {
      read_tracks(origin, [&](TrackFile& file) { read_stream(bytes, extension, file); });
    } else if (wrapping.file != nullptr && extension == "gpkg") {
      read_with_gdal(origin, origin.path);
    } else {
      Unpacked copy;
      copy.add(bytes, "gpkg", wrapping.expansion, load_.report);
      read_with_gdal(origin, copy.path("gpkg"));
    }
  }

  // A KMZ is one file to its user, and an archive that is named is like a folder that is.
  [[nodiscard]] Origin member_origin(const Origin& archive, const std::string& name) const {
    const std::string path = joined(archive.path, name);
    if (extension_of(archive.path) == "kmz") return {path, archive.source};
    return {path, archive.path == argument_ ? name : joined(archive.source, name)};
  }

  void read_zip(const Origin& origin, File& file, const Wrapping& wrapping) {
    struct Shapefile {
      Unpacked parts;
      std::optional<Origin> main;
    };
    std::map<std::string, Shapefile> shapefiles;  // their parts come in any order
    ZipArchive archive(file, wrapping.expansion);
    while (const std::optional<ZipArchive::Member> member = archive.next()) {
      const Origin inner = member_origin(origin, member->name);
      const std::string extension = extension_of(member->name);
      if (is_hidden(member->name)) {
        pass_over_hidden(inner);
      } else if (member->is_link) {
        leave_out(inner, "links in archives are not followed");
      } else if (is_shapefile_part(extension)) {
        Shapefile& shapefile = shapefiles[stem_of(inner.path)];
        guarded(inner, [&] {
          shapefile.parts.add(archive, extension, wrapping.expansion, load_.report);
          if (extension == "shp") shapefile.main = inner;
        });
      } else if (may_hold_tracks(member->name)) {
        guarded(inner, [&] { read_content(inner, archive, wrapping); });
      } else {
        leave_out(inner, kUnknownKind);
      }
    }
    for (const auto& entry : shapefiles) {
      const Origin main = entry.second.main.value_or(Origin{entry.first + "*", ""});
      guarded(main, [&] {
        if (!entry.second.main) throw Unreadable("the shapefile has no .shp");
        read_with_gdal(main, entry.second.parts.path("shp"));
      });
    }
  }

  Load& load_;
  std::string argument_;
  std::vector<std::pair<dev_t, ino_t>> folders_;  // that are being read
};

}  // namespace

void read_path(Load& load, const std::string& path) {
  Walk(load, path).read_path({path, path.substr(path.rfind('/') + 1)});
}

}  // namespace loader
