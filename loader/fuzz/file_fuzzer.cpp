// Any bytes as a file: Unreadable, or tracks that keep the promise of TrackSink.
#include <cstdint>
#include <cstdlib>

#include "loader/formats/detect.h"

namespace loader {
namespace {

class Checker : public TrackSink {
 public:
  void add(const Track& track, const Origin&) override {
    if (track.fixes.size() < 2 || track.name.empty() || valid_utf8(track.name) != track.name ||
        track.name.find('\0') != std::string::npos)
      std::abort();
    const Fix& first = track.fixes.front();
    for (const Fix& fix : track.fixes) {
      if (!fix.has_position() || std::isinf(fix.z) || std::isinf(fix.m) ||
          std::isnan(fix.z) != std::isnan(first.z) || std::isnan(fix.m) != std::isnan(first.m))
        std::abort();
    }
  }
};

}  // namespace
}  // namespace loader

// The size chooses the options, so that every file is a seed as it is.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace loader;
  static std::FILE* const nowhere = std::fopen("/dev/null", "w");
  Options options;
  options.planar = true;  // which keeps GDAL out
  if (size % 2 == 0) options.timezone = "UTC";
  if (size % 3 == 0) options.split_gap = 60;
  if (size % 5 == 0) options.date_order = DateOrder::kMonthFirst;
  if (size % 7 == 0) options.time_unit = kSecondsPerDay;
  Report report(nowhere);
  Checker checker;
  Load load{options, report, checker};
  TrackFile file(load, {"file", "file"});
  MemorySource source({reinterpret_cast<const char*>(data), size});
  Reader bytes(source);
  try {
    read_stream(bytes, "", file);
  } catch (const Unreadable&) {
    return 0;
  }
  return 0;
}
