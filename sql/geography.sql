\pset format unaligned
\pset tuples_only on
CREATE FUNCTION agree(a float8, b float8) RETURNS boolean LANGUAGE sql AS 'SELECT abs(a - b) <= 0.01 + 1e-4 * b';

-- Leashes in all directions and at all latitudes, against the error that is documented for their length.
SELECT km, bool_and(abs((p <~> q) - ST_Distance(p, q)) <= 0.01 + share * ST_Distance(p, q)),
       bool_and(frechet_dwithin(p, q, p <~> q) AND NOT frechet_dwithin(p, q, (p <~> q) * (1 - 1e-4)))
FROM (VALUES (0.001, 1e-4), (1, 1e-4), (1000, 1e-4), (5000, 1e-3), (10000, 3e-3), (20000, 6e-2)) bound (km, share),
     generate_series(-90, 90, 15) latitude, generate_series(0, 350, 25) azimuth,
     CAST(ST_Point(179.9, latitude) AS geography) p, ST_Project(p, 1000 * km, radians(azimuth)) q
GROUP BY km ORDER BY km;

-- A detour to one point: the answer is that point's distance from the arc.
SELECT name, agree(ST_MakeLine(p, q)::geography <~> ST_MakeLine(ARRAY[p, apex, q])::geography, ST_Distance(ST_MakeLine(p, q)::geography, apex::geography))
FROM (VALUES ('antimeridian', ST_Point(179.5, 10), ST_Point(-179.5, 10), ST_Point(180, 10.01)),
             ('over the pole', ST_Point(0, 89), ST_Point(180, 89), ST_Point(90, 89.9)),
             ('from the pole', ST_Point(0, -90), ST_Point(45, -89), ST_Point(46, -89.5)),
             ('flight', ST_Point(-0.45, 51.47), ST_Point(-118.4, 33.94), ST_Point(-70, 64))) detour (name, p, q, apex);

-- Points along a flight's great circle add nothing, though its chord runs 1,400 km below ground.
\set flight '''LINESTRING(-0.45 51.47,-118.4 33.94)''::geography'
SELECT :flight <~> ST_Segmentize(:flight, 300000) < 0.01, ve_frechet(:flight, ST_Segmentize(:flight, 300000)) < 0.01,
       ST_NPoints(frechet_simplify(ST_Segmentize(:flight, 300000), 1)::geometry),
       (SELECT max(ST_Distance(a_point::geography, :flight)) < 0.01 AND max(a_index) = 2 FROM frechet_morphing(:flight, :flight));

-- The VE distance is on the vertices as given: b may go back along a's one long edge. Fréchet waits
-- 0.2 degrees of the equator from both turns.
\set a '''LINESTRING(0 0,1 0)''::geography'
\set b '''LINESTRING(0 0,0.7 0,0.3 0,1 0)''::geography'
SELECT ve_frechet(:a, :b) < 0.01, frechet_weak(:a, :b) < 0.01, agree(:a <~> :b, 22263.9), agree(frechet_discrete(:a, :b), 77923.6),
       agree(frechet_dtw(:a, 'LINESTRING(0 0,0.1 0,1 0)'), 11131.9),
       (SELECT array_agg(b_index ORDER BY step) FROM frechet_morphing(:a, :b, 'discrete') WHERE a_index = 2 AND b_index = 4),
       near(frechet_sweep('LINESTRING(0 0,0.01 0)'::geography, 'LINESTRING(0 0.001,0.01 0.001)'), 2 * 1113.195 * 110.574, 1e-4);

-- The same tracks in a projection that is true to scale around them.
SELECT bool_and(agree(a::geography <~> b::geography, ST_Transform(a, local) <~> ST_Transform(b, local))),
       bool_and((a::geography <~> b::geography) = (frechet_hierarchy(a::geography) <~> b::geography)),
       bool_and(upper_bound <= 1.01 * lower_bound AND (a::geography <~> b::geography) BETWEEN lower_bound AND upper_bound)
FROM pairs, CAST('+proj=tmerc +lon_0=13.4 +lat_0=52.5 +ellps=WGS84' AS text) local, frechet_bounds(a::geography, b::geography);

SELECT outcome($$'GEOGRAPHY;LINESTRING(0 0,1 0,-179 0)' <~> 'POINT(0 0)'$$);
