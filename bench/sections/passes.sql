-- Passes and laps: speed, growth, and whether receivers that went together count the same laps.
SET jit = off;
SELECT setseed(0.9) \gset

-- The laps of the section on functions: 500 noisy vertices each.
CREATE FUNCTION noisy_laps(size integer) RETURNS geometry LANGUAGE sql AS $$
  SELECT ST_MakeLine(ST_Point(80 * cos(k * pi() / 250) + random(), 80 * sin(k * pi() / 250) + random()) ORDER BY k)
  FROM generate_series(1, size) k
$$;
CREATE TABLE races AS
SELECT size / 500 || ' laps' AS name, size, noisy_laps(size) AS geom, pattern
FROM unnest('{10000,100000,1000000}'::integer[]) size, noisy_laps(500) pattern
UNION ALL
SELECT 'one pass of the whole', size, similar_track(size), similar_track(size) FROM unnest('{10000,100000,1000000}'::integer[]) size;

SELECT heading('Passes of a pattern of 500 vertices in 200 laps', 'call', 'rows', 'ms', 'times `ST_Length`');
SELECT cells('`' || call || '`', counted(format('SELECT count(*) FROM (%s) result', query))::text, f(t[2]), f(t[2] / t[1]))
FROM (VALUES ('frechet_contains(geom, pattern, 5)', 9), ('frechet_passes(geom, pattern, 5)', 9),
             ('frechet_passes(geom, pattern, 5, circuit => true)', 9), ('frechet_passes(geom, pattern, 5, slack => 20)', 3),
             ('frechet_matches(geom, pattern, 5)', 3)) calls (call, rounds),
     format('SELECT %s FROM races WHERE name = ''200 laps''', call) query,
     times(rounds, 'SELECT ST_Length(geom) FROM races WHERE name = ''200 laps''', query) t;

SELECT heading('Growth of frechet_passes', 'track', 'vertices', 'ns a vertex', 'bytes a vertex', 'with slack, ns a vertex');
SELECT cells(name, size::text, f(t[1] * 1e6 / size), f(memory_for(format(query, 0), size) / size), f(loose[1] * 1e6 / size))
FROM races, format('SELECT frechet_passes(geom, pattern, 10, %%s) FROM races WHERE name = %L AND size = %s', name, size) query,
     times(3, format(query, 0)) t, times(1, format(query, 20)) loose
ORDER BY name ~ 'whole', size;

-- A course is the first lap of its shortest recording, which has the least noise.
CREATE TABLE recordings AS
SELECT split_part(id, '_', 1) || ' ' || split_part(id, '_', 3) AS course, split_part(id, '_', 2) AS receiver,
       ST_SetSRID(geom, 4326)::geography AS track
FROM receivers;
CREATE TABLE courses AS
SELECT DISTINCT ON (course) course, frechet_substring(track, 1, back.start_index)::geography AS lap
FROM recordings, frechet_passes(track, ST_StartPoint(track::geometry)::geography, 30) back
WHERE back.pass = 2 ORDER BY course, ST_Length(track);
CREATE TABLE counted_laps AS
SELECT course, receiver, track, lap, slack, array(SELECT part FROM frechet_passes(track, lap, 50, slack, circuit => true)) AS parts
FROM recordings JOIN courses USING (course), unnest('{0,100}'::integer[]) slack;

SELECT heading('Laps within 50 m, without slack and with 100 m of it', 'course and sense', 'lap, m', 'garmin', 'keymaze', 'polar', 'telephone', 'ublox');
SELECT cells(VARIADIC ARRAY[course, f(ST_Length(lap))] || array(
  SELECT (SELECT string_agg(cardinality(parts)::text, ', ' ORDER BY slack) FROM counted_laps c WHERE (c.course, c.receiver) = (courses.course, name))
  FROM unnest('{garmin,keymaze,polar,telephone,ublox}'::text[]) name))
FROM courses ORDER BY course COLLATE "C";

-- With the variable `pictures` set to a folder: each lap of the recordings whose count with slack is not their course's usual one.
-- The grey band is within 50 m of the course.
\if :{?pictures}
\set picture :pictures/laps.svg
WITH usual AS (SELECT course, mode() WITHIN GROUP (ORDER BY cardinality(parts)) AS laps FROM counted_laps WHERE slack > 0 GROUP BY course),
shown AS (
  SELECT row_number() OVER (ORDER BY course, receiver, k) - 1 AS panel, format('%s, %s: lap %s, %s fixes', course, receiver, k, ST_NPoints(part)) AS label,
         ST_Transform(part, 2154) AS part, ST_Transform(lap::geometry, 2154) AS lap
  FROM counted_laps JOIN usual USING (course), unnest(parts) WITH ORDINALITY AS ridden (part, k)
  WHERE slack > 0 AND cardinality(parts) <> laps)
SELECT xmlelement(name svg, xmlattributes('http://www.w3.org/2000/svg' AS xmlns, 1200 AS width, 300 * (max(panel) / 3 + 1) AS height, 'sans-serif' AS "font-family"),
  xmlelement(name rect, xmlattributes('100%' AS width, '100%' AS height, 'white' AS fill)),
  xmlagg(xmlelement(name svg, xmlattributes(400 * (panel % 3) AS x, 300 * (panel / 3) AS y, 400 AS width, 300 AS height, '-200 -150 400 300' AS "viewBox"),
    xmlelement(name path, xmlattributes(ST_AsSVG(ST_Translate(lap, -ST_X(middle), -ST_Y(middle)), 0, 0) AS d, 'none' AS fill, '#ddd' AS stroke,
                                        100 AS "stroke-width", 'round' AS "stroke-linejoin", 'round' AS "stroke-linecap")),
    xmlelement(name path, xmlattributes(ST_AsSVG(ST_Translate(part, -ST_X(middle), -ST_Y(middle)), 0, 0) AS d, 'none' AS fill, 'black' AS stroke)),
    xmlelement(name text, xmlattributes(-190 AS x, -130 AS y, 15 AS "font-size"), label))))
FROM shown, ST_Centroid(ST_Envelope(lap)) middle \g :picture
\endif
