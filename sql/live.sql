-- The extension beside PostGIS's functions, other indexes, policies and rows that come and go.
\pset format unaligned
\pset tuples_only on
SET jit = off;
CREATE FUNCTION upright(x float8, srid integer DEFAULT 0) RETURNS geometry LANGUAGE sql IMMUTABLE
AS 'SELECT ST_MakeLine(ST_Point(x, 0, srid), ST_Point(x, 10, srid))';

-- Each of PostGIS's index-aware functions, with the column on either side.
CREATE TABLE roads AS SELECT ST_Force3D(upright(x / 16.0)) AS geom, upright(x / 16.0)::geography AS geog FROM generate_series(1, 400) x;
CREATE TABLE conditions AS
SELECT format('SELECT count(*) FROM roads WHERE %s(%s, %s%s)%s', proname, a, b, CASE WHEN proname ~ 'd(fully)?within' THEN ', 11' END,
              CASE WHEN prorettype <> 'boolean'::regtype THEN ' = 0' END) AS query, proname
FROM pg_proc, LATERAL (SELECT CASE WHEN proargtypes[0] = 'geometry'::regtype THEN 'geom' ELSE 'geog' END AS col) c,
     format('ST_Force3D(upright(5))::%s', proargtypes[0]::regtype) curve, LATERAL (VALUES (col, curve), (curve, col)) sides (a, b)
WHERE prosupport = 'postgis_index_supportfn'::regproc;
ALTER TABLE conditions ADD by_scan text;
UPDATE conditions SET by_scan = outcome(query);
CREATE INDEX roads_ours ON roads USING gist (geom gist_frechet_ops);
CREATE INDEX roads_ours_too ON roads USING gist (geog gist_frechet_ops);
ANALYZE roads;
SELECT count(*) > 40, bool_and(outcome(query) = by_scan AND by_scan ~ '^\d+$'), bool_or(plan(query) ~ 'roads_ours') FROM conditions;
SET enable_seqscan = off;
SELECT bool_and(outcome(query) = by_scan) FROM conditions;
CREATE INDEX roads_theirs ON roads USING gist (geom);
CREATE INDEX roads_theirs_too ON roads USING gist (geog);
CREATE INDEX roads_gin ON roads USING gin (geom gin_frechet_ops);
SELECT bool_and(outcome(query) = by_scan), bool_and(plan(query) ~ 'roads_theirs') FROM conditions WHERE proname IN ('st_intersects', 'st_dwithin', 'st_within');
-- With all three, frechet_dwithin takes gist_frechet_ops.
SELECT plan('SELECT FROM roads a JOIN roads b ON frechet_dwithin(a.geom, b.geom, 0.1)') ~ 'roads_ours',
       plan('SELECT FROM roads WHERE frechet_dwithin(geog, upright(5)::geography, 10)') ~ 'roads_ours_too';
RESET enable_seqscan;

-- A rolled-back row of another space: 1000, 1001 and 999 are nearest, and 995 to 1005 within 5.
CREATE TABLE changing (id integer, track frechet_hierarchy) WITH (autovacuum_enabled = off);
CREATE INDEX ON changing USING gist (track);
-- With no row to measure, no argument is wrong.
SET enable_seqscan = off;
SELECT count(*) FROM changing WHERE frechet_dwithin(track, 'POLYGON((0 0,1 0,0 1,0 0))', -1);
INSERT INTO changing SELECT x, upright(x) FROM generate_series(1, 2000) x;
BEGIN;
INSERT INTO changing VALUES (0, 'XYZ;LINESTRING(1 1 0,2 1 0)');
ROLLBACK;
\set found 'SELECT array(SELECT id FROM changing ORDER BY track <~> upright(x + 0.1) LIMIT 3), (SELECT count(*) FROM changing WHERE frechet_dwithin(track, upright(x), 5))'
:found FROM (VALUES (1000)) at (x);
-- Keys get short length words after this.
ALTER TABLE changing ALTER track SET STORAGE extended;
INSERT INTO changing SELECT x, upright(x) FROM generate_series(2001, 2200) x;
:found FROM (VALUES (2100)) at (x);
REINDEX TABLE changing;
:found FROM (VALUES (2100)) at (x);
RESET enable_seqscan;

-- Neither a policy's hidden row nor an index's expression gets in a reader's way.
CREATE FUNCTION private_span(integer) RETURNS int4range LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN int4range($1, $1 + 5); END';
REVOKE EXECUTE ON FUNCTION private_span FROM PUBLIC;
CREATE TABLE guarded AS SELECT x AS id, upright(x, 3857) AS geom FROM generate_series(1, 2000) x;
CREATE INDEX ON guarded USING gist (geom, private_span(id));
CREATE ROLE regress_reader;
GRANT SELECT ON guarded TO regress_reader;
SET ROLE regress_reader;
SELECT count(*) FROM guarded WHERE frechet_dwithin(geom, upright(50, 3857), 1);
RESET ROLE;
INSERT INTO guarded VALUES (0, upright(9e5, 27700)), (-1, 'POLYGON((0 0,1 0,0 1,0 0))');
CREATE INDEX ON guarded USING gist (geom gist_frechet_ops);
ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
CREATE POLICY own ON guarded USING (id > 0);
SET ROLE regress_reader;
SELECT array(SELECT id FROM guarded ORDER BY geom <~> upright(50.1, 3857) LIMIT 3);
SELECT array(SELECT id FROM guarded JOIN generate_series(1, 99) id USING (id) ORDER BY geom <~> upright(50.1, 3857) LIMIT 3);
RESET ROLE;
SELECT outcome('SELECT id FROM guarded WHERE id >= 0 ORDER BY geom <~> upright(50.1, 3857) LIMIT 1');
DROP OWNED BY regress_reader;
DROP ROLE regress_reader;

-- Planning reads no rows, so it takes no predicate locks.
CREATE TABLE stale AS
SELECT ST_QuantizeCoordinates(ST_Translate('SRID=4326;LINESTRING(13 52.1234567,13.011 52.1345678,13.023 52.1456789)'::geometry, k * 0.0013, 0), 3) AS geom
FROM generate_series(1, 200) k;
CREATE INDEX ON stale USING gist (geom);
ANALYZE stale;
SET enable_seqscan = off;
\set self_join 'SELECT count(*) FROM stale a JOIN stale b ON frechet_dwithin(a.geom, b.geom, 0.00001)'
BEGIN ISOLATION LEVEL SERIALIZABLE;
SELECT plan(:'self_join') ~ 'stale_geom_idx';
SELECT count(*) FROM pg_locks WHERE mode = 'SIReadLock' AND pid = pg_backend_pid();
COMMIT;
-- Each track finds itself, though its stored box is not its true one.
:self_join;
RESET enable_seqscan;

-- A long curve in memory that changes only in its middle is still seen to change.
SELECT array_agg(frechet_dwithin(ST_SetPoint(line, 2000, ST_Point(2000, height)), 'LINESTRING(0 0,4096 0)', 1.5) ORDER BY k)
FROM ST_Segmentize('LINESTRING(0 0,4096 0)'::geometry, 1) line, unnest('{1,2,0,3}'::float8[]) WITH ORDINALITY h (height, k);
