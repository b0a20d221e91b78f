\pset format unaligned
\pset tuples_only on
-- Parallel segments at these heights. With three points needed, 1 and 21 are cores, and 10 is noise.
-- The centres are 0, then 22, then 10.
CREATE TABLE heights AS
SELECT id, height, CASE height WHEN -1 THEN 'LINESTRING EMPTY' ELSE ST_MakeLine(ST_Point(0, height), ST_Point(5, height)) END AS geom
FROM unnest('{NULL,0,20,1,-1,10,21,2,22}'::float8[]) WITH ORDINALITY given (height, id);
SELECT height, frechet_cluster_dbscan(geom, 1, 1) OVER rows, frechet_cluster_dbscan(frechet_hierarchy(geom), eps => 1, minpoints => 3) OVER rows,
       frechet_cluster_kcenter(geom, 3) OVER rows, frechet_cluster_kcenter(geom::geography, 2) OVER rows,
       frechet_cluster_kcenter(geom, 1) OVER (PARTITION BY id % 2), frechet_cluster_dbscan(geom, NULL, 1) OVER rows
FROM heights WINDOW rows AS (ORDER BY id) ORDER BY id;

-- With one point needed, the clusters are the connected components of the join.
SET work_mem = '64kB';
WITH RECURSIVE linked AS (SELECT a.id AS p, b.id AS q FROM trips a JOIN trips b ON frechet_dwithin(a.geom, b.geom, 0.001)),
reached AS (SELECT p, q FROM linked UNION SELECT reached.p, linked.q FROM reached JOIN linked ON linked.p = reached.q),
components AS (SELECT p AS id, dense_rank() OVER (ORDER BY min(q)) - 1 AS component FROM reached GROUP BY p)
SELECT bool_and(component = cluster), count(DISTINCT cluster) BETWEEN 12 AND 40
FROM components JOIN (SELECT id, frechet_cluster_dbscan(track, 0.001, 1) OVER (ORDER BY id) AS cluster FROM trips) found USING (id);

SELECT outcome($$SELECT max(c) FROM (SELECT frechet_cluster_kcenter(ST_Point(0, 0, srid), 2) OVER () c FROM unnest('{4326,3857}'::int[]) srid) s$$);
