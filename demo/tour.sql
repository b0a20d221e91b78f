-- The demo's queries, on the table `loaded`. Variables: planar (boolean), distance (or empty), svg.
\pset footer off

CREATE VIEW checked AS
SELECT *, ST_XMin(geom) >= -180 AND ST_XMax(geom) <= 180 AND ST_YMin(geom) >= -90 AND ST_YMax(geom) <= 90 AS on_earth
FROM loaded WHERE NOT ST_IsEmpty(geom);

SELECT :planar OR count(*) FILTER (WHERE on_earth) < 0.9 * count(*) AS planar FROM checked \gset
\if :planar
  \set space geometry
  \set unit units
  \set digits 6
  SELECT coalesce(nullif(:'distance', '')::float8, round(percentile_disc(0.5) WITHIN GROUP (ORDER BY ST_Length(geom))::numeric / 20, 6))
    AS distance FROM checked \gset
  \echo Coordinates are taken as planar, and distances are in their units.
\else
  \set space geography
  \set unit metres
  \set digits 1
  SELECT coalesce(nullif(:'distance', '')::float8, 100) AS distance \gset
  \echo Coordinates are taken as longitude and latitude, and distances are in metres.
\endif

CREATE TABLE trips AS
SELECT id, name, frechet_hierarchy(geom:::space) AS track FROM checked WHERE on_earth OR :'planar';
ALTER TABLE trips ADD PRIMARY KEY (id);
CREATE INDEX ON trips USING gist (track);
ANALYZE trips;

SELECT count(*) AS tracks, sum(ST_NPoints(track::geometry)) AS vertices FROM trips;
SELECT count(*) > (SELECT count(*) FROM trips) AS some_left_out FROM loaded \gset
\if :some_left_out
  \echo Left out:
  SELECT name, CASE WHEN geom IS NULL OR ST_IsEmpty(geom) THEN 'empty' ELSE 'not longitude and latitude' END AS reason
  FROM loaded WHERE id NOT IN (SELECT id FROM trips) ORDER BY id;
\endif
SELECT count(*) < 2 AS too_few, min(id) AS first FROM trips \gset
\if :too_few
  \echo Comparing takes at least two tracks.
  \quit
\endif
SELECT id AS second FROM trips WHERE id <> :first ORDER BY track <~> (SELECT track FROM trips WHERE id = :first), id LIMIT 1 \gset

\set ECHO queries
\echo '\nWhich pairs are alike? An indexed join:\n'
SELECT a.name, b.name AS alike, round((a.track <~> b.track)::numeric, :digits) AS :unit, count(*) OVER () AS pairs
FROM trips a JOIN trips b ON a.id < b.id AND frechet_dwithin(a.track, b.track, :distance)
ORDER BY 3, a.id, b.id LIMIT 5;

\echo 'Which are like the first track? Its nearest neighbours, from the index:\n'
SELECT name, round((track <~> (SELECT track FROM trips WHERE id = :first))::numeric, :digits) AS :unit
FROM trips WHERE id <> :first
ORDER BY track <~> (SELECT track FROM trips WHERE id = :first) LIMIT 5;

\echo 'How far is it from its nearest? The discrete distance, which PostGIS has, only sees vertices:\n'
SELECT round(frechet_distance(a.track, b.track)::numeric, :digits) AS continuous,
       round(frechet_discrete(a.track, b.track)::numeric, :digits) AS discrete,
       ST_AsText(ST_Force2D(frechet_leash(a.track, b.track)), 5) AS longest_leash
FROM trips a, trips b WHERE a.id = :first AND b.id = :second;

\echo 'Which are the same route? The largest clusters:\n'
SELECT route, count(*) AS trips, min(name) AS example
FROM (SELECT name, frechet_cluster_dbscan(track, :distance, 1) OVER (ORDER BY id) AS route FROM trips) clustered
GROUP BY route ORDER BY trips DESC, route LIMIT 3;

\echo 'Where do two tracks part? Two that share half their way or more, but not all:\n'
\set ECHO none
-- If no two tracks do, the first and its nearest neighbour stand in.
(SELECT a.id AS one, b.id AS other, frechet_similarity(a.track, b.track, :distance) AS similarity
 FROM (SELECT * FROM trips ORDER BY id LIMIT 50) a JOIN trips b ON a.id < b.id
 WHERE frechet_similar(a.track, b.track, :distance, 0.5) AND NOT frechet_similar(a.track, b.track, :distance))
UNION ALL SELECT :first, :second, 2
ORDER BY similarity, one, other LIMIT 1 \gset
\set ECHO queries
SELECT step, shared, round(a_length::numeric, :digits) AS a_length, round(b_length::numeric, :digits) AS b_length,
       ST_AsText(ST_Force2D(ST_StartPoint(a_part)), 5) AS a_from
FROM trips a, trips b, frechet_diff(a.track, b.track, :distance, min_length => 2 * :distance)
WHERE a.id = :one AND b.id = :other LIMIT 9;

\echo 'How many vertices keep every track within a tenth of that distance?\n'
SELECT sum(ST_NPoints(frechet_simplify(track, :distance / 10.0))) AS vertices FROM trips;
\set ECHO none

SELECT frechet_svg(a.track, b.track) AS picture FROM trips a, trips b WHERE a.id = :first AND b.id = :second \gset
\out :svg
\qecho :picture
\out

SELECT frechet_diff_svg(a.track, b.track, :distance, 2 * :distance) AS picture, regexp_replace(:'svg', '(\.svg)?$', '-diff.svg') AS diff_svg
FROM trips a, trips b WHERE a.id = :one AND b.id = :other \gset
\out :diff_svg
\qecho :picture
\out
