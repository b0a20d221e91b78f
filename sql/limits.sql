\pset format unaligned
\pset tuples_only on
SELECT current_setting('frechet.max_memory') FROM frechet_distance('POINT(0 0)', 'POINT(0 0)');
SELECT setseed(0.4) \gset
CREATE TABLE clouds AS
SELECT ST_MakeLine(ST_Point(random(), random())) AS a, ST_MakeLine(ST_Point(random(), random())) AS b FROM generate_series(1, 60000);

SET frechet.max_memory = '1MB';
SELECT DISTINCT replace(o, 'argument a: ', '') FROM outcomes('(SELECT a FROM clouds)', '(SELECT b FROM clouds)') o;
SELECT DISTINCT left(outcome('SELECT ' || call || ' FROM clouds'), 5)
FROM unnest(ARRAY['frechet_simplify(a, 1)', 'frechet_simplify_npoints(a, 9)', 'frechet_hierarchy(a)', 'frechet_line(a)',
                  'frechet_cluster_dbscan(a, 1, 1) OVER ()', 'frechet_cluster_kcenter(a, 1) OVER ()']) call;
SELECT 'POINT(0 0)' <~> 'POINT(3 4)';
RESET frechet.max_memory;

SELECT outcome($$frechet_sweep('LINESTRING(0 0,1 0)', 'LINESTRING(0 0,1 1)', 24)$$);
SELECT outcome($$frechet_cdtw_bounds('LINESTRING(0 0,1 0)', 'LINESTRING(0 0,1 1)', 2147483647)$$);
-- 600 edges of 10,000 km.
SELECT outcome($$(SELECT ST_MakeLine(ST_Point(90 * (k % 2), 0)) FROM generate_series(0, 600) k)::geography <~> 'POINT(0 0)'$$);

-- Each of these would run for minutes.
SET statement_timeout = '200ms';
SELECT frechet_dtw(a, b) FROM clouds;
SELECT frechet_sweep(a, b) FROM clouds;
SELECT count(*) FROM clouds, frechet_morphing(a, ST_Translate(b, 0.5, 0), 've');
