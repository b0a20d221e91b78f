-- Against PostGIS's discrete distance, on every fifth pair, since it takes so long. From GEOS 3.14 on
-- one long pair can take minutes, so only the short pairs are tried there.
SET jit = off;
CREATE TABLE short_pairs AS
SELECT p.* FROM near_pairs p JOIN city x ON x.id = a JOIN city y ON y.id = b WHERE ST_NPoints(x.geom)::bigint * ST_NPoints(y.geom) <= 100000;
CREATE VIEW tried AS
SELECT 'near, short' AS name, 'short_pairs' AS pairs, 'city' AS tracks UNION ALL
SELECT name, pairs, tracks FROM sets WHERE substring(postgis_geos_version() FROM '^3\.(\d+)')::integer < 14;
SELECT heading(format('Against ST_FrechetDistance on GEOS %s, µs a pair', substring(postgis_geos_version() FROM '^\d+\.\d+')),
               'set', 'fetching the rows', '`ST_FrechetDistance`', '`frechet_distance`', 'faster by', '`frechet_discrete`', 'faster by', '`ve_frechet`');
SELECT cells(name, f(us * t[1]), f(us * slow[1]), f(us * t[2]), f(slow[1] / t[2]), f(us * t[3]), f(slow[1] / t[3]), f(us * t[4]))
FROM tried, format('(SELECT * FROM %s WHERE (a + b) %% 5 = 0) fifths', pairs) fifths, CAST(1000.0 / counted('SELECT count(*) FROM ' || fifths) AS float8) us,
     times(1, on_pairs(fifths, tracks, 'ST_FrechetDistance(@)')) slow,
     times(5, on_pairs(fifths, tracks, 'ST_MemSize(ST_SetSRID(x.geom, 0)) + ST_MemSize(ST_SetSRID(y.geom, 0))'),
           on_pairs(fifths, tracks, 'frechet_distance(@)'), on_pairs(fifths, tracks, 'frechet_discrete(@)'), on_pairs(fifths, tracks, 've_frechet(@)')) t;
