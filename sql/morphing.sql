\pset format unaligned
\pset tuples_only on
-- Indexes count the repeated vertex; Z and M are interpolated. b's edges are 5, 0 and 5 long.
SELECT step, a_index, b_index, a_fraction, b_fraction, ST_AsEWKT(a_point), ST_AsEWKT(b_point), leash
FROM frechet_morphing('SRID=3857;LINESTRING ZM (0 0 0 100,8 0 2 200)', 'SRID=3857;LINESTRING(0 0,4 3,4 3,8 0)');
SELECT ST_AsEWKT(frechet_leash('SRID=3857;LINESTRING ZM (0 0 0 100,8 0 2 200)', 'SRID=3857;LINESTRING M (0 0 1,4 3 2,8 0 3)'));

-- b goes back from 7 to 3: the VE morphing follows it, and the Fréchet morphing waits at 5.
SELECT kind, array_agg(round(ST_X(a_point)::numeric, 6)::float8 ORDER BY step) FILTER (WHERE b_index IN (2, 3)), max(leash)
FROM unnest('{VE,Frechet}'::text[]) kind, frechet_morphing('LINESTRING(0 0,10 0)', 'LINESTRING(0 0,7 0,3 0,10 0)', kind)
GROUP BY kind ORDER BY kind;

-- A curve matches itself by diagonal steps.
SELECT kind, count(*), max(leash)
FROM unnest('{discrete,dtw}'::text[]) kind, frechet_morphing('LINESTRING(0 0,1 5,2 0)', 'LINESTRING(0 0,1 5,2 0)', kind)
GROUP BY kind ORDER BY kind;

SELECT kind, bool_and(passes_all), bool_and(points_agree), bool_and(monotone OR kind = 've'),
       bool_and(CASE kind WHEN 'frechet' THEN width = (a <~> b) WHEN 've' THEN near(width, ve_frechet(a, b))
                WHEN 'discrete' THEN near(width, frechet_discrete(a, b)) WHEN 'dtw' THEN near(total, frechet_dtw(a, b))
                ELSE width >= (a <~> b) END)
FROM (SELECT * FROM pairs LIMIT 6) pairs, unnest('{frechet,ve,discrete,dtw,sweep}'::text[]) kind, LATERAL (
  SELECT count(DISTINCT a_index) FILTER (WHERE a_index = floor(a_index)) = ST_NPoints(a)
           AND count(DISTINCT b_index) FILTER (WHERE b_index = floor(b_index)) = ST_NPoints(b) AS passes_all,
         bool_and(ST_Distance(a_point, ST_LineInterpolatePoint(a, a_fraction)) < 1e-12
                  AND abs(ST_Distance(a_point, b_point) - leash) < 1e-10) AS points_agree,
         bool_and(forward) AS monotone, max(leash) AS width, sum(leash) AS total
  FROM (SELECT *, a_index >= lag(a_index) OVER steps AND b_index >= lag(b_index) OVER steps AS forward
        FROM frechet_morphing(a, b_track, kind) WINDOW steps AS (ORDER BY step)) steps) summary
GROUP BY kind ORDER BY kind;

SELECT bool_and(near(ST_Length(frechet_leash(a, b)), a <~> b, 1e-8)),
       bool_and((SELECT max(leash) FROM frechet_morphing(a, b, factor => 1.5)) <= 1.5 * (a <~> b))
FROM pairs;

SELECT xml_is_well_formed_document(svg), svg LIKE '%>30</text>%', length(svg) < 300000
FROM frechet_svg('LINESTRING(0 0,80 0)', 'LINESTRING(0 0,40 30,80 0)') svg;
