\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.passes(track frechet_curve, pattern frechet_curve, distance float8, slack float8 DEFAULT 0, circuit boolean DEFAULT false)
RETURNS text LANGUAGE sql AS $$
  SELECT coalesce(string_agg(concat_ws(' ', round(start_index::numeric, 2) || '-' || round(end_index::numeric, 2),
                                       round(elapsed::numeric, 1) || 's', nullif(round(unmatched), 0) || 'm'), ', ' ORDER BY pass), 'none')
  FROM frechet_passes(track, pattern, distance, slack, circuit)
$$;

-- Parts: a wait keeps its two times, and an arc crosses the 180th meridian north of its ends.
SELECT ST_AsEWKT(frechet_substring('SRID=3857;LINESTRING M(0 0 0,10 0 10,10 0 600,20 0 610)', a, b))
FROM (VALUES (1, 4), (1.5, 2), (2, 3), (2, 2), (4, 4), (2.5, 3.5), (1.25, 1.5)) v (a, b);
SELECT near(tand(ST_Y(middle)), tand(60) / cosd(10)), round(abs(ST_X(middle))), ST_SRID(middle)
FROM frechet_substring('LINESTRING(170 60,-170 60)'::geography, 1.5, 1.5) middle;
SELECT outcome(format('ST_AsText(frechet_substring(%L, %L, %L))', line, a, b))
FROM (VALUES ('POINT(1 2)', '1', '1'), ('LINESTRING EMPTY', '1', '2'), ('LINESTRING(0 0,1 1)', '0.5', '2'), ('LINESTRING(0 0,1 1)', '1', 'NaN'),
             ('LINESTRING(0 0,1 1)', '1', '2.5'), ('LINESTRING(0 0,1 1)', '2', '1')) v (line, a, b);
-- On the earth an index names the point that a fraction of the degrees does not.
SELECT max(ST_Distance(a_point::geography, frechet_substring(a, a_index, a_index)::geography)) < 1e-6
FROM CAST('LINESTRING(0 60,1 60,1 61)' AS geography) a, frechet_morphing(a, a);

SELECT array_agg(frechet_contains('LINESTRING(0 0,100 0)', 'LINESTRING(10 1,20 1)', d)), array_agg(frechet_contains('LINESTRING(0 0,100 0)', 'LINESTRING(20 0,10 0)', 5 * d))
FROM unnest('{0,0.999,1,Infinity}'::float8[]) d;
SELECT frechet_contains('LINESTRING EMPTY', 'POINT(0 0)', 1), pg_temp.passes('POINT(0 0)', 'LINESTRING EMPTY', 1);
SELECT outcome($$pg_temp.passes('POINT(0 0)', 'POINT(0 0)', 1, -1)$$), outcome($$frechet_contains('POINT(0 0)', 'POINT(0 0)', 'NaN')$$);

SELECT pass, start_index, end_index, ST_AsText(part), elapsed, unmatched
FROM frechet_passes('LINESTRING M(0 1 0,128 1 64)', 'LINESTRING(32 0,64 0)', 2);
SELECT ST_AsText(part), elapsed IS NULL FROM frechet_passes('LINESTRING(0 0,100 0)', 'LINESTRING(10 0,37 0)', 0);
SELECT ST_AsText(part) FROM frechet_passes(frechet_hierarchy('LINESTRING Z(0 0 0,10 0 0,10 0 10,20 0 10)', true), 'LINESTRING Z(10 0 2,10 0 8)', 1);

-- Each ride takes 10 s, beside a wait of 600: at the end, twice; at the start, twice; astride the line; with jitter over it.
SELECT (SELECT array_agg(elapsed) FROM frechet_passes(track, pattern, 20))
FROM (VALUES ('LINESTRING M(-193 0 0,0 0 10,196 0 20,196 0 620,446 0 630)'::geometry, 'LINESTRING(0 0,196 0)'::geometry),
             ('LINESTRING M(-243 0 0,0 0 10,285 0 20,285 0 620,310 0 630)', 'LINESTRING(0 0,285 0)'),
             ('LINESTRING M(0 0 0,0 0 600,100 0 610,200 0 620)', 'LINESTRING(0 0,100 0)'),
             ('LINESTRING M(-100 0 0,0 0 10,0 0 610,100 0 620,200 0 630)', 'LINESTRING(0 0,100 0)'),
             ('LINESTRING M(-100 0 0,0 0 10,-1 2 300,1 2 610,100 0 620,200 0 630)', 'LINESTRING(0 0,100 0)'),
             ('LINESTRING M(-100 0 0,2 0 10,-2 0 300,2 1 608,-2 1 609,2 1 611,100 0 620,200 0 630)', 'LINESTRING(0 0,100 0)')) v (track, pattern);

-- A wait inside the segment counts, also where the fix drifts back: 160 s from x = 0 to x = 500.
SELECT m.distance, round(ST_X(ST_LineInterpolatePoint(track, start_fraction))), round(ST_X(ST_LineInterpolatePoint(track, end_fraction))), p.elapsed
FROM unnest(ARRAY['LINESTRING M(-100 0 0,0 0 20,250 10 70,491 0 118,489 0 178,500 0 180,600 0 200)'::geometry,
                  'LINESTRING M(-100 0 0,0 0 20,11 0 22,9 0 82,250 10 130,500 0 180,600 0 200)']) track,
     CAST('LINESTRING(0 0,500 0)' AS geometry) pattern, frechet_matches(track, pattern, 50) m, frechet_passes(track, pattern, 50) p;
-- Walks at 1.4 m/s with fixes that are up to 5 m off: noise makes them neither shorter nor longer.
SELECT setseed(0.4) \gset
WITH walks AS (SELECT ST_MakeLine(ST_MakePointM(1.4 * t + 10 * random() - 5, 10 * random() - 5, t) ORDER BY t) AS track
               FROM generate_series(1, 300) k, generate_series(-60, 420) t GROUP BY k)
SELECT count(*), abs(avg(elapsed) - 500 / 1.4) < 0.5,
       abs(avg(ST_M(ST_LineInterpolatePoint(track, end_fraction)) - ST_M(ST_LineInterpolatePoint(track, start_fraction))) - 500 / 1.4) < 1
FROM walks, frechet_passes(track, 'LINESTRING(0 0,500 0)', 30), frechet_matches(track, 'LINESTRING(0 0,500 0)', 30);

-- Four laps of a pattern that runs 30 past its start; frechet_matches shares that out, 15 each.
SELECT (SELECT array_agg(frechet_dwithin(part, pattern, 25)) FROM frechet_passes(track, pattern, 25)),
       (SELECT array_agg(round(distance)) FROM frechet_matches(track, pattern, 25))
FROM CAST('LINESTRING(0 0' || repeat(',100 0,100 100,0 100,0 0', 4) || ',100 0)' AS geometry) track,
     CAST('LINESTRING(0 0,100 0,100 100,0 100,0 0,30 0)' AS geometry) pattern;
-- The same on the earth, with long arcs, over the 180th meridian and round the pole.
SELECT (SELECT array_agg(frechet_dwithin(part::geography, pattern, 2500)) FROM frechet_passes(track, pattern, 2500))
FROM (VALUES ('179.95 0', '-179.95 0', '-179.95 0.1,179.95 0.1', 0.3), ('0 89.9', '90 89.9', '180 89.9,-90 89.9', 0.2)) v (first, second, rest, past),
     format(',%s,%s,%s', second, rest, first) lap, CAST('LINESTRING(' || first || repeat(lap, 4) || ',' || second || ')' AS geography) track,
     CAST(frechet_substring(track, 1, 5 + past) AS geography) pattern;
SELECT bool_and(distance <= 3) FROM frechet_matches('LINESTRING(1 0,2 0,0 0,0 0,3 0,2 0)', 'LINESTRING(4 0,1 0,5 0,0 0)', 3);

-- A point, and a pattern that a point fits, are passed once for each visit.
SELECT pg_temp.passes('LINESTRING(0 0,100 0,0 0)', 'POINT(50 1)', 2), pg_temp.passes('LINESTRING(-30 0,11 0,9 0,11 0,49 0)', 'LINESTRING(0 0,30 0)', 20);

-- A spike of 50 leaves 2 * (50 - distance) unmatched.
SELECT distance, slack, pg_temp.passes('LINESTRING(-100 0,50 0,50 50,50 0,200 0)', 'LINESTRING(0 0,100 0)', distance, slack)
FROM (VALUES (10, 0), (10, 79), (10, 81), (10, 'Infinity'::float8), (0, 101), (50, 1)) v (distance, slack);

-- Circuits: joined at a corner, inside an edge, from outside; left for a pit stop; the wrong way; with a spike.
SELECT pg_temp.passes(track::geometry, 'LINESTRING(0 0,400 0,400 400,0 400)', distance, slack, true)
FROM (VALUES ('LINESTRING(400 400' || repeat(',0 400,0 0,400 0,400 400', 3) || ')', 20, 0),
             ('LINESTRING(400 400,0 400,0 0,400 0,400 400)', 20, 0),
             ('LINESTRING(400 100' || repeat(',400 400,0 400,0 0,400 0', 2) || ',400 100)', 0, 0),
             ('LINESTRING(900 100,400 100' || repeat(',400 400,0 400,0 0,400 0', 2) || ',400 100)', 20, 0),
             ('LINESTRING(0 0,400 0,400 400,0 400,0 0,200 0,200 -300,100 -300,100 0,400 0,400 400,0 400,0 0,200 0)', 20, 0),
             ('LINESTRING(400 400' || repeat(',400 0,0 0,0 400,400 400', 3) || ')', 20, 0),
             ('LINESTRING(400 400,0 400,0 0,0 -70,0 0,400 0,400 400,0 400,0 0,400 0,400 400)', 20, 0),
             ('LINESTRING(400 400,0 400,0 0,0 -70,0 0,400 0,400 400,0 400,0 0,400 0,400 400)', 20, 110),
             ('LINESTRING(400 400' || repeat(',0 400,0 0,400 0,400 400', 2) || ')', 20, 'Infinity'::float8)) v (track, distance, slack);

-- Hierarchies, which mostly answer from their sketches, agree with their originals, and the functions with each other.
SELECT bool_and(found = frechet_contains(a_track, pattern, d)), bool_and(found = frechet_contains(a_track, frechet_hierarchy(pattern), d)),
       bool_and(found = (d >= (frechet_best_match(a, pattern)).distance)), bool_and(found = (pg_temp.passes(a, pattern, d) <> 'none')),
       bool_and(pg_temp.passes(a, pattern, d, 0.001) = pg_temp.passes(a_track, frechet_hierarchy(pattern), d, 0.001)),
       bool_and((SELECT bool_and(frechet_dwithin(part, pattern, d)) FROM frechet_passes(a_track, pattern, d))),
       count(*) FILTER (WHERE found) BETWEEN 50 AND count(*) - 50
FROM pairs, ST_LineSubstring(b, 0.3, 0.6) pattern, frechet_best_match(a, pattern) best,
     unnest(ARRAY[0.5 * best.distance, 0.999 * best.distance, best.distance, 3 * best.distance]) d, frechet_contains(a, pattern, d) found;
