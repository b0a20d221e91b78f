\pset format unaligned
\pset tuples_only on
-- The input rules, for the functions of this file.
BEGIN;
TRUNCATE calls;
INSERT INTO calls SELECT name || '(%s, %s)' FROM unnest('{frechet_mean_gap,frechet_hausdorff,frechet_synchronous,frechet_cyclic}'::text[]) name;
\set line '$$''LINESTRING M (0 0 0,1 1 1)''$$'
SELECT outcomes(:line, $$'LINESTRING EMPTY'$$) UNION SELECT outcomes('NULL::geometry', :line);
SELECT DISTINCT outcome(format(call, $$'POINT M (0 0 1)'$$, $$'LINESTRING M (3 4 0,3 4 1,3 4 1)'$$)) FROM calls;
SELECT outcomes(:line, $$'MULTIPOINT M (0 0 0,1 1 1)'$$);
SELECT outcomes(:line, $$ST_MakePointM(0, 'NaN', 0)$$);
SELECT outcomes(:line, $$'SRID=3857;POINT M (0 0 0)'$$);
SELECT DISTINCT outcome(format(call, $$'POINT M (3e300 4e300 0)'$$, $$'POINT M (0 0 0)'$$)) FROM calls;
-- A hierarchy gives what its original gives.
SELECT bool_and(outcome(format(call, format('frechet_hierarchy(%L::%s)', a, type), format('%L::%s', b, type))) =
                outcome(format(call, format('%L::%s', a, type), format('%L::%s', b, type))))
FROM calls, unnest('{geometry,geography}'::text[]) type,
     (SELECT ST_AddMeasure(a, 0, 9) a, ST_AddMeasure(b, 1, 11) b FROM pairs LIMIT 3) timed;
-- Two points 1, 2 and 2 apart along the axes.
SELECT DISTINCT outcome(format(call, $$frechet_hierarchy('POINT ZM (0 0 0 0)', use_z => true)$$, $$frechet_hierarchy('POINT ZM (1 2 2 0)', use_z => true)$$)) FROM calls;
ROLLBACK;

-- Mean gap: side by side; a point and a line through it; one waits while the other goes 1 farther.
SELECT round(frechet_mean_gap(a, b)::numeric, 4) FROM (VALUES
  ('LINESTRING(0 0,7 0)', 'LINESTRING(0 3,2 3,7 3)'), ('POINT(0 0)', 'LINESTRING(-2 0,2 0)'), ('LINESTRING(0 1,3 1)', 'LINESTRING(0 1,2 1)')) v (a, b);
SELECT near(frechet_mean_gap('LINESTRING(179.99 0,-179.99 0)'::geography, 'LINESTRING(179.99 0.001,-179.99 0.001)'), 110.574, 1e-4);

-- The sweep distance of these depends on their order. The mean gap does not, and lies within the bounds on CDTW.
SELECT frechet_mean_gap(a, b) = frechet_mean_gap(b, a),
       frechet_mean_gap(a, b) * (ST_Length(a) + ST_Length(b)) BETWEEN lower_bound AND 1.01 * upper_bound
FROM (VALUES ('LINESTRING(6 0,1 0,5 0,3 0)'::geometry, 'LINESTRING(2 0,4 0,2 0,7 0)'::geometry),
             ('LINESTRING(2 0,1 0,2 0,2 0)', 'LINESTRING(1 0,3 0,3 0)')) v (a, b), frechet_cdtw_bounds(a, b, 6);

-- Hausdorff: the middle of the side that the second lacks, where no vertex is. Order does not count.
SELECT frechet_hausdorff('LINESTRING(0 0,10 0,10 20,0 20,0 0)', 'LINESTRING(0 0,0 20,10 20,10 0)'),
       frechet_hausdorff('LINESTRING(0 0,10 0)', 'LINESTRING(10 0,0 0)'),
       near(frechet_hausdorff('LINESTRING(0 -60,0 60)'::geography, 'LINESTRING(1 -60,1 60)'), 111319.49, 1e-6);

-- Synchronous: ahead by 3 and aside by 4; only the common time; no such time; one time for all vertices.
SELECT frechet_synchronous(a, b) FROM (VALUES
  ('LINESTRING M (0 0 0,10 0 10)', 'LINESTRING M (0 0 0,8 4 5,10 0 10)'),
  ('LINESTRING M (0 0 0,10 0 10)', 'LINESTRING M (6 1 6,10 1 10,90 90 11)'),
  ('LINESTRING M (0 0 0,10 0 10)', 'LINESTRING M (0 0 11,10 0 12)'),
  ('LINESTRING M (0 0 7,10 0 7)', 'LINESTRING M (0 0 7,8 4 7,10 0 7)'),
  ('LINESTRING M (0 0 -1e308,10 0 1e308)', 'POINT M (5 2 0)')) v (a, b);
SELECT near(frechet_synchronous('LINESTRING M (0 -60 0,0 60 1)'::geography, 'LINESTRING M (1 -60 0,1 60 1)'), 111319.49, 1e-6);
SELECT outcome(format($$frechet_synchronous('POINT M (0 0 0)', %L)$$, b)) FROM unnest(ARRAY['POINT(0 0)', 'LINESTRING M (0 0 1,1 1 0)']) b;

-- Loops: the same square from another corner, as polygons and as open lines; a square in a larger one; the other sense.
\set square '''POLYGON((0 0,10 0,10 10,0 10,0 0))'''
SELECT frechet_cyclic(:square, other) FROM unnest(ARRAY['MULTIPOLYGON(((10 10,0 10,0 0,10 0,10 10)))', 'LINESTRING(10 10,0 10,0 0,10 0)',
  'LINESTRING(13 14,-3 14,-3 -4,13 -4)', 'LINESTRING(0 0,0 10,10 10,10 0)']) other;
SELECT outcome(format($$frechet_cyclic(%L, 'POINT(0 0)')$$, a))
FROM unnest(ARRAY['POLYGON((0 0,9 0,9 9,0 0),(2 1,8 1,8 7,2 1))', 'MULTIPOLYGON(((0 0,1 0,1 1,0 0)),((2 2,3 2,3 3,2 2)))']) a;
-- The closing edge is an arc too.
SELECT frechet_cyclic('LINESTRING(170 0,-170 0,180 40)'::geography, 'POLYGON((180 40,170 0,-170 0,180 40))') < 0.01;

SELECT ST_AsEWKT(frechet_align(ring, other)) FROM (VALUES
  (:square, 'LINESTRING(11 4,11 11,-1 11,-1 -1,11 -1)'),
  (:square, :square),
  ('SRID=3857;LINESTRING ZM (0 0 0 0,10 0 2 10,10 10 4 20,0 0 0 30)', 'SRID=3857;LINESTRING(5 0,10 0,10 10,0 0)'),
  ('POINT(1 2)', :square), ('LINESTRING EMPTY', :square)) v (ring, other);
SELECT pg_typeof(frechet_align(g, g)), pg_typeof(frechet_align(g::geometry, g::geometry)), pg_typeof(frechet_align(frechet_hierarchy(g), g))
FROM CAST('LINESTRING(0 0,1 0,1 1)' AS geography) g;
SELECT bool_and(near(frechet_align(a, b) <~> frechet_align(b, b), frechet_cyclic(a, b), 2e-9)),
       bool_and(near(frechet_align(a::geography, b::geography) <~> frechet_align(b::geography, b::geography), frechet_cyclic(a::geography, b::geography), 1e-4))
FROM (SELECT * FROM pairs LIMIT 12) pairs;

-- Long arcs are farthest apart in their middles, by one degree of the equator. Only vertices count for the discrete distance.
SELECT round(frechet_weak(a, b)), round(ve_frechet(a, b)), (SELECT near(max(leash), 111319.49, 2e-5) FROM frechet_morphing(a, b, 've')),
       round(a <~> b), round(frechet_discrete(a, b))
FROM (VALUES ('LINESTRING(0 -60,0 60)'::geography, 'LINESTRING(1 -60,1 60)'::geography)) v (a, b);
SELECT near(frechet_weak(a, b), frechet_weak(ST_Segmentize(a, 50000), ST_Segmentize(b, 50000)), 1e-6),
       frechet_weak(a, b) <= ve_frechet(a, b) AND ve_frechet(a, b) <= (a <~> b)
FROM (VALUES ('LINESTRING(-73.78 40.64,-0.46 51.47)'::geography, 'LINESTRING(-73.7 40.4,-0.6 51.2)'::geography),
             ('LINESTRING(90 0,90 0)', 'LINESTRING(88.650768304 -1.348857755,88.650768304 -1.348857755,91.349231696 -1.348857755,89.100512192 -1.348927006)')) v (a, b);
-- VE goes back along an arc of any length, but not over a vertex.
SELECT round(frechet_weak(a, b)), round(ve_frechet(a, b)), round(ve_frechet(b, a)), round(a <~> b)
FROM unnest(ARRAY['LINESTRING(0 0,10 0)', 'LINESTRING(0 0,4 0,10 0)']::geography[]) a, CAST('LINESTRING(0 0,7 0,3 0,10 0)' AS geography) b;

-- The average of two lines is between them; a majority of equal lines is the answer.
SELECT ST_AsEWKT(ST_SnapToGrid(frechet_average(geom), 1e-6)) FROM (VALUES
  (1, 'SRID=3857;LINESTRING(0 0,100 0)'), (1, 'SRID=3857;LINESTRING M (0 2 0,30 2 1,100 2 2)'), (1, NULL), (1, 'LINESTRING EMPTY'),
  (2, 'LINESTRING(0 0,5 5,9 0)'), (2, 'LINESTRING(0 0,5 5,9 0)'), (2, 'LINESTRING(0 0,9 0)'),
  (3, 'POINT(0 0)'), (3, 'POINT(2 4)'), (4, 'LINESTRING Z (0 0 1,1 2 3)'), (5, NULL), (6, 'POINT EMPTY')) v (route, geom)
GROUP BY route ORDER BY route;
SELECT ST_AsEWKT(ST_SnapToGrid(frechet_average(frechet_hierarchy(geom::geometry, use_z => true)), 'POINT(0 0)', 1e-6, 1e-6, 1e-6, 0))
FROM unnest(ARRAY['LINESTRING(0 0 0,100 0 0)', 'LINESTRING(0 0 4,100 0 4)']) geom;
SELECT frechet_average(geom)::geography <~> 'LINESTRING(179.9 60.001,-179.9 60.001)' < 1
FROM unnest(ARRAY['LINESTRING(179.9 60,-179.9 60)', 'LINESTRING(179.9 60.002,-179.9 60.002)']::geography[]) geom;
SELECT outcome($$SELECT frechet_average(geom) FROM unnest(ARRAY['POINT(0 0)', 'SRID=3857;POINT(0 0)']) geom$$);

-- By cluster: the same for any order of the rows and for hierarchies, and nearer to the members than they are to each other.
CREATE TEMP TABLE routes AS SELECT id, geom, track, frechet_cluster_kcenter(geom, 12) OVER (ORDER BY id) AS route FROM trips;
SELECT count(*), bool_and(ST_AsEWKB(middle) = ST_AsEWKB(reordered)),
       bool_and((SELECT avg(frechet_mean_gap(geom, middle)) FROM routes WHERE route = r.route) <
                (SELECT avg(frechet_mean_gap(a.geom, b.geom)) FROM routes a JOIN routes b USING (route) WHERE route = r.route AND a.id < b.id))
FROM (SELECT route, frechet_average(geom) AS middle, frechet_average(track ORDER BY id DESC) AS reordered FROM routes WHERE route < 4 GROUP BY route) r;

SELECT setseed(0.4) \gset
CREATE TEMP TABLE noise AS
SELECT ST_AddMeasure(ST_MakeLine(ST_Point(random(), random())), 0, 0) AS a, ST_AddMeasure(ST_MakeLine(ST_Point(random(), random())), 0, 0) AS b
FROM generate_series(1, 60000);
SET frechet.max_memory = '1MB';
SELECT DISTINCT left(outcome('SELECT ' || call || ' FROM noise'), 5)
FROM unnest(ARRAY['frechet_mean_gap(a, b)', 'frechet_hausdorff(a, b)', 'frechet_synchronous(a, b)', 'frechet_cyclic(a, b)', 'frechet_align(a, b)',
                  'frechet_average(a)']) call;
RESET frechet.max_memory;
-- No machine is fast enough to finish these.
SET statement_timeout = '100ms';
SELECT count((SELECT frechet_average(geom) FROM unnest(ARRAY[a, ST_Translate(b, k, 0)]) geom)) FROM noise, generate_series(1, 100000) k;
SELECT count(frechet_cyclic(a, ST_Translate(b, 1.0 / k, 0))) FROM noise, generate_series(1, 100000) k;
