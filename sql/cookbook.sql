\pset format unaligned
\pset tuples_only on
-- Runs the recipes of docs/cookbook.md, as they stand there, on tables whose answers are known.
CREATE SCHEMA cookbook;
SET search_path = cookbook, public;
\set page `cat docs/cookbook.md`
CREATE TABLE page AS SELECT :'page' AS text;

CREATE FUNCTION answer(title text, columns text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  block text := (SELECT split_part(split_part(split_part(text, '## ' || title, 2), '```sql', 2), '```', 1) FROM page);
  query text := substring(block FROM '([^;]+);\s*$');
  result text;
BEGIN
  EXECUTE left(block, strpos(block, query) - 1);
  EXECUTE format('WITH answer AS (%s) SELECT string_agg(concat_ws('' '', %s), '', '') FROM answer', query, columns) INTO result;
  RETURN result;
END
$$;

-- From metres east and north of a point in Berlin.
CREATE FUNCTION placed(metres geometry) RETURNS geometry LANGUAGE sql AS
'SELECT ST_SetSRID(ST_Affine(metres, 1 / 67910.0, 0, 0, 1 / 111277.0, 13.4, 52.5), 4326)';
CREATE TABLE trips (id integer PRIMARY KEY, geom geometry, track frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(geom::geography)) STORED);
CREATE INDEX ON trips USING gist (track);
CREATE INDEX ON trips USING gin (track);
SET enable_seqscan = off;
SET jit = off;

-- All on a road of 2 km but for: a spike of 60 m and waits at both ends of the segment; a detour; an early stop; the other way.
INSERT INTO trips SELECT id, placed(line::geometry) FROM (VALUES
  (1, 'LINESTRING M(0 0 0,2000 0 200)'),
  (2, 'LINESTRING M(0 5 0,200 5 40,200 5 640,300 5 660,300 60 660,300 5 660,700 5 740,700 5 900,2000 5 1160)'),
  (3, 'LINESTRING M(0 -10 0,1000 -10 50,1000 -310 65,1400 -310 85,1400 -10 100,2000 -10 130)'),
  (4, 'LINESTRING M(0 0 0,620 0 62)'),
  (5, 'LINESTRING M(2000 -1 0,0 -1 200)')) given (id, line);
CREATE TABLE plans AS SELECT 1 AS id, placed('LINESTRING(0 0,2000 0)') AS geom;
CREATE TABLE segments AS SELECT 1 AS id, placed('LINESTRING(200 0,700 0)') AS geom;

SELECT answer('The most similar trips', 'CASE WHEN id = 1 THEN "similar" || '':'' || round(metres) END') ~ '2:60, 3:310, 4:1380';
SELECT answer('Deviation from a planned route', 'round(metres), round(1e4 * ST_Y(place::geometry))');
SELECT answer('Either direction', 'id');
-- Trip 3 misses 300 m: its detour of 400 m, less the leash at each end.
SELECT answer('The share of a route ridden', 'id, round(share::numeric, 1)');
-- Trip 1 goes alone for about 400 - 2 * 30 m, and trip 3 for about 1000 - 2 * 20.
SELECT answer('Where two rides part', 'abs(ST_X(place::geometry) - 13.4 - 1030 / 67910.0) < 5e-4, a_length BETWEEN 340 AND 400, b_length BETWEEN 960 AND 1060');
SELECT answer('A leaderboard for a segment', 'place, id, round(seconds)');
-- Trip 2 strays in the second tenth, trip 3 in the sixth and seventh, and trip 4 ends in the fourth.
SELECT answer('How many trips use each stretch', 'trips');

-- A warm-up, then laps of 160, 240 and 80 s from the far corner, then half a lap.
CREATE TABLE circuits AS SELECT 1 AS id, placed('LINESTRING(0 0,400 0,400 400,0 400,0 0)') AS geom;
INSERT INTO trips VALUES (102, placed('LINESTRING M(700 700 0,400 400 40,0 400 80,0 0 120,400 0 160,400 400 200,
  0 400 260,0 0 320,400 0 380,400 400 440,0 400 460,0 0 480,400 0 500,400 400 520,0 400 540,0 0 560)'));
SELECT answer('Laps of a circuit', 'lap, round(seconds)');

-- The stops start in the middle of the shape's third side, 5 m outside it.
CREATE TABLE shapes AS SELECT * FROM circuits;
CREATE TABLE stops AS
SELECT 1 AS shape_id, path[1] AS sequence, geom
FROM ST_DumpPoints(placed('LINESTRING(200 405,0 405,-5 200,0 -5,200 -5,400 -5,405 200,405 400)'));
SELECT answer('The stops of a loop', 'round(metres_along) || ''/'' || round(metres_off)');

-- The second run is half as fast, so it falls 20 s behind in each tenth.
TRUNCATE trips;
INSERT INTO trips SELECT id, ST_AddMeasure(placed(ST_Segmentize('LINESTRING(0 0,2000 0)'::geometry, 200)), 50 * id, 250 * id) FROM generate_series(1, 2) id;
SELECT answer('Time gap between two runs', 'round(behind)');
SELECT answer('Simplifying for a map tile', 'id, ST_NPoints(line)');

-- 21 trips, each 1.5 m beside the last: every other one goes.
TRUNCATE trips;
INSERT INTO trips SELECT id, placed(ST_Translate('LINESTRING(0 0,400 0)'::geometry, 0, id * 1.5)) FROM generate_series(0, 20) id;
SELECT answer('One simplified trip for each route', 'route, id, ST_NPoints(shape::geometry)');
SELECT answer('Removing duplicate trips', '1') IS NOT NULL;
SELECT array_agg(id ORDER BY id) FROM trips;

CREATE TABLE our_roads (id, geom) AS VALUES (1, 'LINESTRING(0 0,100 0)'::geometry), (2, 'LINESTRING(100 0,100 100)'), (3, 'LINESTRING(0 0,0 100)');
CREATE TABLE their_roads (id, geom) AS VALUES (7, 'LINESTRING(0 9,100 9)'::geometry), (8, 'LINESTRING(0 3,100 3)'), (9, 'LINESTRING(104 100,104 0)');
SELECT answer('Conflating two road networks', 'id, their_id, reversed, metres');

SET client_min_messages = warning;
DROP SCHEMA cookbook CASCADE;
