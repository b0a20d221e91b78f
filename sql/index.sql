\pset format unaligned
\pset tuples_only on
SET jit = off;
-- Short tracks on a grid, so that there are many ties and many rows exactly at the distance.
SELECT setseed(0.2) \gset
CREATE TABLE source AS
SELECT id, CASE WHEN id % 97 = 0 THEN NULL WHEN id % 89 = 0 THEN 'SRID=4326;LINESTRING EMPTY'
           ELSE (SELECT ST_SetSRID(ST_MakeLine(ST_MakePoint((id % 20 + 0 * k + floor(3 * random())) / 64, (id / 20 % 20 + floor(3 * random())) / 64,
                                                            floor(2 * random()) / 64)), 4326) FROM generate_series(0, 1 + id % 3) k) END AS geom
FROM generate_series(1, 2400) id;
CREATE TABLE spaces (name text, curve text, operator_class text, distance float8);
INSERT INTO spaces VALUES
  ('on_geometry', 'geom', 'gist_frechet_ops', 2 / 64.0), ('on_geography', 'geom::geography', 'gist_frechet_ops', 3000),
  ('on_hierarchy', 'frechet_hierarchy(geom)', '', 2 / 64.0), ('on_earth', 'frechet_hierarchy(geom::geography)', '', 3000),
  ('on_xyz', 'frechet_hierarchy(geom, true)', '', 2 / 64.0),
  ('postgis_geometry', 'geom', '', 2 / 64.0), ('postgis_geography', 'geom::geography', '', 3000);

-- Half of the rows are there when the index is built; the others come, go and change afterwards.
DO $$
DECLARE
  s spaces;
BEGIN
  FOR s IN SELECT * FROM spaces LOOP
    EXECUTE format('CREATE TABLE %1$s AS SELECT id, %2$s AS track FROM source WHERE id %% 2 = 0;
      CREATE INDEX %1$s_gist ON %1$s USING gist (track %3$s);
      INSERT INTO %1$s SELECT id, %2$s FROM source WHERE id %% 2 = 1;
      DELETE FROM %1$s WHERE id %% 11 = 0;
      UPDATE %1$s t SET track = %2$s FROM source s WHERE s.id = t.id + 7 AND t.id %% 5 = 0;
      CREATE TABLE %1$s_plain AS SELECT * FROM %1$s', s.name, s.curve, s.operator_class);
  END LOOP;
END
$$;
VACUUM ANALYZE on_geometry, on_geography, on_hierarchy, on_earth, on_xyz, postgis_geometry, postgis_geography;

-- Whether the plan has the index, and the rows are those of the table that has none.
CREATE FUNCTION agrees(name text, distance float8, template text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
  queries CONSTANT text := format('(SELECT * FROM %s_plain WHERE id %% 89 IN (0, 8, 50)) q', name);
  indexed CONSTANT text := format(template, queries, name, distance);
  same boolean;
BEGIN
  EXECUTE format('SELECT indexed = plain AND cardinality(plain) > 100
                  FROM (SELECT array_agg(r::text ORDER BY r::text) AS indexed FROM (%s) r) i,
                       (SELECT array_agg(r::text ORDER BY r::text) AS plain FROM (%s) r) p',
                 indexed, format(template, queries, name || '_plain', distance)) INTO same;
  RETURN same AND plan(indexed) LIKE '%' || name || '_gist%';
END
$$;

SELECT name,
       agrees(name, distance, 'SELECT q.id, t.id FROM %s JOIN %s t ON frechet_dwithin(t.track, q.track, %s)'),
       agrees(name, distance, 'SELECT q.id, t.id FROM %s, LATERAL (SELECT id FROM %s WHERE frechet_dwithin(q.track, track, %s) OFFSET 0) t'),
       name LIKE 'postgis%' OR agrees(name, 0, 'SELECT q.id, t.* FROM %s, LATERAL (SELECT q.track <~> track FROM %s ORDER BY 1 LIMIT 7) t')
FROM spaces;

-- A plain curve or a bare literal is taken in the space of the rows.
SELECT agrees('on_xyz', 2 / 64.0, 'SELECT q.id, t.id FROM %s JOIN %s t ON frechet_dwithin(t.track, q.track::geometry, %s)'),
       agrees('on_xyz', 0, 'SELECT q.id, t.* FROM %s, LATERAL (SELECT track <~> q.track::geometry FROM %s ORDER BY 1 LIMIT 7) t'),
       agrees('on_earth', 3000, 'SELECT q.id, t.id FROM %s JOIN %s t ON frechet_dwithin(t.track, q.track::geometry::text, %s)'),
       agrees('postgis_geography', 3000, 'SELECT q.id, t.id FROM %s JOIN %s t ON frechet_dwithin(t.track, frechet_hierarchy(q.track), %s)'),
       agrees('on_geometry', 2 / 64.0, 'SELECT q.id, t.id FROM %s JOIN %s t ON frechet_dwithin_3d(t.track, q.track, %s)');

-- A whole ordered scan ends with the empty and the NULL rows.
SET enable_seqscan = off;
SELECT array(SELECT track <~> 'SRID=4326;POINT(0 0)' FROM on_hierarchy ORDER BY 1) =
       array(SELECT track <~> 'SRID=4326;POINT(0 0)' FROM on_hierarchy_plain ORDER BY 1);
RESET enable_seqscan;

SET plan_cache_mode = force_generic_plan;
PREPARE range AS SELECT count(*) FROM on_hierarchy WHERE frechet_dwithin(track, $1, $2);
PREPARE nearest AS SELECT id FROM on_geometry ORDER BY track <~> $1 LIMIT $2;
SELECT plan($$EXECUTE range('POINT(0 0)', 1)$$) LIKE '%on_hierarchy_gist%', plan($$EXECUTE nearest('POINT(0 0)', 1)$$) LIKE '%on_geometry_gist%';
EXECUTE range('POINT EMPTY', 1);
EXECUTE range(NULL, 1);

-- Another SRID is an error through the index, as it is without.
SELECT outcome($$SELECT count(*) FROM on_geometry WHERE frechet_dwithin(track, 'SRID=3857;POINT(1e6 1e6)', 1)$$);
INSERT INTO on_hierarchy VALUES (0, 'SRID=3857;POINT(1e6 1e6)');
SELECT outcome($$SELECT count(*) FROM on_hierarchy WHERE frechet_dwithin(track, 'SRID=4326;POINT(0 0)', 0.01)$$);
SELECT outcome($$SELECT id FROM on_hierarchy ORDER BY track <~> 'SRID=4326;POINT(0 0)' LIMIT 1$$);
-- The same through PostGIS's index, once the column declares its SRID.
ALTER TABLE postgis_geometry ALTER track TYPE geometry(GeometryZ, 4326) USING ST_Force3D(track);
ANALYZE postgis_geometry;
SELECT outcome($$SELECT count(*) FROM postgis_geometry WHERE frechet_dwithin(track, 'SRID=3857;POINT(1e6 1e6)', 1)$$);
SELECT outcome($$SELECT count(*) FROM on_geometry WHERE frechet_dwithin(track, 'SRID=4326;POINT(0 0)', -1)$$);

-- Coordinates that floats cannot hold.
CREATE TABLE extreme AS SELECT ST_Point(sign * 10::float8 ^ k, 0) AS track FROM generate_series(-300, 300) k, unnest('{-1,1}'::float8[]) sign;
CREATE INDEX ON extreme USING gist (track gist_frechet_ops);
INSERT INTO extreme SELECT * FROM extreme;
SET enable_seqscan = off;
SELECT count(*) FROM extreme a JOIN extreme b ON frechet_dwithin(a.track, b.track, abs(ST_X(a.track)) / 2);
RESET enable_seqscan;

SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
\set self_join 'SELECT count(*) FROM on_geometry a JOIN on_geometry b ON frechet_dwithin(a.track, b.track, 0.02)'
:self_join \gset parallel_
SELECT plan(:'self_join') ~ 'Gather.*on_geometry_gist';
SET max_parallel_workers_per_gather = 0;
:self_join \gset
SELECT :count = :parallel_count AND :count > 2000;

SELECT opcname, amvalidate(oid) FROM pg_opclass WHERE opcname LIKE '%frechet_ops' ORDER BY 1;
