-- What a user of release 0.1.0 might have, on top of the table trips. It must run on that release.
INSERT INTO trips VALUES (301, NULL), (302, 'SRID=4326;LINESTRING EMPTY');
ALTER TABLE trips ADD geog geography GENERATED ALWAYS AS (geom::geography) STORED,
  ADD plane frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(geom)) STORED,
  ADD earth frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(geom::geography)) STORED,
  ADD xyz frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(ST_Force3D(geom, id % 2 * 1e-4), use_z => true)) STORED;
CREATE INDEX trips_geom_index ON trips USING gist (geom gist_frechet_ops);
CREATE INDEX trips_geog_index ON trips USING gist (geog gist_frechet_ops);
CREATE INDEX trips_plane_index ON trips USING gist (plane);
CREATE INDEX trips_earth_index ON trips USING gist (earth);
CREATE INDEX trips_xyz_index ON trips USING gist (xyz);
CREATE INDEX trips_postgis_index ON trips USING gist (ST_Reverse(geom));

CREATE VIEW stored AS
SELECT id, md5(plane::text), md5(earth::geography::text) AS earth, md5(xyz::geometry::text) AS xyz FROM trips ORDER BY id;

CREATE VIEW searched AS
SELECT id, array(SELECT id FROM trips WHERE frechet_dwithin(geom, q.geom, 0.002) ORDER BY id) AS geom,
       array(SELECT id FROM trips WHERE frechet_dwithin(geog, q.geog, 150) ORDER BY id) AS geog,
       array(SELECT id FROM trips WHERE frechet_dwithin(earth, q.geog, 150) ORDER BY id) AS earth,
       array(SELECT id FROM trips WHERE frechet_dwithin_3d(xyz, q.xyz, 0.002) ORDER BY id) AS xyz,
       array(SELECT id FROM trips WHERE frechet_dwithin(ST_Reverse(geom), ST_Reverse(q.geom), 0.002) ORDER BY id) AS postgis,
       array(SELECT id FROM trips ORDER BY plane <~> q.plane LIMIT 5) AS nearest,
       array(SELECT round((earth <~> q.earth)::numeric, 4) FROM trips ORDER BY earth <~> q.earth LIMIT 5) AS metres
FROM trips q WHERE id % 10 = 0 ORDER BY id;

CREATE TABLE pair AS
SELECT 'LINESTRING Z(0 0 0,32 1 0,64 0 0)'::geometry AS a, 'LINESTRING Z(0 0 4,32 25 4,64 0 4)'::geometry AS b, 'LINESTRING(16 3,24 3)'::geometry AS pattern;
CREATE VIEW called (name, result) AS
SELECT name, result FROM pair, LATERAL (VALUES
  ('distance', frechet_distance(a, b)::text), ('3d', frechet_distance_3d(a, b)::text), ('bounds', frechet_bounds(a, b, 1)::text),
  ('ve', ve_frechet(a, b)::text), ('discrete', frechet_discrete(a, b)::text), ('weak', frechet_weak(a, b)::text),
  ('dtw', frechet_dtw(a, b)::text), ('sweep', frechet_sweep(a, b)::real::text), ('cdtw', (frechet_cdtw_bounds(a, b, splits => 1)).lower_bound::real::text),
  ('morphing', array(SELECT m FROM frechet_morphing(a, b, kind => 'discrete') m)::text), ('leash', frechet_leash(a, b)::text),
  ('svg', left(frechet_svg(a, b), 40)), ('best', (SELECT (distance::real, start_fraction::real, end_fraction::real) FROM frechet_best_match(a, pattern))::text),
  ('matches', array(SELECT distance::real FROM frechet_matches(a, pattern, 5))::text), ('hierarchy', frechet_hierarchy(a)::text),
  ('simplify', frechet_simplify(a, 2)::text), ('on earth', frechet_simplify(a::geography, 10, 'radial')::text),
  ('npoints', frechet_simplify_npoints(b, 2)::text), ('on earth', frechet_simplify_npoints(b::geography, 2)::text),
  ('line', frechet_line(a)::text), ('on earth', frechet_line(a::geography)::text)) calls (name, result)
UNION ALL SELECT 'clusters', array(SELECT (frechet_cluster_dbscan(earth, 100, 2) OVER (ORDER BY id), frechet_cluster_kcenter(plane, 5) OVER (ORDER BY id)) FROM trips)::text;

-- Release 0.1.0 keys these wrongly: rows that come after SET STORAGE, and shuffled round trips.
CREATE TABLE restored AS SELECT id, ST_MakeLine(ST_Point(id, 0), ST_Point(id, 10)) AS geom FROM generate_series(1, 2000) id;
CREATE INDEX restored_index ON restored USING gist (geom gist_frechet_ops);
ALTER TABLE restored ALTER geom SET STORAGE external;
INSERT INTO restored SELECT id, ST_MakeLine(ST_Point(id, 0), ST_Point(id, 10)) FROM generate_series(2001, 2300) id;
CREATE TABLE loops AS
SELECT id, ST_Translate('MULTILINESTRING((5 5,0 5),(0 0,5 0),(0 5,0 0),(5 0,5 5))'::geometry, 3 * id, 0) AS geom FROM generate_series(1, 500) id;
CREATE INDEX ON loops USING gist (geom gist_frechet_ops);
CREATE VIEW mended AS
SELECT x, array(SELECT id FROM restored WHERE frechet_dwithin(geom, line, 2) ORDER BY id) AS within,
       array(SELECT id FROM restored ORDER BY geom <~> line LIMIT 3) AS nearest,
       array(SELECT id FROM loops WHERE frechet_dwithin(geom, loop, 3) ORDER BY id) AS loops_within,
       array(SELECT id FROM loops ORDER BY geom <~> loop LIMIT 3) AS nearest_loops
FROM generate_series(10.1, 5300, 130) x, ST_MakeLine(ST_Point(x, 0), ST_Point(x, 10)) line,
     ST_Translate('LINESTRING(5 5,0 5,0 0,5 0,5 5)'::geometry, x, 0) loop;
