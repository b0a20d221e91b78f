-- Row estimates against true counts.
\pset format unaligned
\pset tuples_only on
SET jit = off;
SET max_parallel_workers_per_gather = 0;
SELECT setseed(0.7) \gset
-- Routes of very different popularity, ridden more and less exactly.
CREATE TABLE rides AS
SELECT id, geom, frechet_hierarchy(geom) AS track
FROM (SELECT id, floor(300 * random() ^ 3) AS route, 10 ^ (2 * random()) AS jitter FROM generate_series(1, 1200) id) drawn,
     LATERAL (SELECT ST_MakeLine(ST_Point(5000 * sin(route) + 500 * k * sin(7 * route) + jitter * random(),
                                          5000 * sin(2.3 * route) + 500 * k * cos(7 * route) + jitter * random()) ORDER BY k) AS geom
              FROM generate_series(0, 3) k) line;
CREATE INDEX ON rides USING gist (track);
ANALYZE rides;
CREATE FUNCTION estimated(query text) RETURNS float8 LANGUAGE sql AS $$ SELECT substring(plan(query) FROM 'Plan Rows: (\d+)')::float8 $$;
CREATE FUNCTION is_close(query text) RETURNS boolean LANGUAGE sql AS $$
  SELECT abs(ln(estimated(query) / greatest(outcome('SELECT count(*) FROM (' || query || ') found')::float8, 1))) < ln(4)
$$;

SELECT distance,
       is_close(format('SELECT FROM rides a JOIN rides b ON a.id < b.id AND frechet_dwithin(a.track, b.track, %s)', distance)),
       is_close(format('SELECT FROM rides a JOIN rides b ON frechet_dwithin(a.track, b.track, %s)', distance)),
       is_close(format('SELECT FROM rides a WHERE EXISTS (SELECT FROM rides b WHERE a.id <> b.id AND frechet_dwithin(a.track, b.track, %s))', distance))
FROM unnest('{1,10,100,3000}'::float8[]) distance;
-- The busiest route, and a place where nobody rides.
SELECT is_close($$SELECT FROM rides WHERE frechet_dwithin(track, 'LINESTRING(0 0,0 1500)', 100)$$),
       is_close($$SELECT FROM rides WHERE frechet_dwithin(track, 'LINESTRING(9e4 0,9e4 1500)', 100)$$);

-- Plain geometry has only PostGIS's histogram: estimates grow with the distance, and EXISTS keeps most rows.
\set pairs 'SELECT FROM rides a JOIN rides b ON frechet_dwithin(a.geom, b.geom, %s)'
SELECT estimated(format(:'pairs', 3000)) > 10 * estimated(format(:'pairs', 10)),
       is_close('SELECT FROM rides a WHERE EXISTS (SELECT FROM rides b WHERE a.id < b.id AND frechet_dwithin(a.geom, b.geom, 100))');
