-- The other measures, beside frechet_distance on the same rows.
SET jit = off;
CREATE TEMP TABLE measured (name text, a geometry, b geometry);
ALTER TABLE measured ALTER a SET STORAGE external, ALTER b SET STORAGE external;
INSERT INTO measured SELECT 'near', x.geom, y.geom FROM near_pairs JOIN city x ON x.id = a JOIN city y ON y.id = b;
-- Near pairs that take the same time, and timed tracks beside their simplifications.
INSERT INTO measured SELECT 'near, timed', ST_AddMeasure(a, 0, 1), ST_AddMeasure(b, 0, 1) FROM measured;
INSERT INTO measured SELECT 'timed', geom, frechet_simplify(geom, 0.0001) FROM timed;
-- Near pairs that end near their starts, as loops, the second begun a third of the way round.
INSERT INTO measured
SELECT 'round trips', ST_AddPoint(a, ST_StartPoint(a)), ST_AddPoint(turned, ST_StartPoint(turned))
FROM measured, ST_MakeLine(ST_LineSubstring(b, 0.3, 1), ST_LineSubstring(b, 0, 0.3)) turned
WHERE name = 'near' AND ST_Distance(ST_StartPoint(a), ST_EndPoint(a)) < 0.1 * ST_Length(a);
INSERT INTO measured
SELECT 'laps', ST_AddPoint(x.geom, ST_StartPoint(x.geom)), ST_AddPoint(y.geom, ST_StartPoint(y.geom))
FROM receivers x JOIN receivers y ON x.id < y.id AND x.geom && y.geom;
CREATE INDEX ON measured (name);
ANALYZE measured;

SELECT heading('More measures', 'call', 'set', 'pairs', 'µs a pair', 'times `frechet_distance`');
SELECT cells('`' || call || '`', name, size::text, f(1000 * t[1] / size), f(t[1] / t[2]))
FROM (VALUES ('frechet_mean_gap', 'near'), ('frechet_hausdorff', 'near'), ('frechet_weak', 'near'), ('frechet_dtw', 'near'),
             ('frechet_synchronous', 'near, timed'), ('frechet_synchronous', 'timed'),
             ('frechet_cyclic', 'round trips'), ('frechet_cyclic', 'laps'), ('frechet_align', 'round trips'), ('frechet_align', 'laps')) calls (call, name),
     LATERAL (SELECT count(*) AS size FROM measured m WHERE m.name = calls.name) counted,
     format('(a, b)) FROM measured WHERE name = %L', name) rest,
     times(3, 'SELECT count(' || call || rest, 'SELECT count(frechet_distance' || rest) t
WHERE size > 0;

SELECT heading('The mean gap on near', 'largest change from added vertices, %', 'largest excess over `frechet_sweep`, %');
SELECT cells(round(100 * max(abs(frechet_mean_gap(ST_Segmentize(a, 0.0001), b) / gap - 1))::numeric, 2)::text,
             round(100 * max(gap * (ST_Length(a) + ST_Length(b)) / sweep - 1)::numeric, 2)::text)
FROM (SELECT a, b, frechet_mean_gap(a, b) AS gap, CASE WHEN row_number() OVER () % 20 = 0 THEN nullif(frechet_sweep(a, b, 1), 0) END AS sweep
      FROM measured WHERE name = 'near') gaps
WHERE gap > 1e-12;

-- Two tracks that stand still with jitter, then go round a block in opposite senses.
INSERT INTO measured
SELECT 'jitter', ST_MakeLine(ST_MakeLine(ST_Point(sin(i * 1.7), sin(i * 2.3)) ORDER BY i), 'LINESTRING(100 0,150 50,200 0,150 -50,100 0)'::geometry),
       ST_MakeLine(ST_MakeLine(ST_Point(sin(i * 1.1), sin(i * 2.9)) ORDER BY i), 'LINESTRING(100 0,150 -50,200 0,150 50,100 0)'::geometry)
FROM generate_series(1, 3000) i;
SELECT heading('frechet_weak after a long stop', 'ms', 'times `frechet_distance`');
SELECT cells(f(t[1]), f(t[1] / t[2]))
FROM times(3, $$SELECT frechet_weak(a, b) FROM measured WHERE name = 'jitter'$$, $$SELECT frechet_distance(a, b) FROM measured WHERE name = 'jitter'$$) t;

SELECT heading('Sums on two flights of one edge each, New York to London', 'call', 'ms');
SELECT cells('`' || call || '`', f(t[1]))
FROM unnest('{frechet_sweep,frechet_mean_gap}'::text[]) call,
     times(2, format($$SELECT %s('LINESTRING(-73.78 40.64,-0.46 51.47)'::geography, 'LINESTRING(-73.7 40.4,-0.6 51.2)')$$, call)) t;

CREATE TEMP TABLE shuttle_routes AS
SELECT * FROM (SELECT *, count(*) OVER (PARTITION BY route) AS trips
               FROM (SELECT geom, frechet_cluster_routes(geom, 100) OVER (ORDER BY id) AS route FROM shuttles) clustered) counted
WHERE trips >= 10;
SELECT heading('frechet_average of the shuttle routes with 10 trips or more', 'routes', 'trips', 'ms a trip',
               'median gap to the average, m', 'to another trip, m');
SELECT cells(count(DISTINCT route)::text, count(*)::text,
             f((times(2, 'SELECT frechet_average(geom) FROM shuttle_routes GROUP BY route'))[1] / nullif(count(*), 0)),
             f(percentile_cont(0.5) WITHIN GROUP (ORDER BY frechet_mean_gap(geom, middle))),
             f(percentile_cont(0.5) WITHIN GROUP (ORDER BY frechet_mean_gap(geom, other))))
FROM (SELECT *, lag(geom) OVER (PARTITION BY route) AS other FROM shuttle_routes) trips
JOIN (SELECT route, frechet_average(geom) AS middle FROM shuttle_routes GROUP BY route) averages USING (route);
DROP TABLE measured, shuttle_routes;
