#include "loader/database/target.h"

#include <map>

namespace loader {

Target::Target(Connection& connection, const Options& options)
    : connection_(connection), options_(options) {
  connection.run("SELECT pg_advisory_xact_lock(hashtext('tracks2pgsql'), hashtext($1))",
                 {options.table});
  const std::string table = connection.identifier(options.table);
  const std::string given =
      options.schema.empty() ? table : connection.identifier(options.schema) + "." + table;
  name_ = connection.value(
      "SELECT format('%s.%I', relnamespace::regnamespace, relname) FROM pg_class "
      "WHERE oid = to_regclass($1)",
      {given});
  existed_ = !name_.empty();
  if (!existed_) {
    name_ = connection.value(
        "SELECT format('%I.%I', nspname, $2::text) FROM pg_namespace "
        "WHERE nspname = coalesce(nullif($1, ''), current_schema())",
        {options.schema, options.table});
  }
  if (name_.empty()) throw DatabaseError("there is no schema to create the table " + given + " in");
  require_extension();
  if (!existed_) return;
  check_shape();
  check_space();
}

void Target::require_extension() {
  const std::string version = "SELECT extversion FROM pg_extension WHERE extname = 'frechet'";
  if (connection_.value(version).empty()) {
    connection_.run("SELECT pg_advisory_xact_lock(hashtext('tracks2pgsql'))");
    try {
      connection_.run("CREATE EXTENSION IF NOT EXISTS frechet CASCADE");
    } catch (const DatabaseError& error) {
      throw DatabaseError(
          std::string(error.what()) +
          "\nInstall the extension on the server, and let a superuser run CREATE EXTENSION frechet "
          "CASCADE in this database.");
    }
  }
  if (connection_.value(version) == "0.1.0") {
    throw DatabaseError(
        "the database has frechet 0.1.0; with a later release installed on the server, run ALTER "
        "EXTENSION frechet UPDATE");
  }
  connection_.run(R"(
    SELECT set_config('search_path', concat_ws(',', nullif(current_setting('search_path'), ''),
                                               string_agg(extnamespace::regnamespace::text, ',')), true)
    FROM pg_extension WHERE extname IN ('frechet', 'postgis'))");
}

void Target::refuse(const std::string& problem) const {
  throw DatabaseError("the table " + name_ + " exists, but " + problem +
                      "; name another with --table");
}

void Target::check_shape() {
  if (connection_.value("SELECT relkind IN ('r', 'p') FROM pg_class WHERE oid = $1::regclass",
                        {name_}) != "t")
    refuse("it is not an ordinary table");
  std::map<std::string, std::string> wanted = {{"id", "bigint with a default"},
                                               {"name", "text"},
                                               {"source", "text"},
                                               {"geom", "geometry"},
                                               {"started", "timestamp with time zone"},
                                               {"track", "frechet_hierarchy, generated"}};
  std::string problems;
  const auto complain = [&](const std::string& text) {
    problems += (problems.empty() ? "" : ", ") + text;
  };
  connection_.run(R"(
    SELECT attname,
           CASE WHEN attgenerated <> '' THEN format_type(atttypid, NULL) || ', generated'
                WHEN attname = 'id' AND filled THEN format_type(atttypid, NULL) || ' with a default'
                ELSE format_type(atttypid, atttypmod) END,
           filled OR NOT attnotnull
    FROM pg_attribute, LATERAL (SELECT atthasdef OR attidentity <> '') AS given (filled)
    WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum)",
                  {name_}, [&](const Values& column) {
                    const auto type = wanted.extract(column[0]);
                    if (type && type.mapped() != column[1])
                      complain(column[0] + " is " + column[1] + " instead of " + type.mapped());
                    if (!type && column[2] != "t") complain(column[0] + " needs a value");
                  });
  for (const auto& [name, type] : wanted) complain(name + " is missing");
  if (!problems.empty()) refuse("it has other columns than the loader's (" + problems + ")");
}

void Target::check_space() {
  const bool planar = connection_.value(R"(
    SELECT pg_get_expr(adbin, adrelid) NOT LIKE '%geography%'
    FROM pg_attrdef JOIN pg_attribute ON (attrelid, attnum) = (adrelid, adnum)
    WHERE adrelid = $1::regclass AND attname = 'track')",
                                        {name_}) == "t";
  if (planar != options_.planar)
    refuse(planar ? "it is planar, and needs --planar" : "it is in metres on earth, not --planar");
  if (!planar) return;
  const std::string srid = connection_.value(
      "SELECT coalesce(substring(format_type(atttypid, atttypmod) FROM '(\\d+)\\)')::integer, "
      "(SELECT ST_SRID(geom) FROM " +
          name_ +
          " LIMIT 1)) "
          "FROM pg_attribute WHERE attrelid = $1::regclass AND attname = 'track'",
      {name_});
  if (!srid.empty()) srid_ = std::stoi(srid);
  if (srid_ && options_.srid != 0 && options_.srid != *srid_) refuse("its SRID is " + srid);
}

void Target::create(int srid) {
  const std::string number = std::to_string(srid);
  const std::string space = options_.planar ? "geometry" : "geography";
  const std::string modifier = "(" + space + (srid != 0 ? ", " + number : "") + ")";
  // A modifier on geom would fix Z and M, which only some tracks have.
  connection_.run(
      "CREATE TABLE " + name_ +
      " (id bigint GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY, name text, source text, "
      "started timestamptz, geom geometry CHECK (ST_SRID(geom) = " +
      number +
      "), "
      "track frechet_hierarchy" +
      modifier + " GENERATED ALWAYS AS (frechet_hierarchy(geom::" + space + ")) STORED)");
  // Compressing coordinates would take most of a load's time, and gains little.
  connection_.run("ALTER TABLE " + name_ + " ALTER geom SET STORAGE external");
}

void Target::create_indexes() {
  connection_.run("CREATE INDEX ON " + name_ + " USING gist (track)");
  if (!connection_.value("SELECT 1 FROM pg_opclass WHERE opcname = 'gin_frechet_ops'").empty())
    connection_.run("CREATE INDEX ON " + name_ + " USING gin (track)");
  connection_.run("ANALYZE " + name_);
}

}  // namespace loader
