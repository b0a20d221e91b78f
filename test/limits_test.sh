#!/usr/bin/env bash
# Refusals under a small address space, flat memory, and interrupts that are no cancel.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
init_cluster main "$PGPORT" "jit = off" "shared_buffers = 16MB"
start_cluster main
sql -c 'SET client_min_messages = warning' -c 'CREATE EXTENSION frechet CASCADE'
make_trips
sql << 'SQL'
ALTER TABLE trips ADD track frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(geom)) STORED;
CREATE TABLE huge (name text, geom geometry);
ALTER TABLE huge ALTER geom SET STORAGE external;
INSERT INTO huge VALUES ('over', ST_Segmentize('LINESTRING(0 0,10000000 0)'::geometry, 1)), ('under', ST_Segmentize('LINESTRING(0 0,9999999 0)'::geometry, 1));
CREATE TABLE clouds AS
SELECT ST_MakeLine(ST_Point(random(), random())) AS a, ST_MakeLine(ST_Point(random(), random())) AS b FROM generate_series(1, 20000);

CREATE FUNCTION resident_kb() RETURNS integer LANGUAGE sql
AS $$ SELECT substring(pg_read_file('/proc/self/status', 0, 4000) FROM 'RssAnon:\s*(\d+)')::integer $$;
CREATE FUNCTION fail_often(times integer) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  cloud geometry := (SELECT ST_Translate(a, 0, 0) FROM clouds);
  result float8;
BEGIN
  FOR k IN 1 .. times LOOP
    BEGIN
      result := cloud <~> ST_SetPoint(cloud, 19999, ST_Point('NaN', k));
      RAISE 'no error';
    EXCEPTION WHEN invalid_parameter_value THEN
    END;
  END LOOP;
END;
$$;
SQL

# The resident memory may move by 4 MB; a leak of 8 bytes a call would be twice that.
expect "memory over a million calls in one query" t "$(value << 'END'
WITH calls AS (
  SELECT k, CASE WHEN k IN (100000, 1100000) THEN resident_kb() END AS kb,
         frechet_distance(line, ST_Point(k, 1)) + ST_NPoints(frechet_simplify(line, 1)) + (frechet_bounds(line, ST_Point(1, k))).lower_bound
           + (SELECT max(leash) FROM frechet_morphing(line, line) WHERE k % 10 = 0) AS measured
  FROM (SELECT generate_series(1, 1100000) AS k) series, ST_MakeLine(ST_Point(0, 0), ST_Point(k, k)) line)
SELECT max(kb) - min(kb) < 4096 AND count(measured) = 110000 FROM calls;
END
)"
expect "memory over many fetches from TOAST" t "$(value -c "
  SELECT max(kb) - min(kb) < 4096 AND count(*) FILTER (WHERE close) > 300
  FROM (SELECT CASE WHEN a.id IN (30, 300) THEN resident_kb() END AS kb, frechet_dwithin(a.track, b.track, 0.002) AND frechet_dwithin(a.geom, b.geom, 0.002) AS close
        FROM (SELECT * FROM trips ORDER BY id) a, LATERAL (SELECT * FROM trips WHERE a.id > 0 OFFSET 0) b) calls")"
expect "memory over a thousand errors" t "$(value -c 'SELECT fail_often(50)' -o /dev/null -c 'CREATE TEMP TABLE before AS SELECT resident_kb() AS kb' \
  -c 'SELECT fail_often(1000)' -c '\o' -c 'SELECT resident_kb() - kb < 4096 FROM before')"
cancels() {
  for _ in $(seq "$1"); do echo "BEGIN; SET LOCAL statement_timeout = '5ms'; SELECT frechet_dtw(a, b) FROM clouds; ROLLBACK;"; done
}
expect "memory over a thousand cancels" t "$({
  cancels 50 && echo 'SELECT resident_kb() AS kb \gset' && cancels 1000 && echo 'SELECT resident_kb() - :kb < 4096;'
} | psql -XqAt 2> cancels.log)"
expect "they were all cancelled" 1050 "$(grep -c 'canceling statement' cancels.log)"

expected=$(value -c 'SELECT frechet_dtw(a, b) FROM clouds')
PGAPPNAME=busy value -c 'SELECT frechet_dtw(a, b) FROM clouds' > answer &
while kill -0 $! 2> /dev/null; do
  sql -o /dev/null -c "SELECT pg_log_backend_memory_contexts(pid) FROM pg_stat_activity WHERE application_name = 'busy'" 2> /dev/null
done
wait $!
expect "interrupts that are no cancel change nothing" "$expected" "$(cat answer)"
expect_match "they did arrive" 'logging memory contexts' "$(grep -m 1 'logging memory contexts' main.log)"

measure() { value -v VERBOSITY=verbose "${@:2}" -c "SELECT geom <~> 'LINESTRING(0 1,9999999 1)' FROM huge WHERE name = '$1'" 2>&1 || true; }
expect "ten million vertices are allowed" 1 "$(measure under)"
expect_match "one more is refused" '54000: argument a: curve has more than 10000000 vertices' "$(measure over)"

# Leaves each backend 250 MB more address space than it has with both libraries loaded.
loaded_kb=$(value -o /dev/null -c "SELECT ST_Point(0, 0) <~> ST_Point(1, 1)" -c '\o' \
  -c "SELECT substring(pg_read_file('/proc/self/status', 0, 4000) FROM 'VmSize:\s*(\d+)')")
stop_cluster main
(ulimit -v $((loaded_kb + 250000)) && start_cluster main)
expect_match "the vertex limit, under ulimit -v" '54000: argument a: curve has more than' "$(measure over)"
expect_match "the memory limit, under ulimit -v" '54000: .*frechet.max_memory' "$(measure under -c "SET frechet.max_memory = '200MB'")"
expect_match "a system with less memory than the limit" '53200: out of memory' "$(measure under)"
expect "no backend crashed" 0 "$(grep -c 'terminated by signal' main.log || true)"
