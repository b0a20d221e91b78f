\pset format unaligned
\pset tuples_only on
-- The turn back from 7 to 3 lies on the line, so ST_Simplify drops it and ends up 2 away.
\set line '''SRID=3857;LINESTRING M (0 0 1,1 0 2,7 0 3,5 0 4,3 0 5,8 0 6,10 0 7)''::geometry'
SELECT :line <~> ST_Simplify(:line, 0.5), ST_AsEWKT(frechet_simplify(:line, 0.5));
SELECT ST_AsEWKT(frechet_simplify(:line, 2.5, 'RADIAL'));
SELECT ST_AsEWKT(frechet_simplify_npoints(:line, 4)), ST_AsEWKT(frechet_simplify_npoints(:line, 2));
SELECT ST_AsText(frechet_simplify(geom, 1)), ST_AsText(frechet_simplify_npoints(frechet_hierarchy(geom), 5))
FROM unnest(ARRAY['LINESTRING EMPTY', 'POINT(1 2)', 'MULTILINESTRING((0 0,1 0),(1 0,2 0))']) geom;
SELECT pg_typeof(frechet_simplify(:line, 1)), pg_typeof(frechet_simplify(frechet_hierarchy(:line), 1)),
       pg_typeof(frechet_simplify('POINT(0 0)'::geography, 1)), pg_typeof(frechet_line('POINT(0 0)'::geography));

SELECT method, bool_and(geom <~> frechet_simplify(geom, 0.0002, method) <= 0.0002),
       bool_and(geom <~> frechet_simplify(track, 0.0002, method) <= 0.0002),
       bool_and(geom::geography <~> frechet_simplify(geom::geography, 20, method) <= 20),
       sum(ST_NPoints(frechet_simplify(geom, 0.0002, method))) < 0.7 * sum(ST_NPoints(geom))
FROM trips, unnest('{greedy,radial,extract}'::text[]) method GROUP BY method ORDER BY method;
SELECT bool_and(ST_NPoints(frechet_simplify_npoints(geom, 10)) BETWEEN 2 AND 10),
       bool_and(ST_NPoints(frechet_simplify_npoints(track, 3)) BETWEEN 2 AND 3)
FROM trips;
