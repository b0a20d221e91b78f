-- The GIN index, the scan for neighbours, and cells. test/histories.sql tries their answers at random.
\pset format unaligned
\pset tuples_only on
SET jit = off;
SELECT setseed(0.8) \gset
CREATE TABLE city AS SELECT ordinality::integer AS id, frechet_hierarchy(geom::geography) AS track FROM made_tracks(60, 5, 0.08) WITH ORDINALITY;
CREATE TABLE city_plain AS TABLE city;
CREATE INDEX city_gin ON city USING gin (track);
CREATE INDEX city_gist ON city USING gist (track);
ANALYZE city, city_plain;
SELECT quote_literal(frechet_substring(track, 20, 50)::geography) || '::geography' AS segment FROM city WHERE id = 8 \gset

-- Whether the plan matches, and the rows are those of the table without indexes.
CREATE FUNCTION serves(wanted text, template text) RETURNS boolean LANGUAGE sql AS $$
  SELECT plan(replace(template, '@', 'city')) ~ wanted AND found ~ '^\{.+\}$' AND found = outcome('array(' || replace(template, '@', 'city_plain') || ')')
  FROM outcome('array(' || replace(template, '@', 'city') || ')') found
$$;
SELECT serves('city_gin', format('SELECT id FROM @ WHERE %s ORDER BY id', format(condition, :'segment')))
FROM unnest(ARRAY['frechet_contains(track, %s, 50)', 'frechet_covers(track, %s, 50)', 'frechet_covers(%s, track, 500, share => 0.1)']) condition;
SELECT serves('city_gin', 'SELECT 1000 * a.id + b.id FROM @ a JOIN @ b ON a.id < 30 AND frechet_similar(a.track, b.track, 100) ORDER BY 1');
-- The index rules out nearly all rows, not only the plan.
SELECT count(*) < 30 FROM city WHERE track <~& frechet_make_visits(:segment, 50, 1, 2, 0);

SET plan_cache_mode = force_generic_plan;
PREPARE along AS SELECT count(*) > 0 FROM city WHERE frechet_contains(track, $1, $2);
SELECT plan($$EXECUTE along('POINT(0 0)', 1)$$) ~ 'city_gin';
EXECUTE along(:segment, 50);
EXECUTE along('POINT EMPTY', 50);
EXECUTE along('SRID=4269;POINT(0 0)', 50);
EXECUTE along(:segment, -1);
RESET plan_cache_mode;

SET enable_sort = off;
\set first '(SELECT track FROM @ WHERE id = 1)'
SELECT serves('FrechetNearest.*city_gist', replace(query, '$q', :'first')) FROM unnest(ARRAY[
  'SELECT id FROM @ ORDER BY track <~> $q LIMIT 10',
  'SELECT $q <~> track FROM @ WHERE id % 2 <> 0 ORDER BY 1 LIMIT 10 OFFSET 3',
  'SELECT n.* FROM @ q, LATERAL (SELECT (id, round((track <~> q.track)::numeric, 6)) FROM @ ORDER BY track <~> q.track LIMIT 7) n WHERE q.id < 9',
  'SELECT n.id FROM @ q, LATERAL (SELECT id FROM @ ORDER BY track <~> q.track LIMIT q.id) n WHERE q.id < 25',
  'SELECT id FROM @ WHERE frechet_dwithin(track, $q, 5000) ORDER BY track <~> $q LIMIT 8',
  'SELECT id FROM @ WHERE now() IS NOT NULL ORDER BY track <~> $q LIMIT 10',
  'SELECT id FROM @ ORDER BY track <~> $q FETCH FIRST 3 ROWS WITH TIES']) query;
RESET enable_sort;
CREATE TABLE parted (LIKE city) PARTITION BY HASH (id);
CREATE TABLE parted_0 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE parted_1 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO parted TABLE city;
CREATE INDEX ON parted USING gist (track);
SELECT array(SELECT id FROM parted ORDER BY track <~> :segment LIMIT 20) = array(SELECT id FROM city_plain ORDER BY track <~> :segment LIMIT 20);

SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SELECT serves('Gather.*city_gin', 'SELECT count(*) FROM @ a JOIN @ b ON a.id < 20 AND frechet_covers(b.track, a.track, 50)');
RESET ALL;

-- A start at (15, -5) is in column 1 and row -1. The next cells are 5 away, the corner ones 7.07.
SELECT frechet_cell('LINESTRING(15 -5,99 99)', 10) = 2 ^ 32 + 2 ^ 32 - 1, frechet_cell('POINT EMPTY', 10) IS NULL;
SELECT count(*), count(DISTINCT cell) FROM unnest('{0,4.9,5,7,7.1}'::float8[]) distance, frechet_cells('POINT(15 -5)', 10, distance) cell GROUP BY distance ORDER BY distance;
SELECT outcome(call) FROM unnest(ARRAY[$$frechet_cell('POINT(0 0)', 0)$$, $$SELECT frechet_cells('POINT(0 0)', 1, 'Infinity')$$, $$SELECT frechet_cells('POINT(0 0)', 1, -1)$$]) call;
-- Whatever is within the distance starts in one of the cells: also at a pole and the 180th meridian.
WITH starts AS MATERIALIZED (
  SELECT ST_Point(x + wide * random(), y + 0.004 * random(), 4326) AS geom
  FROM (VALUES (179.997, 0.003, 0), (-180, 0.003, 0), (-180, 360, 89.996), (13, 0.004, 52)) places (x, wide, y), generate_series(1, 25))
SELECT count(*) > 1000, bool_and(frechet_cell(b, size) IN (SELECT frechet_cells(a, size, distance)))
FROM starts p, starts q, LATERAL (VALUES (p.geom::frechet_curve, q.geom::frechet_curve, 0.001, 0.0007), (p.geom::geography, q.geom::geography, 200, 150)) spaces (a, b, distance, size)
WHERE frechet_dwithin(a, b, distance);
