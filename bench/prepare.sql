-- What the sections share, whichever data was loaded.
CREATE VIEW on_earth AS SELECT id, geom::geography FROM city WHERE ST_YMax(geom) <= 90;
CREATE TABLE city_geography AS SELECT * FROM on_earth WHERE id IN (SELECT a FROM near_pairs UNION SELECT b FROM near_pairs);
CREATE TABLE city_earth AS SELECT id, frechet_hierarchy(geom) AS geom FROM city_geography;
CREATE TABLE city_hierarchy AS SELECT id, frechet_hierarchy(geom) AS geom FROM city;
ALTER TABLE city_geography ADD PRIMARY KEY (id);
ALTER TABLE city_earth ADD PRIMARY KEY (id);
ALTER TABLE city_hierarchy ADD PRIMARY KEY (id);
CREATE INDEX ON city USING gist (geom gist_frechet_ops);
CREATE INDEX ON city_hierarchy USING gist (geom);

CREATE TABLE added_tracks (name text, geom geometry);
CREATE VIEW tracks AS
SELECT 'c' || id AS name, geom FROM city UNION ALL SELECT 'f' || id, geom FROM flights
UNION ALL SELECT 'l' || id, geom FROM long UNION ALL SELECT * FROM added_tracks;

CREATE VIEW named_pairs AS
SELECT 'near' AS name, 'c' || a AS a, 'c' || b AS b, frechet, ve, discrete FROM near_pairs
UNION ALL SELECT 'random', 'c' || a, 'c' || b, frechet, ve, discrete FROM random_pairs
UNION ALL SELECT 'pigeons', 'f' || a, 'f' || b, frechet, ve, discrete FROM pigeons_pairs
UNION ALL SELECT 'long', 'l1', 'l2', NULL, NULL, NULL;

VACUUM ANALYZE;

-- A query that makes a call, in which @ stands for the two curves, on the first pairs of a set.
CREATE FUNCTION on_pairs(pairs text, tracks text, call text, most integer DEFAULT 100000) RETURNS text LANGUAGE sql AS $$
  SELECT format('SELECT count(%s) FROM (SELECT * FROM %s LIMIT %s) p JOIN %s x ON x.id = p.a JOIN %4$s y ON y.id = p.b',
                replace(call, '@', 'x.geom, y.geom'), pairs, most, tracks)
$$;
CREATE VIEW sets (name, pairs, tracks, size) AS
SELECT 'near', 'near_pairs', 'city', count(*) FROM near_pairs UNION ALL SELECT 'pigeons', 'pigeons_pairs', 'flights', count(*) FROM pigeons_pairs;
