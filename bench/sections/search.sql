-- Joins, nearest neighbours and clusters on the city tracks. peer_join is the peer's time in ms, or 0.
\set self_join 'SELECT count(*) FROM %1$s a JOIN %1$s b ON a.id < b.id AND frechet_dwithin(a.geom, b.geom, 0.002)'

CREATE TABLE found AS SELECT a.id AS a, b.id AS b FROM city_hierarchy a JOIN city_hierarchy b ON a.id < b.id AND frechet_dwithin(a.geom, b.geom, 0.002);
SELECT count(*) AS found, count(*) FILTER (WHERE found IS NULL OR join_pairs IS NULL) AS differing, count(join_pairs) > 0 AS has_reference
FROM found FULL JOIN join_pairs USING (a, b) \gset

WITH RECURSIVE linked AS (SELECT a, b FROM found UNION ALL SELECT b, a FROM found),
reached AS (SELECT id AS a, id AS b FROM city UNION SELECT reached.a, linked.b FROM reached JOIN linked ON linked.a = reached.b),
components AS (SELECT a AS id, dense_rank() OVER (ORDER BY min(b)) - 1 AS component FROM reached GROUP BY a)
SELECT CASE WHEN bool_and(component = cluster) THEN 'equal' ELSE 'DIFFER FROM' END AS components
FROM components JOIN (SELECT id, frechet_cluster_dbscan(geom, 0.002, 1) OVER (ORDER BY id) AS cluster FROM city) clusters USING (id) \gset

SELECT heading('Search', 'query', 'ms', 'compared');
SELECT unnest(ARRAY[
  cells('self-join at 0.002 on hierarchies', f(t[1]), format('%s pairs%s; %s times as fast as on geometry%s', :found,
        CASE WHEN :'has_reference' THEN format(', %s unlike the reference', :differing) END, f(t[2] / t[1]),
        CASE WHEN :peer_join > 0 THEN format('; %s of the peer''s %s ms in memory', f(t[1] / :peer_join), f(:peer_join)) END)),
  cells('the same on geometry', f(t[2]), NULL),
  cells('`frechet_cluster_dbscan(geom, 0.002, 1)`', f(t[3]), format('%s of that join; clusters %s its components', f(t[3] / t[2]), :'components'))])
FROM times(9, format(:'self_join', 'city_hierarchy'), format(:'self_join', 'city'),
           'SELECT max(c) FROM (SELECT frechet_cluster_dbscan(geom, 0.002, 1) OVER () c FROM city) s') t;

SELECT cells('`frechet_cluster_kcenter(geom, 20)`', f(t[1]), NULL)
FROM times(2, 'SELECT max(c) FROM (SELECT frechet_cluster_kcenter(geom, 20) OVER () c FROM city) s') t;

SELECT cells('building the hierarchies', f(t[1]), format('%s times copying the column; %s times the size of the coordinates', f(t[1] / t[2]),
  f((SELECT sum(pg_column_size(geom)) FROM city_hierarchy) / (SELECT sum(16.0 * ST_NPoints(geom)) FROM city))))
FROM times(2, 'CREATE TABLE copy AS SELECT id, frechet_hierarchy(geom) FROM city; DROP TABLE copy', 'CREATE TABLE copy AS SELECT * FROM city; DROP TABLE copy') t;

-- Round trips from one depot: ends and boxes tell them apart least.
SELECT setseed(0.3) \gset
CREATE TABLE depot AS
SELECT row_number() OVER ()::integer AS id, frechet_hierarchy(made_trip(route, 300)) AS geom
FROM (SELECT ST_MakeLine(ARRAY[ST_Point(13.4, 52.5), made_route(0.01 + 0 * k, 12), ST_Point(13.4, 52.5)]) AS route FROM generate_series(1, 600) k OFFSET 0) routes,
     generate_series(1, 10);
CREATE TABLE buses AS SELECT row_number() OVER (ORDER BY id)::integer AS id, frechet_hierarchy(geom) AS geom FROM shuttles;
CREATE INDEX ON depot USING gist (geom);
CREATE INDEX ON buses USING gist (geom);
VACUUM ANALYZE depot, buses;
CREATE VIEW searched (name, tracks, size, distance) AS
SELECT 'city, hierarchies', 'city_hierarchy', count(*), 0.002 FROM city UNION ALL SELECT 'city, geometry', 'city', count(*), 0.002 FROM city
UNION ALL SELECT 'shuttles', 'buses', count(*), 100 FROM buses UNION ALL SELECT 'round trips from one depot', 'depot', count(*), 0.001 FROM depot;

\set queries '(SELECT * FROM %1$s WHERE id %% %3$s = 7 LIMIT 20) q'
\set nearest 'SELECT count(n) FROM ' :queries ', LATERAL (SELECT id%4$s FROM %1$s ORDER BY %2$s LIMIT 10) n'
SELECT heading('Ten nearest neighbours, ms', 'table', 'scan', 'index', 'faster by', 'with their distances', 'faster by');
SELECT cells(name, f(t[1] / 20), f(t[2] / 20), f(t[1] / t[2]), f(t[3] / 20), f(t[1] / t[3]))
FROM searched, times(4, format(:'nearest', tracks, 'frechet_distance(geom, q.geom)', size / 40, ''), format(:'nearest', tracks, 'geom <~> q.geom', size / 40, ''),
                     format(:'nearest', tracks, 'geom <~> q.geom', size / 40, ', geom <~> q.geom')) t
WHERE size > 0;

SELECT heading('Self-joins of round trips', 'table', 'pairs', 'ms', 'times as fast as without the index');
SELECT cells(name, counted(indexed)::text, f(t[1]), f(t[2] / t[1]))
FROM searched, format('SELECT count(*) FROM %1$s a JOIN %1$s b ON a.id < b.id AND frechet_dwithin(a.geom, b.geom, %2$s)', tracks, distance) indexed,
     times(1, indexed, indexed || ' IS NOT DISTINCT FROM true') t
WHERE size > 0 AND name !~ 'city';

SELECT heading('Row estimates for self-joins of the hierarchies', 'distance', 'pairs', 'estimate', 'rows with a partner', 'estimate');
SELECT cells(distance::text, counted('SELECT count(*) ' || pairs)::text, estimated('SELECT ' || pairs)::text,
             counted('SELECT count(*) ' || partnered)::text, estimated('SELECT ' || partnered)::text)
FROM unnest('{0.0001,0.0005,0.002,0.01,0.05}'::numeric[]) distance, format('frechet_dwithin(a.geom, b.geom, %s)', distance) within,
     concat('FROM city_hierarchy a JOIN city_hierarchy b ON a.id < b.id AND ', within) pairs,
     concat('FROM city_hierarchy a WHERE EXISTS (SELECT FROM city_hierarchy b WHERE a.id <> b.id AND ', within, ')') partnered;
