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
FROM trips, unnest('{greedy,radial,extract,optimal}'::text[]) method GROUP BY method ORDER BY method;
SELECT bool_and(ST_NPoints(frechet_simplify_npoints(geom, 10)) BETWEEN 2 AND 10),
       bool_and(ST_NPoints(frechet_simplify_npoints(track, 3)) BETWEEN 2 AND 3)
FROM trips;

-- The edge to vertex 3 does not fit, but the longer one to vertex 4 does.
SELECT ST_AsText(frechet_simplify('LINESTRING(2 3,4 1,5 5,6 3,4 5)'::geometry, 2.5));
SELECT array_agg(ST_NPoints(frechet_simplify('LINESTRING(3 2,4 1,3 6,2 3,0 6,4 3)'::geometry, 2.5, method)))
FROM unnest('{greedy,optimal,extract}'::text[]) method;
-- A shorter first edge saves a vertex.
SELECT method, ST_AsText(frechet_simplify('LINESTRING(0 5,2 2,5 1,6 0,9 3,11 2)'::geometry, 1.5, method))
FROM unnest('{greedy,optimal}'::text[]) method;
SELECT bool_and(ST_NPoints(frechet_simplify(geom, 0.0002, 'optimal')) <= ST_NPoints(frechet_simplify(geom, 0.0002, method))),
       bool_and(frechet_simplify(geom, 0.0002, 'optimal') = frechet_simplify(track, 0.0002, 'optimal'))
FROM trips, unnest('{greedy,radial,extract}'::text[]) method;
-- More points never give a larger error.
SELECT array_agg(round(frechet_distance(g, frechet_simplify_npoints(g, k))::numeric, 3) ORDER BY k)
FROM CAST('LINESTRING(8 0,4 1,4 4,3 2,5 8,3 2,4 4,4 1,8 0)' AS geometry) g, generate_series(6, 7) k;
SELECT bool_and(error <= before) FROM (
  SELECT error, lag(error) OVER (PARTITION BY id ORDER BY k) AS before
  FROM trips, generate_series(2, 30) k, frechet_distance(geom, frechet_simplify_npoints(geom, k)) error) errors;
-- Dropping the middle vertex costs 1106 m, however long the edge.
SELECT tolerance, array_agg(ST_NPoints(frechet_simplify(format('LINESTRING(-%s 0,0 0.01,%1$s 0)', x)::geography, tolerance, method)::geometry))
FROM unnest('{1105,1120}'::float8[]) tolerance, unnest('{1,60,80,89}'::integer[]) x, unnest('{greedy,extract,optimal}'::text[]) method
GROUP BY 1 ORDER BY 1;

-- 'timed' keeps a stop and a change of pace, and drops what is on time.
\set stop '''LINESTRING M (0 0 0,1 0 1,2 0 2,2 0 500,2 0 900,3 0 901,5 0 902)''::geometry'
SELECT method, ST_AsText(frechet_simplify(:stop, 0.1, method)) FROM unnest('{greedy,timed}'::text[]) method;
SELECT ST_AsText(frechet_simplify('LINESTRING M (0 0 0,1 0 1,1 0 900,2 0 901)'::geometry, 0, 'timed')),
       ST_AsText(frechet_simplify('LINESTRING M (0 0 7,1 0 7,5 0 7)'::geometry, 0.1, 'timed')),
       ST_AsText(frechet_simplify('LINESTRING M (100 0 0,170 0 70,-170 0 90,-169 0 500)'::geography, 1, 'timed'));
SELECT bool_and(frechet_synchronous(line, frechet_simplify(line, 0.0002, 'timed')) <= 0.0002),
       bool_and(frechet_synchronous(line::geography, frechet_simplify(line::geography, 20, 'timed')) <= 20),
       bool_and(frechet_simplify(line, 0.0002, 'timed') = frechet_simplify(frechet_hierarchy(line), 0.0002, 'timed'))
FROM trips, LATERAL (SELECT ST_MakeLine(ST_MakePointM(ST_X(p.geom), ST_Y(p.geom), path[1]) ORDER BY path) AS line FROM ST_DumpPoints(geom) p) timed;

-- A peak of 900 stays and a slope goes. On the earth, level flight needs no vertex.
\set peak '''LINESTRING ZM (0 0 0 0,1 0 450 1,2 0 900 2,3 0 0 3)'''
SELECT DISTINCT ST_AsText(frechet_simplify_3d(curve, 0.5, method))
FROM unnest(ARRAY[:peak::geometry::frechet_curve, frechet_hierarchy(:peak), frechet_hierarchy(:peak, use_z => true), frechet_hierarchy(:peak::geography)]) curve,
     unnest('{greedy,extract,timed,optimal}'::text[]) method;
SELECT tolerance, ST_AsText(frechet_simplify_3d('LINESTRING Z (0 0 9000,5 0 9000,10 0 9100,20 0 9000)'::geography, tolerance))
FROM unnest('{99,101}'::float8[]) tolerance;
SELECT ST_AsText(frechet_simplify_3d(geom, 1)) FROM unnest(ARRAY['LINESTRING EMPTY', 'POINT Z (1 2 3)']) geom;

-- Types, parts and arcs stay. A ring keeps four points, and so does a closed line.
SELECT ST_AsEWKT(frechet_simplify_parts(geom, 1)) FROM unnest(ARRAY[
  'SRID=3857;MULTILINESTRING M ((0 0 1,10 0.1 2,20 0 3),EMPTY,(0 9 4,10 9.1 5,20 9 6))',
  'POLYGON((0 0,10 0.1,20 0,20 20,0 20,0 0),(5 5,5.2 5,5.2 5.3,5 5.1,5 5))',
  'LINESTRING(0 0,0.5 0,0.5 0.5,0 0.25,0 0)',
  'GEOMETRYCOLLECTION(POINT(1 2),POINT EMPTY,GEOMETRYCOLLECTION(MULTIPOLYGON(((0 0,5 0,9 0,0 9,0 0))),MULTIPOINT(0 0,0 0)))',
  'COMPOUNDCURVE((0 0,5 0.1,10 0),CIRCULARSTRING(10 0,10.1 0.1,10.2 0))',
  'MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,5 0.1,7 0,10 0),(10 0,5 -0.1,0 0))),CURVEPOLYGON((0 0,5 0,9 0,0 9,0 0)))',
  'TIN Z (((0 0 0,0 1 0,1 0 0,0 0 0)))', 'POLYHEDRALSURFACE(((0 0,5 0,9 0,0 9,0 0)))', 'POLYGON EMPTY',
  'LINESTRING(0 0,1 1,0 0)']) geom;
SELECT ST_AsText(frechet_simplify_parts(ST_MakeLine(ARRAY[ST_Point(1, 2)]), 1)),
       ST_AsText(frechet_simplify_parts(frechet_hierarchy('MULTILINESTRING((2 0,3 0,4 0),(0 0,1 0,2 0))'), 1, 'optimal'));
SELECT ST_AsEWKT(simplified), pg_typeof(simplified)
FROM frechet_simplify_parts('POLYGON((179 0,180 0.001,-179 0,-179 1,179 0))'::geography, 200) simplified;
SELECT method, bool_and(ST_NPoints(ring) >= 4 AND ST_IsClosed(ring) AND ring <~> ST_ExteriorRing(area) <= tolerance)
FROM trips, ST_ConvexHull(geom) area, unnest('{0.0002,0.005,1}'::float8[]) tolerance, unnest('{greedy,radial,extract,optimal}'::text[]) method,
     ST_ExteriorRing(frechet_simplify_parts(area, tolerance, method)) ring
GROUP BY method ORDER BY method;

-- A hierarchy gives geometry, so one in metres is compared with the result as geography.
SELECT frechet_distance(h, frechet_simplify(h, 10)::geography) FROM frechet_hierarchy('LINESTRING(0 0,1 1,2 0)'::geography) h;

SELECT outcome(call) FROM unnest(ARRAY[
  $$frechet_simplify('LINESTRING(0 0,1 1)', 1, 'timed')$$,
  $$frechet_simplify_3d('LINESTRING(0 0,1 1)', 1)$$,
  $$frechet_simplify_3d(ST_MakeLine(ST_MakePoint(0, 0, 0), ST_MakePoint(1, 1, 'NaN'))::geography, 1)$$,
  $$frechet_simplify_parts('MULTILINESTRING M ((0 0 0,1 1 1),(0 0 0,1 1 5,2 2 4))', 1, 'timed')$$,
  $$frechet_simplify_parts('POINT(0 0)', -1)$$]) call;
