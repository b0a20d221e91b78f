-- Joins that search a copy of the index. test/histories.sql tries their answers at random.
\pset format unaligned
\pset tuples_only on
SET jit = off;
-- Line x is x from the origin, so its partners within 2 are x - 2 to x + 2. Some rows are dead, some
-- were changed in place, and some have no curve.
CREATE TABLE lanes (id integer, note text, track frechet_hierarchy) WITH (fillfactor = 50, autovacuum_enabled = off);
CREATE INDEX lanes_gist ON lanes USING gist (track);
INSERT INTO lanes SELECT x, 'old', ST_MakeLine(ST_Point(x, 0), ST_Point(x, 10)) FROM generate_series(1, 450) x;
INSERT INTO lanes SELECT -x, 'none', (ARRAY['LINESTRING EMPTY'::geometry])[x % 2] FROM generate_series(1, 20) x;
DELETE FROM lanes WHERE id > 400;
UPDATE lanes SET note = 'new' WHERE id % 3 = 0;
CREATE TABLE lanes_plain AS TABLE lanes;
ANALYZE lanes, lanes_plain;

-- 400 lines have 5 partners each, less 2 + 1 at either end; few of them search the index itself.
BEGIN;
SELECT pg_stat_get_xact_numscans('lanes_gist'::regclass) AS before \gset
SELECT count(*) FROM lanes a JOIN lanes b ON frechet_dwithin(a.track, b.track, 2);
SELECT pg_stat_get_xact_numscans('lanes_gist'::regclass) - :before < 100;
-- With no room for a copy, all do.
SET LOCAL work_mem = 64;
SET LOCAL hash_mem_multiplier = 1;
SELECT count(*) FROM lanes a JOIN lanes b ON frechet_dwithin(a.track, b.track, 2);
SELECT pg_stat_get_xact_numscans('lanes_gist'::regclass) - :before > 400;
COMMIT;

-- Whether the plan matches, and the rows are those of the table without an index.
CREATE FUNCTION joins(wanted text, template text, tracks text DEFAULT 'lanes') RETURNS boolean LANGUAGE sql AS $$
  SELECT plan(replace(query, '@', tracks)) ~ wanted AND found ~ '^\{.+\}$' AND found = outcome('array(' || replace(query, '@', 'lanes_plain') || ')')
  FROM replace(template || ' ORDER BY 1', '$near', 'frechet_dwithin(a.track, b.track, 2)') query, outcome('array(' || replace(query, '@', tracks) || ')') found
$$;
SELECT joins('FrechetJoin', query) FROM unnest(ARRAY[
  'SELECT (a.id, b)::text FROM @ a JOIN @ b ON a.id < b.id AND $near',
  'SELECT (a.id, b.id) FROM @ a LEFT JOIN @ b ON b.note = ''new'' AND $near',
  'SELECT id FROM @ a WHERE EXISTS (SELECT FROM @ b WHERE b.id > a.id + 1 AND $near)',
  'SELECT id FROM @ a WHERE NOT EXISTS (SELECT FROM @ b WHERE b.id > a.id + 1 AND $near)',
  'SELECT (a.id, b.id) FROM @ a LEFT JOIN @ b ON now() IS NOT NULL AND $near',
  'SELECT (a.id, b.id) FROM @ a LEFT JOIN @ b ON frechet_dwithin(a.track, b.track, nullif(abs(a.id) % 4, 3))',
  'SELECT (a.id, b.id) FROM @ a JOIN @ b ON $near AND b.id <> (SELECT max(a.id + k) FROM generate_series(0, b.id % 2) k)',
  'SELECT (a.id, b.id, b.tableoid = a.tableoid, b.ctid = a.ctid) FROM @ a JOIN @ b ON $near',
  'SELECT (k, (SELECT count(*) FROM @ a JOIN @ b ON $near AND b.id % 7 < k)) FROM generate_series(1, 3) k']) query;
-- Room for the keys, but not for all the rows.
SET work_mem = 128;
SELECT joins('FrechetJoin', 'SELECT (a.id, b.id, b.note) FROM @ a JOIN @ b ON $near');
RESET work_mem;

-- A cursor keeps its snapshot, whatever changes after its copy is made.
BEGIN;
DECLARE partners CURSOR FOR SELECT b.id FROM lanes a JOIN lanes b ON frechet_dwithin(a.track, b.track, 2);
MOVE 1000 IN partners;
UPDATE lanes SET track = 'POINT(0 0)';
MOVE ALL IN partners;
\echo :ROW_COUNT
ROLLBACK;

CREATE TABLE lanes_parted (LIKE lanes) PARTITION BY HASH (id);
CREATE TABLE lanes_0 PARTITION OF lanes_parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE lanes_1 PARTITION OF lanes_parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO lanes_parted TABLE lanes;
CREATE INDEX ON lanes_parted USING gist (track);
ANALYZE lanes_parted;
SELECT joins('FrechetJoin', 'SELECT (a.id, b.id) FROM @ a JOIN @ b ON $near', 'lanes_parted');
SET enable_partitionwise_join = on;
SET enable_hashjoin = off;
SET enable_mergejoin = off;
SELECT joins('FrechetJoin', 'SELECT (a.id, b.id) FROM @ a JOIN @ b ON a.id = b.id AND $near', 'lanes_parted');
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SELECT plan('SELECT count(*) FROM lanes a JOIN lanes b ON frechet_dwithin(a.track, b.track, 2)') ~ 'Gather.*FrechetJoin';
SELECT count(*) FROM lanes a JOIN lanes b ON frechet_dwithin(a.track, b.track, 2);
