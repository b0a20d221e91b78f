-- Simplification, cleaning and placing points. A table whose data is missing has no rows.
SET jit = off;
SET max_parallel_workers_per_gather = 0;

CREATE FUNCTION pg_temp.checked(tracks text, call text, error text, tolerance float8, OUT vertices bigint, OUT broken bigint) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('SELECT sum(ST_NPoints(s::geometry)), count(*) FILTER (WHERE %s(geom, s) > %s) FROM %s, %s s', error, tolerance, tracks, call)
  INTO vertices, broken;
END
$$;
CREATE FUNCTION pg_temp.on_all(tracks text, call text) RETURNS text LANGUAGE sql AS $$
  SELECT format('SELECT count(%s) FROM %s', call, tracks)
$$;
CREATE FUNCTION pg_temp.distance_3d(a geometry, b geometry) RETURNS float8 LANGUAGE sql AS 'SELECT frechet_distance_3d(a, b)';
-- In earth-centred XYZ, with arcs cut short enough to be straight.
CREATE FUNCTION pg_temp.distance_3d(a geography, b geography) RETURNS float8 LANGUAGE sql AS $$
  SELECT frechet_distance_3d(ST_Transform(ST_SetSRID(ST_Segmentize(a, 1000)::geometry, 4979), 4978),
                             ST_Transform(ST_SetSRID(ST_Segmentize(b, 1000)::geometry, 4979), 4978))
$$;

CREATE TEMP TABLE timed_earth AS SELECT geom::geography FROM timed WHERE ST_YMax(geom) <= 90;
CREATE TEMP TABLE aircraft_earth AS SELECT geom::geography FROM aircraft;
CREATE TEMP TABLE aircraft_xyz AS SELECT ST_Transform(ST_SetSRID(geom, 4326), 32632) AS geom FROM aircraft;

SELECT heading('Each method of simplification', 'tracks', 'function', 'tolerance', 'method', 'ms', 'times `''greedy''`', 'vertices kept',
               'more than `''optimal''`', 'tracks over the tolerance');
WITH sets (place, label, tracks, name, tolerance, present) AS (VALUES
  (1, 'city', 'city', 'frechet_simplify', 0.0002, true),
  (2, 'timed', 'timed', 'frechet_simplify', 0.0002, EXISTS (SELECT FROM timed)),
  (3, 'timed, geography', 'timed_earth', 'frechet_simplify', 20, EXISTS (SELECT FROM timed)),
  (4, 'aircraft', 'aircraft', 'frechet_simplify', 0.001, EXISTS (SELECT FROM aircraft)),
  (5, 'aircraft, geography', 'aircraft_earth', 'frechet_simplify', 100, EXISTS (SELECT FROM aircraft)),
  (6, 'aircraft, projected', 'aircraft_xyz', 'frechet_simplify_3d', 100, EXISTS (SELECT FROM aircraft)),
  (7, 'aircraft, geography', 'aircraft_earth', 'frechet_simplify_3d', 100, EXISTS (SELECT FROM aircraft))
), runs AS MATERIALIZED (
  SELECT sets.*, vertices, broken, (times(CASE method WHEN 'optimal' THEN 1 ELSE 2 END, pg_temp.on_all(tracks, call)))[1] AS ms
  FROM (SELECT * FROM sets, unnest('{greedy,optimal,extract,radial,timed}'::text[]) WITH ORDINALITY methods (method, step)
        WHERE present AND (tracks, method) <> ('city', 'timed') OFFSET 0) sets,
       format('%s(geom, %s, %L)', name, tolerance, method) call,
       pg_temp.checked(tracks, call, CASE WHEN name ~ '3d' THEN 'pg_temp.distance_3d' WHEN method = 'timed' THEN 'frechet_synchronous' ELSE 'frechet_distance' END, tolerance)
)
SELECT cells(label, '`' || name || '`', tolerance::text, '`''' || method || '''`', f(ms), f(ms / first_value(ms) OVER same_set), vertices::text,
             round(100.0 * vertices / min(vertices) OVER (PARTITION BY place) - 100, 1) || '%', broken::text)
FROM runs WINDOW same_set AS (PARTITION BY place ORDER BY step) ORDER BY place, step;

CREATE TEMP TABLE areas AS SELECT ST_Buffer(ST_Simplify(geom, 0.0002), 0.001, 32) AS geom FROM (SELECT geom FROM city ORDER BY id LIMIT 300) few;
SELECT heading('Simplifying 300 buffered tracks at 0.0002', 'call', 'ms', 'vertices kept');
SELECT cells('`ST_Simplify`', f(t[1]), sum(ST_NPoints(ST_Simplify(geom, 0.0002)))::text) || E'\n' ||
       cells('`frechet_simplify_parts`', f(t[2]), sum(ST_NPoints(frechet_simplify_parts(geom, 0.0002)))::text)
FROM times(5, pg_temp.on_all('areas', 'ST_Simplify(geom, 0.0002)'), pg_temp.on_all('areas', 'frechet_simplify_parts(geom, 0.0002)')) t, areas
GROUP BY t;

-- Recordings of one fix a second, 10 apart when they move.
SELECT setseed(0.4) \gset
CREATE TEMP TABLE recordings AS
SELECT kind, size, ST_MakeLine(ST_MakePointM(CASE kind
         WHEN 'a spike in every ten fixes' THEN 10 * k + CASE WHEN random() < 0.1 THEN 1e9 * random() ELSE 0 END
         WHEN 'always too fast' THEN 100 * k
         WHEN 'stays of 5,000 fixes' THEN 10 * (k / 10000 * 5000 + least(k % 10000, 5000)) + 20 * random()
       END, 20 * random(), k) ORDER BY k) AS geom
FROM unnest(ARRAY['a spike in every ten fixes', 'always too fast', 'stays of 5,000 fixes']) kind, unnest('{20000,200000}'::integer[]) size, generate_series(1, size) k
GROUP BY kind, size;
SELECT heading('Cleaning, ns a vertex', 'tracks', 'vertices a track', '`ST_Length`', '`frechet_despike`', '`frechet_split`');
SELECT cells(label, (vertices / tracks)::text, f(1e6 * t[1] / vertices), f(1e6 * t[2] / vertices), f(1e6 * t[3] / vertices))
FROM (SELECT 'timed' AS label, format('timed WHERE (ST_NPoints(geom) > 5000) = %L', ST_NPoints(geom) > 5000) AS source, 0.0005 AS unit,
             count(*) AS tracks, sum(ST_NPoints(geom)) AS vertices FROM timed GROUP BY 2
      UNION ALL SELECT kind, format('recordings WHERE kind = %L AND size = %s', kind, size), 30, 1, size FROM recordings) sets,
     times(3, pg_temp.on_all(source, 'ST_Length(geom)'), pg_temp.on_all(source, format('frechet_despike(geom, %s)', unit)),
           pg_temp.on_all(source, format('(SELECT count(*) FROM frechet_split(geom, 300, %s, 300))', unit))) t
ORDER BY label <> 'timed', label, vertices / tracks;

CREATE TEMP TABLE transit AS
SELECT 'brussels' AS feed, shapes.geom AS shape, stops.geom AS stops FROM brussels shapes JOIN brussels_stops stops USING (id)
UNION ALL SELECT 'saopaulo', shapes.geom, stops.geom FROM saopaulo shapes JOIN saopaulo_stops stops USING (id);
CREATE TEMP VIEW placed AS
SELECT feed, array(SELECT ST_LineLocatePoint(shape, geom) FROM ST_Dump(stops) ORDER BY path) AS nearest,
       array(SELECT fraction FROM frechet_locate(shape, stops) ORDER BY point) AS in_order,
       array(SELECT distance FROM frechet_locate(shape::geography, stops::geography)) AS metres
FROM transit;
CREATE FUNCTION pg_temp.out_of_order(fractions float8[]) RETURNS boolean LANGUAGE sql AS $$
  SELECT fractions <> array(SELECT unnest(fractions) ORDER BY 1)
$$;
SELECT heading('Placing stops on shapes', 'feed', 'trips', 'out of order by `ST_LineLocatePoint`', 'ms', 'out of order by `frechet_locate`', 'ms', 'its mean distance, m');
SELECT cells(feed, trips::text, by_nearest::text, f(t[1]), by_order::text, f(t[2]), f(metres))
FROM (SELECT feed, count(*) AS trips, count(*) FILTER (WHERE pg_temp.out_of_order(nearest)) AS by_nearest,
             count(*) FILTER (WHERE pg_temp.out_of_order(in_order)) AS by_order, avg((SELECT avg(m) FROM unnest(metres) m)) AS metres
      FROM placed GROUP BY feed) feeds, format('placed WHERE feed = %L', feed) source,
     times(5, pg_temp.on_all(source, 'nearest'), pg_temp.on_all(source, 'in_order')) t
ORDER BY feed;
