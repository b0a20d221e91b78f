-- Tracks that agree only in part.
SET jit = off;
CREATE TEMP VIEW near AS SELECT x.geom AS a, y.geom AS b FROM near_pairs p JOIN city x ON x.id = p.a JOIN city y ON y.id = p.b;

SELECT heading('Coverage on near, times frechet_distance', 'distance', 'mean coverage', '`frechet_coverage`', '`frechet_covers`',
               '`frechet_similar`', '`frechet_diff`', 'rows a diff');
SELECT cells(r::text, f((SELECT avg(frechet_coverage(a, b, r)) FROM near)), f(t[2] / t[1]), f(t[3] / t[1]), f(t[4] / t[1]), f(t[5] / t[1]),
             f((SELECT avg((SELECT count(*) FROM frechet_diff(a, b, r))) FROM near)))
FROM unnest('{0.003,0.001,0.0001,0.00001,0.000001,0}'::float8[]) r,
     times(3, 'SELECT count(frechet_distance(a, b)) FROM near', format('SELECT count(frechet_coverage(a, b, %s)) FROM near', r),
           format('SELECT count(frechet_covers(a, b, %s)) FROM near', r), format('SELECT count(frechet_similar(a, b, %s)) FROM near', r),
           format('SELECT count(*) FROM near, frechet_diff(a, b, %s)', r)) t;

-- The second track of each pair is shifted aside for the middle tenth, so that no shortcut applies.
SELECT setseed(0.4) \gset
CREATE TEMP TABLE detours AS
SELECT size, similar_track(size) AS a,
       ST_MakeLine(ARRAY[ST_LineSubstring(b, 0, 0.45), ST_Translate(ST_LineSubstring(b, 0.45, 0.55), 0, 100), ST_LineSubstring(b, 0.55, 1)]) AS b
FROM unnest('{10000,100000,1000000}'::integer[]) size, similar_track(size) b;

SELECT heading('Coverage of two long tracks with a detour, at a distance of 5', 'call', 'vertices in each', 'ms', 'ns a vertex', 'bytes a vertex');
SELECT cells('`' || name || '`', size::text, f(t[1]), f(t[1] * 1e6 / (2 * size)), f(memory_for(query, 2 * size) / (2 * size)))
FROM unnest('{frechet_coverage,frechet_diff}'::text[]) name, detours,
     format('SELECT count(*) FROM detours, %s(a, b, 5) WHERE size = %s', name, size) query, times(2, query) t
ORDER BY name, size;

SELECT heading('The shuttles in routes, at 50 m', 'clustered by', 'ms', 'clusters', 'with one trip', 'trips in the largest ten', 'their sizes');
CREATE FUNCTION pg_temp.sizes(call text) RETURNS SETOF bigint LANGUAGE plpgsql AS $$
BEGIN
  RETURN QUERY EXECUTE format('SELECT count(*) FROM (SELECT %s OVER (ORDER BY id::integer) AS route FROM shuttles) s GROUP BY route ORDER BY 1 DESC', call);
END
$$;
SELECT cells('`' || call || '`', f(t[1]), cardinality(sizes)::text, cardinality(array_positions(sizes, 1))::text,
             (SELECT sum(size) FROM unnest(sizes[:10]) size)::text, array_to_string(sizes[:10], ', '))
FROM unnest(ARRAY['frechet_cluster_leader(geom, 50)', 'frechet_cluster_routes(geom, 50)', 'frechet_cluster_routes(geom, 50, 0.8)']) call,
     LATERAL (SELECT array(SELECT pg_temp.sizes(call)) AS sizes) found, times(3, format('SELECT pg_temp.sizes(%L)', call)) t
WHERE cardinality(sizes) > 0;
