-- Joins, nearest neighbours and clusters on the city tracks. peer_joins has the peer's time in ms for each table, as JSON.
\set self_join 'SELECT count(*) FROM %1$s a JOIN %1$s b ON a.id < b.id AND frechet_dwithin(a.geom, b.geom, 0.002)'

CREATE FUNCTION against_peer(ms float8, peer_joins json, tracks text) RETURNS text LANGUAGE sql AS $$
  SELECT format('%s of the peer''s %s ms in memory', f(ms / peer), f(peer)) FROM CAST(peer_joins ->> tracks AS float8) peer WHERE peer > 0
$$;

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
        '; ' || against_peer(t[1], :'peer_joins', 'city_hierarchy'))),
  cells('the same on geometry', f(t[2]), NULL),
  cells('`frechet_cluster_dbscan(geom, 0.002, 1)`', f(t[3]), format('%s of that join; clusters %s its components', f(t[3] / t[2]), :'components'))])
FROM times(9, format(:'self_join', 'city_hierarchy'), format(:'self_join', 'city'),
           'SELECT max(c) FROM (SELECT frechet_cluster_dbscan(geom, 0.002, 1) OVER () c FROM city) s') t;

SELECT cells('`frechet_cluster_kcenter(geom, 20)`', f(t[1]), NULL)
FROM times(2, 'SELECT max(c) FROM (SELECT frechet_cluster_kcenter(geom, 20) OVER () c FROM city) s') t;

SELECT cells('building the hierarchies', f(t[1]), format('%s times copying the column; %s times the size of the coordinates', f(t[1] / t[2]),
  f((SELECT sum(pg_column_size(geom)) FROM city_hierarchy) / (SELECT sum(16.0 * ST_NPoints(geom)) FROM city))))
FROM times(2, 'CREATE TABLE copy AS SELECT id, frechet_hierarchy(geom) FROM city; DROP TABLE copy', 'CREATE TABLE copy AS SELECT * FROM city; DROP TABLE copy') t;

\set queries '(SELECT * FROM %1$s WHERE id %% %3$s = 7 LIMIT 20) q'
\set nearest 'SELECT count(n) FROM ' :queries ', LATERAL (SELECT id%4$s FROM %1$s ORDER BY %2$s LIMIT 10) n'
SELECT heading('Ten nearest neighbours, ms', 'table', 'scan', 'index', 'faster by', 'with their distances', 'faster by');
SELECT cells(name, f(t[1] / 20), f(t[2] / 20), f(t[1] / t[2]), f(t[3] / 20), f(t[1] / t[3]))
FROM searched, times(4, format(:'nearest', tracks, 'frechet_distance(geom, q.geom)', size / 40, ''), format(:'nearest', tracks, 'geom <~> q.geom', size / 40, ''),
                     format(:'nearest', tracks, 'geom <~> q.geom', size / 40, ', geom <~> q.geom')) t
WHERE size > 0;

SELECT heading('Self-joins of round trips', 'table', 'pairs', 'ms', 'times as fast as without the index', 'compared');
SELECT cells(name, counted(indexed)::text, f(t[1]), f(u[1] / t[1]), against_peer(t[1], :'peer_joins', tracks))
FROM searched, format('SELECT count(*) FROM %1$s a JOIN %1$s b ON a.id < b.id AND frechet_dwithin(a.geom, b.geom, %2$s)', tracks, distance) indexed,
     times(5, indexed) t, times(1, indexed || ' IS NOT DISTINCT FROM true') u
WHERE size > 0 AND name !~ 'city';

SELECT heading('Row estimates for self-joins of the hierarchies', 'distance', 'pairs', 'estimate', 'rows with a partner', 'estimate');
SELECT cells(distance::text, counted('SELECT count(*) ' || pairs)::text, estimated('SELECT ' || pairs)::text,
             counted('SELECT count(*) ' || partnered)::text, estimated('SELECT ' || partnered)::text)
FROM unnest('{0.0001,0.0005,0.002,0.01,0.05}'::numeric[]) distance, format('frechet_dwithin(a.geom, b.geom, %s)', distance) within,
     concat('FROM city_hierarchy a JOIN city_hierarchy b ON a.id < b.id AND ', within) pairs,
     concat('FROM city_hierarchy a WHERE EXISTS (SELECT FROM city_hierarchy b WHERE a.id <> b.id AND ', within, ')') partnered;
