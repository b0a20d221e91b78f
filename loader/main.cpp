// tracks2pgsql: loads the files that devices write into an indexed table. See docs/loading.md.
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <cstring>
#include <ctime>

#include "loader/database/staging.h"
#include "loader/database/transfer.h"
#include "loader/formats/walk.h"

namespace loader {
namespace {

// For --dry-run: prints each track's source, name, fixes and start.
class Listing : public TrackSink {
 public:
  explicit Listing(Report& report) : report_(report) {}

  void add(const Track& track, const Origin& origin) override {
    char start[64] = "";
    if (track.dated && !std::isnan(track.fixes.front().m)) {
      const auto seconds = static_cast<std::time_t>(std::floor(track.fixes.front().m));
      std::tm utc{};
      std::strftime(start, sizeof start, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&seconds, &utc));
    }
    report_.show_status("");
    std::printf("%s\t%s\t%zu\t%s\n", printable(origin.source).c_str(),
                printable(track.name).c_str(), track.fixes.size(), start);
  }

 private:
  Report& report_;
};

void read_all(Load& load) {
  const GentleStop stop;
  if (!load.planar_srid && load.options.srid != 0) load.planar_srid = load.options.srid;
  for (const std::string& path : load.options.paths) read_path(load, path);
  load.report.poll();
}

void require_success(std::size_t tracks, const Options& options, const Report& report) {
  const std::string left_out = report.left_out();
  if (tracks == 0)
    throw std::runtime_error("no track was found" +
                             (left_out.empty() ? "" : "; left out: " + left_out));
  if (options.strict && !left_out.empty())
    throw std::runtime_error("with --strict nothing is loaded; left out: " + left_out);
}

std::string amount(std::size_t tracks, std::size_t fixes) {
  return counted(tracks, Unit::kTrack) + " with " + counted(fixes, Unit::kFix);
}

std::string list_tracks(const Options& options, Report& report) {
  Listing listing(report);
  Load load{options, report, listing};
  read_all(load);
  require_success(report.tracks, options, report);
  return "Found " + amount(report.tracks, report.fixes);
}

std::string load_tracks(const Options& options, Report& report) {
  Connection connection(options);
  connection.run("BEGIN ISOLATION LEVEL READ COMMITTED");
  // With the last, the server stops working soon after the loader is killed.
  connection.run(R"(
    SELECT set_config(name, wanted, true)
    FROM pg_settings JOIN (VALUES ('client_min_messages', 'error'), ('jit', 'off'),
                                  ('client_connection_check_interval', '1000')) AS list (name, wanted)
    USING (name) WHERE name NOT LIKE '%interval' OR version() LIKE '%linux%')");
  Target target(connection, options);
  Staging staging(connection);
  Load load{options, report, staging, target.srid()};
  read_all(load);
  staging.finish();
  require_success(report.tracks, options, report);

  const int srid = options.planar ? load.planar_srid.value_or(0) : kWgs84;
  const Outcome outcome = transfer(connection, target, options, srid, report);
  require_success(outcome.added + outcome.known, options, report);
  connection.run("COMMIT");
  std::string summary = "Loaded " + amount(outcome.added, outcome.fixes) + " into " + target.name();
  if (outcome.known == 0) return summary;
  return summary + "; " + counted(outcome.known, Unit::kTrack) +
         (outcome.known == 1 ? " was" : " were") + " there already";
}

void run(const Options& options) {
  for (const std::string& path : options.paths) {
    if (access(path.c_str(), R_OK) != 0)
      throw std::runtime_error("cannot read " + printable(path) + ": " + std::strerror(errno));
  }
  std::setlocale(LC_CTYPE, "C.UTF-8");  // for the names in archives
  setenv("TZ", options.timezone.empty() ? "UTC" : options.timezone.c_str(), 1);
  tzset();

  Report report(stderr);
  const std::string summary =
      options.dry_run ? list_tracks(options, report) : load_tracks(options, report);
  report.show_status("");
  std::printf("%s.\n", printable(summary).c_str());
  if (!report.left_out().empty()) std::printf("Left out: %s.\n", report.left_out().c_str());
}

}  // namespace
}  // namespace loader

int main(int count, char** arguments) {
  try {
    const loader::Options options = loader::parse_options(count, arguments);
    if (options.help || options.version) {
      std::fputs(options.help ? loader::kUsage : "tracks2pgsql (frechet) " FRECHET_RELEASE "\n",
                 stdout);
    } else {
      loader::run(options);
    }
    return 0;
  } catch (const loader::UsageError& error) {
    std::fprintf(stderr, "tracks2pgsql: %s; see --help\n", error.what());
    return 2;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "tracks2pgsql: %s\n", error.what());
    return 1;
  }
}
