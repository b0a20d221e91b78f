\pset format unaligned
\pset tuples_only on
CREATE TABLE originals (geom geometry);
INSERT INTO originals VALUES
  ('SRID=3857;LINESTRING ZM (0 0 1 2,0 0 1 2,1 1 3 4)'), ('LINESTRING M (0 0 1,-0 1 2)'), ('POINT Z (1 2 3)'),
  ('MULTILINESTRING((2 0,3 0),(0 0,1 0,1 0),(1 0,2 0))'), ('MULTILINESTRING M ((0 0 1,1 0 2),(1 0 3,2 0 4))'),
  ('GEOMETRYCOLLECTION(POINT EMPTY,MULTILINESTRING((0 0,1 1)))'), ('SRID=4326;POINT EMPTY'), ('TIN EMPTY'),
  ('LINESTRING Z EMPTY'), ('01020000000100000000000000000000000000000000000000');
INSERT INTO originals SELECT geom FROM trips;
SELECT bool_and(frechet_hierarchy(geom)::geometry::text = geom::text),
       bool_and(geom::frechet_hierarchy::text::frechet_hierarchy::geometry::text = geom::text)
FROM originals;
SELECT bool_and(frechet_hierarchy(geom::geography)::geography::text = geom::geography::text) FROM trips;

-- Text carries the space and the curve, and nothing else.
SELECT given::frechet_hierarchy FROM unnest(ARRAY['POINT(1 2)', 'SRID=3857;POINT(1 2)', 'geography;POINT(1 2)', 'XYZ;POINT Z (1 2 0)',
  '0101000000000000000000F03F0000000000000040']) given;
SELECT outcome(quote_literal(given) || '::frechet_hierarchy') FROM unnest(ARRAY['GEOGRAPHY;POINT(0 91)', 'XYZ;POINT(0 0)', 'TRIANGLE((0 0,1 0,0 1,0 0))']) given;
SELECT frechet_hierarchy(frechet_hierarchy('POINT Z (0 0 0)'), use_z => true) <~> 'POINT Z (0 0 2)';
SELECT outcome($$frechet_hierarchy('POINT Z (0 0 0)', true) <~> frechet_hierarchy('POINT Z (0 0 0)')$$);

CREATE FUNCTION from_stored(bytea) RETURNS frechet_hierarchy LANGUAGE internal AS 'byteasend';
CREATE FUNCTION stored(frechet_hierarchy) RETURNS bytea LANGUAGE internal AS 'byteasend';

-- Values in stored format 1. Every later release must read these very bytes: never change them.
CREATE TABLE format_1 (name text, bytes bytea);
\copy format_1 FROM 'test/format_1.tsv'
CREATE VIEW parabola AS SELECT ST_SetSRID(ST_MakeLine(ST_Point(k, k * k / 64.0) ORDER BY k), 3857) AS geom FROM generate_series(0, 69) k;
SELECT name, ST_AsEWKT(from_stored(bytes)::geometry), from_stored(bytes) <~> from_stored(bytes) FROM format_1 WHERE name <> 'parabola';
SELECT ST_AsEWKB(h::geometry) = ST_AsEWKB(geom), frechet_dwithin(h, ST_Translate(geom, 0, 1), 2),
       frechet_dwithin(h, ST_MakeLine(ST_StartPoint(geom), ST_EndPoint(geom)), 5),
       geom <~> frechet_simplify(h, 1, 'extract') <= 1, ST_NPoints(frechet_simplify(h, 1, 'extract')) < 10
FROM format_1, from_stored(bytes) h, parabola WHERE name = 'parabola';
-- One degree of the equator is 111319.49 m.
SELECT round((from_stored(bytes) <~> 'POINT(0 0)')::numeric, 1) FROM format_1 WHERE name = 'earth';

-- Damage anywhere is an error, and so is a later format.
SELECT DISTINCT left(outcome(format('from_stored(%L)::geometry', damaged)), 5)
FROM format_1, generate_series(0, length(bytes) - 1) at,
     unnest(ARRAY[set_byte(bytes, at, get_byte(bytes, at) # 16), substr(bytes, 1, at)]) damaged;
SELECT outcome(format('from_stored(%L)::geometry', set_byte(bytes, 0, 130))) FROM format_1 WHERE name = 'earth';

-- A long value is read in slices: a decision touches a few pages of its 4 MB.
CREATE TABLE long AS
SELECT geom, frechet_hierarchy(geom) AS track
FROM (SELECT ST_MakeLine(ST_Point(k, 1000 * sin(k / 5000.0)) ORDER BY k) AS geom FROM generate_series(1, 200000) k) wave;
CREATE FUNCTION pages_read(query text) RETURNS integer LANGUAGE plpgsql AS $$
DECLARE
  result json;
BEGIN
  EXECUTE query;
  EXECUTE 'EXPLAIN (ANALYZE, BUFFERS, FORMAT json) ' || query INTO result;
  RETURN (result -> 0 -> 'Plan' ->> 'Shared Hit Blocks')::integer + (result -> 0 -> 'Plan' ->> 'Shared Read Blocks')::integer;
END
$$;
SELECT pg_column_size(track) < 1.4 * 16 * 200000, ST_AsEWKB(track::geometry) = ST_AsEWKB(geom),
       pages_read('SELECT track::geometry FROM long') > 400,
       pages_read($$SELECT frechet_dwithin(track, 'LINESTRING(0 0,200000 0)', 2000) FROM long$$) < 10,
       pages_read('SELECT frechet_simplify(track, 50) FROM long') < 30
FROM long;

-- A column that was set to be compressed works all the same.
CREATE TABLE squeezed (track frechet_hierarchy);
ALTER TABLE squeezed ALTER track SET STORAGE extended;
INSERT INTO squeezed SELECT ST_Segmentize('LINESTRING(0 0,4096 0)'::geometry, step) FROM unnest('{1,32}'::float8[]) step;
SELECT pg_column_size(track) < 16 * ST_NPoints(track::geometry), track <~> 'LINESTRING(0 1,4096 1)' FROM squeezed;
