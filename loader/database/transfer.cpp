#include "loader/database/transfer.h"

#include <charconv>

#include "loader/database/staging.h"

namespace loader {
namespace {

std::string exact_text(double value) {
  char text[32];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

// Rows about a track start with its path and its name.
std::string place(const Values& row) { return row[0] + ": " + track_place(row[1]); }

class Transfer {
 public:
  Transfer(Connection& connection, Target& target, const Options& options, Report& report)
      : connection_(connection), target_(target), options_(options), report_(report) {}

  Outcome run(int srid) {
    execute("UPDATE @staged@ SET geom = ST_SetSRID(geom, $1) WHERE srid <> $1",
            {std::to_string(srid)});
    if (const auto speed = options_.max_speed) attempt("Removing spikes", [&] { despike(*speed); });
    if (const auto gap = options_.split_gap) attempt("Splitting", [&] { split(*gap); });
    if (options_.max_speed || options_.split_gap) {
      execute(
          "UPDATE @staged@ SET fixes = ST_NPoints(geom), "
          "start = CASE WHEN start IS NOT NULL THEN ST_M(ST_StartPoint(geom)) END WHERE timed",
          {});
    }
    report_.show_status("Looking for tracks that are there already");
    remove_known();
    attempt("Building hierarchies", [&] { insert(srid); });
    report_.show_status("Building indexes");
    if (!target_.existed()) target_.create_indexes();
    return outcome_;
  }

 private:
  // @table@ is replaced last, so that the user's name for it stays as it is.
  void execute(std::string sql, const Values& parameters,
               const std::function<void(const Values&)>& visit = nullptr) {
    const std::pair<std::string_view, std::string> marks[] = {
        {"@staged@", kStaged},
        {"@space@", options_.planar ? "geometry" : "geography"},
        {"@table@", target_.name()}};
    for (const auto& [mark, text] : marks) {
      for (std::size_t at = 0; (at = sql.find(mark, at)) != std::string::npos; at += text.size())
        sql.replace(at, mark.size(), text);
    }
    connection_.run(sql, parameters, visit);
  }

  // One track that the extension refuses must not stop the others. That is rare, so each track is
  // tried by itself only after a step has failed.
  void attempt(const char* status, const std::function<void()>& step) {
    report_.show_status(status);
    connection_.run("SAVEPOINT step");
    try {
      step();
    } catch (const DatabaseError& error) {
      if (error.sqlstate() != "22023" && error.sqlstate() != "54000" && error.sqlstate() != "XX000")
        throw;
      connection_.run("ROLLBACK TO step");
      remove_refused();
      step();
    }
  }

  void remove_refused() {
    execute(R"(
      CREATE OR REPLACE FUNCTION pg_temp.refusal(geom geometry) RETURNS text LANGUAGE plpgsql AS $$
      BEGIN
        RETURN CASE WHEN frechet_hierarchy(geom::@space@) IS NULL THEN '' END;
      EXCEPTION WHEN invalid_parameter_value OR program_limit_exceeded OR internal_error THEN
        RETURN replace(SQLERRM, 'argument curve: ', '');
      END $$)",
            {});
    execute(
        "DELETE FROM @staged@ WHERE pg_temp.refusal(geom) IS NOT NULL "
        "RETURNING path, name, pg_temp.refusal(geom)",
        {}, [&](const Values& row) { report_.leave_out(place(row), 1, Unit::kTrack, row[2]); });
  }

  void despike(double max_speed) {
    execute(R"(
      WITH cleaned AS (
        UPDATE @staged@ SET geom = frechet_despike(geom::@space@, $1::float8)::geometry WHERE timed
        RETURNING number, path, name, fixes - ST_NPoints(geom) AS dropped)
      SELECT path, name, dropped FROM cleaned WHERE dropped > 0 ORDER BY number)",
            {exact_text(max_speed)}, [&](const Values& row) {
              report_.remark(place(row),
                             "--max-speed drops " + counted(std::stoul(row[2]), Unit::kFix));
            });
    execute("DELETE FROM @staged@ WHERE timed AND ST_NPoints(geom) < 2 RETURNING path, name", {},
            [&](const Values& row) {
              report_.leave_out(place(row), 1, Unit::kTrack, "--max-speed leaves only one fix");
            });
  }

  void split(double max_gap) {
    execute(R"(
      WITH whole AS (DELETE FROM @staged@ WHERE timed RETURNING *, ST_NPoints(geom) AS given),
      parts AS (
        INSERT INTO @staged@ (trip, number, path, name, source, start, timed, fixes, geom)
        SELECT split.trip, number, path, name, source, start, timed, ST_NPoints(part), part
        FROM whole, frechet_split(geom::@space@, $1::float8) split RETURNING number, fixes)
      SELECT path, name, coalesce(trips, 0), given - coalesce(kept, 0)
      FROM whole LEFT JOIN (SELECT number, count(*) AS trips, sum(fixes) AS kept
                            FROM parts GROUP BY number) counts USING (number)
      WHERE trips > 1 OR kept IS DISTINCT FROM given ORDER BY number)",
            {exact_text(max_gap)}, [&](const Values& row) {
              if (row[2] == "0")
                return report_.leave_out(place(row), 1, Unit::kTrack, "every step is a gap");
              std::string text = "--split-gap makes " + counted(std::stoul(row[2]), Unit::kTrack);
              if (row[3] != "0")
                text += ", and drops " + counted(std::stoul(row[3]), Unit::kFix) + " between gaps";
              report_.remark(place(row), text);
            });
  }

  // Only lines of the same name and start are fetched, and they are compared by their digests.
  // The table's rows have the number 0. Within one load, each source keeps its own copy.
  void remove_known() {
    const std::string stored = target_.existed() ? R"(
        SELECT name, source, started, geom, 0::bigint AS number, 0 AS trip FROM @table@
        WHERE (name, coalesce(started, 'infinity'))
              IN (SELECT name, coalesce(to_timestamp(start), 'infinity') FROM @staged@)
        UNION ALL )"
                                                 : "";
    execute("WITH tracks (name, source, started, geom, number, trip) AS (" + stored + R"(
        SELECT name, source, to_timestamp(start), geom, number, trip FROM @staged@),
      namesakes AS (SELECT *, count(*) OVER (PARTITION BY name, started) AS namesakes FROM tracks),
      digests AS (SELECT *, sha256(ST_AsEWKB(geom)) AS digest FROM namesakes WHERE namesakes > 1),
      copies AS (
        SELECT number, trip, min(number) OVER (PARTITION BY name, started, digest) AS original,
               row_number() OVER (PARTITION BY name, started, digest, source ORDER BY number, trip) AS copy
        FROM digests)
      DELETE FROM @staged@ staged USING copies
      WHERE (staged.number, staged.trip) = (copies.number, copies.trip) AND (original = 0 OR copy > 1)
      RETURNING path, name, original)",
            {}, [&](const Values& row) {
              ++outcome_.known;
              if (row[2] != "0")
                report_.remark(place(row), "it was read before, and is loaded once");
            });
  }

  void insert(int srid) {
    if (!target_.existed()) target_.create(srid);
    execute(
        "INSERT INTO @table@ (name, source, started, geom) "
        "SELECT name, source, to_timestamp(start), geom FROM @staged@ ORDER BY number, trip",
        {});
    execute("SELECT count(*), coalesce(sum(fixes), 0) FROM @staged@", {}, [&](const Values& row) {
      outcome_.added = std::stoul(row[0]);
      outcome_.fixes = std::stoul(row[1]);
    });
  }

  Connection& connection_;
  Target& target_;
  const Options& options_;
  Report& report_;
  Outcome outcome_;
};

}  // namespace

Outcome transfer(Connection& connection, Target& target, const Options& options, int srid,
                 Report& report) {
  return Transfer(connection, target, options, report).run(srid);
}

}  // namespace loader
