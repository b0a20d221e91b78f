\pset format unaligned
\pset tuples_only on
-- Small awkward pairs. The values come from a quadratic computation in long double, to 12 digits.
CREATE TABLE cases (name text, a geometry, b geometry, frechet float8, ve float8, discrete float8);
COPY cases FROM stdin;
apex over a segment: discrete overshoots	LINESTRING(0 0,80 0)	LINESTRING(0 0,40 30,80 0)	30	30	50
the first points decide	LINESTRING(0 0,5 1)	LINESTRING(0 7,5 2)	7	7	7
the last points decide	LINESTRING(0 0,5 0)	LINESTRING(0 1,5 9)	9	9	9
same path with other vertices	LINESTRING(0 0,10 0,10 10)	LINESTRING(0 0,3 0,10 0,10 4,10 10)	0	0	4
backtrack on one line: a monotonicity event	LINESTRING(0 0,10 0)	LINESTRING(0 0,7 0,3 0,10 0)	2	0	7
backtrack beside the line	LINESTRING(0 0,12 0)	LINESTRING(0 3,10 3,2 3,12 3)	5	3	10.4403065089
same path reversed	LINESTRING(0 0,4 0,4 3)	LINESTRING(4 3,4 0,0 0)	5	5	5
repeated points at start, middle and end	LINESTRING(0 0,0 0,5 0,5 0,5 0,9 0,9 0)	LINESTRING(0 1,4 2,4 2,9 1)	2	2	2.2360679775
a receiver that never moved	LINESTRING(2 2,2 2,2 2)	LINESTRING(2 3,5 6,1 2)	5	5	5
both never moved	LINESTRING(1 1,1 1)	LINESTRING(4 5,4 5)	5	5	5
over three times the vertices of the other	LINESTRING(0 0,90 10)	LINESTRING(5 20,20 35,30 10,45 40,60 15,70 45,95 25)	36.9945612351	36.9945612351	54.083269132
closed loop, opposite directions	LINESTRING(0 0,6 0,6 6,0 6,0 0)	LINESTRING(0 0,0 6,6 6,6 0,0 0)	6	6	6
one lap against two	LINESTRING(0 0,4 0,4 4,0 4,0 0)	LINESTRING(0 0,4 0,4 4,0 4,0 0,4 0,4 4,0 4,0 0)	4.472135955	4	5.65685424949
zigzags on one line, one turn more	LINESTRING(0 0,9 0,1 0,9 0,1 0,10 0)	LINESTRING(0 0,8 0,2 0,8 0,2 0,8 0,2 0,10 0)	3	1	7
millimetres apart at projected coordinates	LINESTRING(612345 5412345,612445 5412345)	LINESTRING(612345 5412345,612400 5412345.001953125,612445 5412345)	0.001953125	0.001953125	45.0000000424
an edge a billion times shorter than its neighbours	LINESTRING(0 0,1 0,1.000000001 0,2 0)	LINESTRING(0 0.25,1.5 0.25,0.5 0.25,2 0.25)	0.559016994375	0.559016994375	0.559016995269
crossing segments	LINESTRING(0 0,4 4)	LINESTRING(0 4,4 0)	4	4	4
\.
SELECT name, near(frechet_distance(a, b), frechet), near(b <~> a, frechet),
       near(frechet_hierarchy(a) <~> frechet_hierarchy(b), frechet),
       near(ve_frechet(a, b), ve), near(frechet_discrete(a, b), discrete),
       frechet_dwithin(a, b, a <~> b), frechet = 0 OR NOT frechet_dwithin(a, b, frechet * (1 - 1e-5)),
       (SELECT max(leash) FROM frechet_morphing(a, b)) = (a <~> b)
FROM cases;

SELECT frechet_distance('LINESTRING(0 0,80 0)', 'LINESTRING(0 0,40 30,80 0)'), 'POINT(0 0)' <~> 'POINT(3 4)';
SELECT frechet_distance('LINESTRING(0 0,8e300 0)', 'LINESTRING(0 0,4e300 3e300,8e300 0)'),
       frechet_distance('LINESTRING(0 0,8e-300 0)', 'LINESTRING(0 0,4e-300 3e-300,8e-300 0)');
SELECT frechet_dwithin('POINT(0 0)', 'POINT(3 4)', distance) FROM unnest('{0,4.99999,5,Infinity}'::float8[]) distance;

-- Z counts only where it is asked for: the apex is 3 across and 4 up.
\set a '''LINESTRING Z (0 0 0,10 0 0)''::geometry'
\set b '''LINESTRING ZM (0 0 0 9,5 3 4 9,10 0 0 9)''::geometry'
SELECT frechet_distance(:a, :b), frechet_distance_3d(:a, :b), frechet_hierarchy(:a, use_z => true) <~> :b,
       frechet_dwithin_3d(:a, :b, 4.9), frechet_dwithin_3d(:a, :b, 5);
SELECT outcome($$frechet_distance_3d('POINT Z (0 0 0)', 'POINT M (0 0 1)')$$);
SELECT outcome($$frechet_distance_3d('POINT Z (0 0 0)'::geography, 'POINT Z (0 0 1)'::geography)$$);
SELECT outcome($$frechet_hierarchy('POINT(0 0)', use_z => true)$$);

-- Weak: going back from 7 to 3 and on to 10 can be followed. DTW: 1 + 2 + 1. Sweep: 2 * 7 * 3.
SELECT frechet_weak('LINESTRING(0 0,5 0,10 0)', 'LINESTRING(0 0,7 0,3 0,10 0)'),
       frechet_dtw('LINESTRING(0 0,10 0)', 'LINESTRING(0 1,0 2,10 1)'),
       frechet_sweep('LINESTRING(0 0,7 0)', 'LINESTRING(0 3,7 3)'),
       frechet_cdtw_bounds('LINESTRING(0 0,7 0)', 'LINESTRING(0 3,7 3)', splits => 2),
       frechet_discrete('MULTIPOINT(0 0,80 0)', 'MULTIPOINT(0 0,40 30,80 0)');

SELECT bool_and(frechet_weak(a, b) <= ve_frechet(a, b) AND ve_frechet(a, b) <= (a <~> b) AND (a <~> b) <= frechet_discrete(a, b)),
       bool_and(lower_bound <= (a <~> b) AND (a <~> b) <= upper_bound AND upper_bound <= 1.01 * lower_bound),
       bool_and((a <~> b) = (a_track <~> b) AND (a <~> b) = (a <~> b_track))
FROM pairs, frechet_bounds(a, b);
-- Vertex (0 6) of the second line is 5 from the first line's start, and farther from its others. The
-- walk 1-1, 1-2, 1-3, 1-4, 1-5, 2-6, 3-6 needs no more.
SELECT frechet_discrete('LINESTRING(5 6,7 1,2 0)', 'LINESTRING(5 2,0 6,2 4,7 2,3 7,3 0)');
