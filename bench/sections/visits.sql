-- The GIN index, on the city tracks in metres.
CREATE TABLE visited AS SELECT id, frechet_hierarchy(geom) AS track FROM on_earth;
CREATE INDEX ON visited USING gist (track);
SELECT (times(1, 'CREATE INDEX visited_gin ON visited USING gin (track)'))[1] AS build \gset
VACUUM ANALYZE visited;
-- The middle kilometre of some tracks, without its jitter.
CREATE TABLE kilometres AS
SELECT frechet_simplify(ST_LineSubstring(geom::geometry, 0.5 - 500 / metres, 0.5 + 500 / metres)::geography, 10) AS segment
FROM on_earth, ST_Length(geom) metres WHERE id % 100 = 3 AND metres > 2000 ORDER BY id LIMIT 20;

\set containing 'SELECT count(*) FROM kilometres JOIN visited ON frechet_contains(track, segment, 50)'
\set self_join 'SELECT count(*) FROM visited a JOIN visited b ON a.id < b.id AND frechet_%s(a.track, b.track, 100)'
SELECT heading('The GIN index, in metres', 'query', 'ms', 'compared');
SELECT cells('tracks that contain a segment of 1 km within 50 m', f(t[1] / 20),
             format('%s rows; %s times as fast as a scan with `frechet_matches`, %s with `frechet_contains`', f(counted(:'containing') / 20.0), f(t[2] / t[1]), f(t[3] / t[1])))
FROM times(2, :'containing', 'SELECT count(*) FROM kilometres, LATERAL (SELECT FROM visited WHERE EXISTS (SELECT FROM frechet_matches(track, segment, 50)) OFFSET 0) found',
           :'containing' || ' IS NOT DISTINCT FROM true') t;
SELECT cells('self-join with `frechet_similar` at 100 m', f(t[1]),
             format('%s pairs; %s times that with `frechet_dwithin`, which finds %s', counted(format(:'self_join', 'similar')), f(t[1] / t[2]), counted(format(:'self_join', 'dwithin'))))
FROM times(3, format(:'self_join', 'similar'), format(:'self_join', 'dwithin')) t;
SELECT cells('building the index', f(:build), format('%s of the table''s size', f(pg_relation_size('visited_gin')::float8 / pg_table_size('visited'))));
