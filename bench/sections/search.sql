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

\set nearest 'SELECT count(*) FROM (SELECT * FROM %1$s WHERE id %% 150 = 7 LIMIT 20) q, LATERAL (SELECT id FROM %1$s ORDER BY %2$s LIMIT 10) n'
SELECT cells('10 nearest neighbours on ' || kind, f(t[1] / 20), format('%s times as fast as a sequential scan', f(t[2] / t[1])))
FROM (VALUES ('hierarchies', 'city_hierarchy'), ('geometry', 'city')) kinds (kind, tracks),
     times(2, format(:'nearest', tracks, 'geom <~> q.geom'), format(:'nearest', tracks, 'frechet_distance(geom, q.geom)')) t;

SELECT cells('building the hierarchies', f(t[1]), format('%s times copying the column; %s times the size of the coordinates', f(t[1] / t[2]),
  f((SELECT sum(pg_column_size(geom)) FROM city_hierarchy) / (SELECT sum(16.0 * ST_NPoints(geom)) FROM city))))
FROM times(2, 'CREATE TABLE copy AS SELECT id, frechet_hierarchy(geom) FROM city; DROP TABLE copy', 'CREATE TABLE copy AS SELECT * FROM city; DROP TABLE copy') t;
