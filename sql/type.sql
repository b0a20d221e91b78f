-- frechet_hierarchy as a type like the built-in ones.
\pset format unaligned
\pset tuples_only on
SET client_min_messages = warning;
CREATE TABLE different (track frechet_hierarchy);
INSERT INTO different VALUES ('LINESTRING(0 0,1 1)'), ('LINESTRING(1 1,0 0)'), ('SRID=4326;LINESTRING(0 0,1 1)'), ('GEOGRAPHY;LINESTRING(0 0,1 1)'),
  ('MULTILINESTRING((0 0,1 1))'), ('LINESTRING Z(0 0 0,1 1 0)'), ('XYZ;LINESTRING Z(0 0 0,1 1 0)'), ('LINESTRING M(0 0 0,1 1 0)'), ('POINT EMPTY'), ('LINESTRING EMPTY');
INSERT INTO different SELECT track FROM trips WHERE id <= 10;
CREATE VIEW twice AS SELECT track FROM different UNION ALL SELECT track::text::frechet_hierarchy FROM different;
-- 20 values, by sorting and by hashing; of their 400 pairs, 20 are equal and 190 in order.
SET enable_hashagg = off;
SELECT count(*) FROM (SELECT DISTINCT * FROM twice) found;
RESET enable_hashagg;
SET enable_sort = off;
SELECT count(*) FROM (SELECT DISTINCT * FROM twice) found;
RESET enable_sort;
SELECT sum((a.track = b.track)::integer), sum((a.track <> b.track)::integer), sum((a.track < b.track)::integer), sum((a.track >= b.track)::integer),
       bool_and((a.track <= b.track) = (b.track >= a.track) AND (a.track > b.track) = (b.track < a.track))
FROM different a, different b;
SELECT count(*) FROM (SELECT * FROM trips UNION SELECT * FROM trips) found;
SELECT a IS DISTINCT FROM b FROM trips a, trips b WHERE a.id = 1 AND b.id <= 2 ORDER BY b.id;
-- A value stored in format 1 equals one built now.
CREATE FUNCTION as_stored(bytea) RETURNS frechet_hierarchy LANGUAGE internal AS 'byteasend';
CREATE TEMP TABLE old_values (name text, bytes bytea);
\copy old_values FROM 'test/format_1.tsv'
SELECT bool_and(old = new AND frechet_hierarchy_hash(old) = frechet_hierarchy_hash(new))
FROM old_values, as_stored(bytes) old, CAST(old::text AS frechet_hierarchy) new;

CREATE TABLE declared (earth frechet_hierarchy(Geography, 4326), plane frechet_hierarchy(geometry), xyz frechet_hierarchy(xyz, 0));
SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'declared'::regclass AND attnum > 0 ORDER BY attnum;
INSERT INTO declared VALUES ('POINT(1 2)'::geography, 'SRID=3857;POINT(1 2)'::geometry, 'XYZ;POINT(1 2 3)');
\set VERBOSITY terse
INSERT INTO declared (earth) VALUES ('SRID=4326;POINT(1 2)'::geometry);
INSERT INTO declared (earth) VALUES ('SRID=4269;POINT(1 2)'::geography);
UPDATE declared SET plane = xyz;
COPY declared (xyz) FROM stdin;
XYZ;SRID=3857;POINT(1 2 3)
\.
SELECT count(*) FROM declared;
SELECT left(outcome('NULL::frechet_hierarchy(' || modifier || ')'), 100) FROM unnest(ARRAY['linestring', 'xyz, -1', 'xyz, 1.5', 'xyz, 1, 2']) modifier;

-- EWKB is geometry, as in PostGIS; a planar hierarchy stays planar through text.
SELECT pg_typeof(frechet_simplify(wkb, 1)), ST_AsText(frechet_simplify(wkb, 1)), frechet_distance(wkb, wkb)
FROM ST_AsEWKB('LINESTRING(0 0,100 0.5,200 0)'::geometry) wkb;
SELECT outcome($$frechet_hierarchy('POINT(0 0)')::frechet_curve::text::frechet_curve <~> 'POINT(0 0)'::geography$$);

-- Parts in any order: a stop, a spur, round trips, and a cut at the 180th meridian or a pole.
SELECT ST_AsText(frechet_hierarchy(parts)::geometry) = ST_AsText(parts::geometry), parts <~> line FROM (VALUES
  ('MULTILINESTRING((1 0,2 0),(0 0,1 0),(1 0,1 0))', 'LINESTRING(0 0,2 0)'),
  ('MULTILINESTRING((1 0,2 0),(0 0,1 0),(1 0,1 1,1 0))', 'LINESTRING(0 0,1 0,1 1,1 0,2 0)'),
  ('MULTILINESTRING((5 5,0 5),(0 0,5 0),(0 5,0 0),(5 0,5 5))', 'LINESTRING(5 5,0 5,0 0,5 0,5 5)'),
  ('MULTILINESTRING((0 0,1 1),(0 0,-1 1,0 0),(1 1,1 0,0 0))', 'LINESTRING(0 0,1 1,1 0,0 0,-1 1,0 0)')) given (parts, line);
SELECT parts::geography <~> line < 1e-6 FROM (VALUES
  ('MULTILINESTRING((179.5 -17,180 -17),(-180 -17,-179.5 -17))', 'LINESTRING(179.5 -17,180 -17,-179.5 -17)'),
  ('MULTILINESTRING((-180 -17,-179.5 -17),(179.5 -17,180 -17))', 'LINESTRING(179.5 -17,180 -17,-179.5 -17)'),
  ('MULTILINESTRING((0 89.9,0 90),(90 90,90 89.9))', 'LINESTRING(0 89.9,0 90,90 89.9)')) given (parts, line);
SELECT ST_Collect(ST_MakeLine(ST_Point(k, 0), ST_Point(k + 1, 0)) ORDER BY k * 7 % 20000) <~> 'LINESTRING(0 1,20000 1)' FROM generate_series(0, 19999) k;
-- Two spurs could be taken in either order; a fork, or a loop apart from the line, in none.
SELECT outcome(format($$%L <~> 'POINT(0 0)'$$, parts)) FROM unnest(ARRAY[
  'MULTILINESTRING((1 0,2 0),(0 0,1 0),(1 0,1 1,1 0),(1 0,1 -1,1 0))', 'MULTILINESTRING((0 0,1 0),(0 0,0 1))',
  'MULTILINESTRING((0 0,1 0),(5 5,6 6,5 5))', 'MULTILINESTRING((0 0,0 0),(5 5,5 5))',
  'MULTIPOLYGON(EMPTY)', 'GEOMETRYCOLLECTION(MULTICURVE(EMPTY),MULTIPOLYGON(EMPTY,EMPTY))', 'MULTIPOLYGON(EMPTY,((0 0,1 0,0 1,0 0)))']) parts;
