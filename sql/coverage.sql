\pset format unaligned
\pset tuples_only on
-- A road of 100, and a ride of 160 that leaves it from 40 to 60.
\set road '''LINESTRING(0 0,100 0)'''
\set ride '''LINESTRING M (0 0 0,40 0 40,40 30 70,60 30 90,60 0 120,100 0 160)'''

-- Within 2, the road counts for 2 more at each end of the gap, and so does the ride: 84 of 100 and of 160.
SELECT r, frechet_coverage(:ride, :road, r), frechet_coverage(track => :road, pattern => :ride, distance => r), frechet_similarity(:ride, :road, r)
FROM unnest('{0,2,30,Infinity}'::float8[]) r;
SELECT frechet_covers(:ride, :road, 0, 0.8), frechet_covers(:ride, :road, 0, share => 0.81), frechet_covers(:ride, :road, 2),
       frechet_similar(:ride, :road, 0, 0.5), frechet_similar(:ride, :road, 0, 0.51), frechet_similar(:road, 'POINT(500 0)', 1, 0);

-- The wrong way counts only for the 4 that one point has within 2. A second lap needs a second lap.
SELECT frechet_coverage('LINESTRING(100 0,0 0)', :road, 2) BETWEEN 0.026 AND 0.04,
       frechet_coverage('LINESTRING(0 0,9 0,9 9,0 9,0 0)', 'LINESTRING(0 0,9 0,9 9,0 9,0 0,9 0,9 9,0 9,0 0)', 0);

-- Points, EMPTY and NULL.
SELECT frechet_coverage(:road, 'POINT(50 1)', 1), frechet_coverage(:road, 'LINESTRING(50 2,50 2)', 1), frechet_coverage('POINT(50 0)', :road, 10),
       frechet_coverage(:road, 'LINESTRING EMPTY', 1), frechet_similarity('POINT EMPTY', :road, 1), frechet_covers(:road, 'POINT EMPTY', 1, 0),
       frechet_similar('POINT EMPTY', :road, 1, 0), frechet_similar(:road, :road, NULL), frechet_diff_svg(:road, 'POINT EMPTY', 1),
       (SELECT count(*) FROM frechet_diff('POINT EMPTY', :road, 1));

-- Lengths are in the track's space: a climb of 30 after 70 on the level, and a degree of the equator's two.
SELECT frechet_coverage(frechet_hierarchy('LINESTRING(0 0 0,70 0 0)'::geometry, use_z), frechet_hierarchy('LINESTRING(0 0 0,70 0 0,70 0 30)'::geometry, use_z), 0)
FROM unnest('{f,t}'::boolean[]) use_z;
SELECT round(frechet_coverage('LINESTRING(179.5 0,-179.5 0)'::geography, 'LINESTRING(179 0,-179 0)'::geography, 0.1)::numeric, 5);
SELECT shared, round(a_length), round(b_length), ST_AsText(b_part, 3), ST_SRID(b_part)
FROM frechet_diff('LINESTRING(179.5 0,-179.5 0)'::geography, 'LINESTRING(179 0,-179 0)'::geography, 0.1);

-- The diff. A shared stretch of 40 does not count if 41 is asked for.
SELECT least_length, step, shared, a_start, a_end, round(b_start::numeric, 9), round(b_end::numeric, 9), round(a_length), round(b_length),
       ST_AsText(a_part, 9), ST_AsText(b_part, 9), frechet_dwithin(a_part, b_part, 0)
FROM unnest('{0,41}'::float8[]) least_length, frechet_diff(:ride, :road, 0, min_length => least_length);
SELECT step, shared, a_start, a_end, b_start, b_end FROM frechet_diff(:ride, :road, 30);
SELECT r, shared, a_start, a_end, ST_AsText(a_part), ST_AsText(b_part) FROM unnest('{4,5}'::float8[]) r, frechet_diff('POINT(0 0)', 'POINT(3 4)', r);
SELECT substring(frechet_diff_svg(:ride, :road, 0) FROM 'Shared[^<]*');

SELECT outcome(format(call, :'road', :'road')) FROM unnest(ARRAY['frechet_coverage(%s, %s, -1)', 'frechet_similar(%s, %s, ''NaN'')',
  'frechet_covers(%s, %s, 1, 90)', 'frechet_similar(%s, %s, 1, -0.1)', 'frechet_diff(%s, %s, 1, -1)', 'frechet_diff_svg(%s, %s, 1, ''NaN'')',
  'frechet_covers(%s, ST_SetSRID(%s::geometry, 3857), 1)', 'frechet_cluster_routes(%s, 1, 2) OVER ()']) call;

-- On recordings: hierarchies change nothing, the predicates are the values, and shared parts are near.
SELECT bool_and(frechet_coverage(a_track, b_track, r) = covered AND frechet_similarity(a_track, b, r) = alike),
       bool_and(frechet_covers(a_track, b_track, r) = (covered >= 0.9) AND frechet_similar(a_track, b_track, r, 0.7) = (alike >= 0.7)),
       bool_and(covered = 1 OR NOT frechet_contains(a, b, r)), count(*) FILTER (WHERE alike BETWEEN 0.1 AND 0.9) > 20
FROM pairs, unnest('{0.00003,0.0003}'::float8[]) r, frechet_coverage(a, b, r) covered, frechet_similarity(a, b, r) alike;
SELECT bool_and(NOT shared OR frechet_dwithin(a_part::geography, b_part::geography, 10)),
       bool_and(abs(a_length - ST_Length(a_part::geography)) < 0.01),
       bool_and(ST_HausdorffDistance(b_part, frechet_substring(b::geography, b_start, b_end)) < 1e-9), count(*) > 100
FROM pairs, frechet_diff(a::geography, b::geography, 10);

-- Parallel lines a unit apart make no chain. The last has a spike, which only routes forgive.
SELECT id, frechet_cluster_leader(geom, 1) OVER rows, frechet_cluster_leader(frechet_hierarchy(geom), distance => 2) OVER rows,
       frechet_cluster_routes(geom, 1.5) OVER rows, frechet_cluster_routes(geom, 1.5, share => 1) OVER rows,
       frechet_cluster_routes(geom, 0, 0) OVER rows, frechet_cluster_routes(geom, 1, NULL) OVER rows
FROM unnest(ARRAY[NULL, :road, ST_Translate(:road, 0, 1), ST_Translate(:road, 0, 2), 'LINESTRING EMPTY', ST_Translate(:road, 0, 3),
                  ST_Translate(:road, 0, 1), 'LINESTRING(0 0,50 0,50 -4,50 0,100 0)']::geometry[]) WITH ORDINALITY given (geom, id)
WINDOW rows AS (ORDER BY id);

-- Each row is with the first leader that it is like.
WITH clustered AS (
  SELECT id, track, frechet_cluster_leader(track, 0.001) OVER rows AS near, frechet_cluster_routes(track, 0.0005, 0.8) OVER rows AS route
  FROM trips WINDOW rows AS (ORDER BY id))
SELECT bool_and(near = (SELECT min(near) FROM (SELECT DISTINCT ON (near) * FROM clustered ORDER BY near, id) leader
                        WHERE frechet_dwithin(leader.track, member.track, 0.001))),
       bool_and(route = (SELECT min(route) FROM (SELECT DISTINCT ON (route) * FROM clustered ORDER BY route, id) leader
                         WHERE frechet_similarity(leader.track, member.track, 0.0005) >= 0.8)),
       max(route) BETWEEN 11 AND max(near) - 1
FROM clustered member;
