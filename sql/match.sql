\pset format unaligned
\pset tuples_only on
SELECT * FROM frechet_best_match('LINESTRING(0 0,128 0)', 'LINESTRING(32 1,48 5,64 1)');
-- Out, back and out again, 2 and then 1 beside the pattern, in a track that is 64 long.
SELECT * FROM frechet_matches('LINESTRING(0 2,16 2,16 9,0 9,0 0,16 0)', 'LINESTRING(4 0.5,12 0.5)', 2);
SELECT count(*) FROM frechet_matches('LINESTRING(0 2,16 2,16 9,0 9,0 0,16 0)', 'LINESTRING(12 0.5,4 0.5)', 2);

SELECT bool_and(near(ST_LineSubstring(a, start_fraction, end_fraction) <~> pattern, distance, 1e-7)),
       bool_and(distance <= (ST_LineSubstring(a, 0.3, 0.6) <~> pattern) * (1 + 1e-9)),
       bool_and(distance = (frechet_best_match(a_track, frechet_hierarchy(pattern))).distance)
FROM pairs, ST_LineSubstring(b, 0.3, 0.6) pattern, frechet_best_match(a, pattern);

SELECT setseed(0.3) \gset
CREATE TABLE race AS
SELECT lap, made_trip(ST_MakeLine(ARRAY[lap, lap, lap, lap, lap]), 1500) AS laps
FROM ST_ExteriorRing(ST_Buffer(ST_Point(13.4, 52.5, 4326), 0.003)) lap;
SELECT round(5 * start_fraction), round(5 * end_fraction), distance < 0.001 FROM race, frechet_matches(laps, lap, 0.001);
SELECT (SELECT count(*) FROM frechet_matches(laps::geography, lap::geography, 100)),
       (SELECT count(*) FROM frechet_matches(laps, ST_Reverse(lap), 0.001))
FROM race;
