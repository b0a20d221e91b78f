-- The tables of the section "search", and what a peer must decide to join them.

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

INSERT INTO added_tracks SELECT 'depot' || id, geom::geometry FROM depot UNION ALL SELECT 'buses' || id, ST_Force2D(geom::geometry) FROM buses;

-- The pairs whose end points and boxes allow the distance.
CREATE TABLE join_candidates (name text, a text, b text, distance float8);
SELECT format('INSERT INTO join_candidates SELECT %1$L, %2$L || a.id, %2$L || b.id, %3$s
               FROM %1$I a JOIN %1$I b ON a.id < b.id AND b.geom <~@ frechet_make_probe(a.geom, %3$s)',
              tracks, replace(tracks, 'city_hierarchy', 'c'), distance)
FROM searched WHERE tracks <> 'city' \gexec
