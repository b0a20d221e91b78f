\pset format unaligned
\pset tuples_only on
-- The second stop lies on a spur, which a Frechet morphing would pass by.
SELECT point, line_index, round(fraction::numeric * 3000), ST_AsText(location), distance
FROM frechet_locate('LINESTRING(0 0,0 -600,0 0,600 0,600 300,500 300,500 0,1000 0)', 'LINESTRING(0 0,500 300,1000 0)');
-- Out and back along one street: the order tells the two ways apart. Z and M are interpolated.
SELECT point, line_index, fraction, ST_AsEWKT(location), distance
FROM frechet_locate('SRID=3857;LINESTRING ZM (0 0 0 0,8 0 80 8,0 0 0 16)', 'SRID=3857;MULTIPOINT(2 1,8 3,6 -1,2 1)');
-- Leaving a point out costs max_distance; one at just that distance is placed. Members keep their numbers.
SELECT max_distance, array_agg(line_index ORDER BY point), array_agg(distance ORDER BY point)
FROM unnest('{0,1,5,Infinity}'::float8[]) max_distance,
     frechet_locate('LINESTRING(0 0,8 0)', ST_Collect(ARRAY['POINT(1 0)', 'POINT EMPTY', 'POINT(2 1)', 'POINT(4 9)', 'POINT(6 0)']::geometry[]), max_distance)
GROUP BY 1 ORDER BY 1;
SELECT point, line_index, fraction, distance FROM frechet_locate('POINT(0 0)', 'MULTIPOINT(3 4,0 0)');
SELECT point, line_index, fraction, distance FROM frechet_locate('POINT(0 0)', 'POINT(0 0)', 0);
SELECT count(*) FROM (VALUES ('LINESTRING EMPTY', 'POINT(0 0)'), ('POINT(0 0)', 'MULTIPOINT EMPTY'), (NULL, 'POINT(0 0)')) given (line, points), frechet_locate(line, points);

-- A thousandth of a degree north of the equator is 110.6 m; the edge crosses the 180th meridian.
SELECT point, round(line_index::numeric, 6), round(fraction::numeric, 6), ST_AsText(location, 6), round(distance::numeric, 1)
FROM frechet_locate('LINESTRING(179 0,-179 0)'::geography, 'MULTIPOINT(179.5 0.001,180 1,-179.5 -0.001)', 1000);
SELECT scale, array_agg(round(line_index::numeric, 9)), array_agg(round((distance / scale)::numeric, 9))
FROM unnest('{1e-200,1,1e200}'::float8[]) scale,
     frechet_locate(ST_Scale('LINESTRING(0 0,8 0)'::geometry, scale, scale), ST_Scale('MULTIPOINT(8 3,0 3)'::geometry, scale, scale))
GROUP BY 1 ORDER BY 1;
SELECT bool_and(array(SELECT l::text FROM frechet_locate(a, b, 0.001) l) = array(SELECT l::text FROM frechet_locate(a_track, b_track, 0.001) l))
FROM pairs;
SELECT distance FROM frechet_locate(frechet_hierarchy('LINESTRING Z (0 0 0,8 0 0)', use_z => true), 'MULTIPOINT Z (2 3 4)');

SELECT outcome(call) FROM unnest(ARRAY[
  $$frechet_locate('MULTIPOINT(0 0,1 1)', 'POINT(0 0)')$$,
  $$frechet_locate('POINT(0 0)', 'POLYGON((0 0,1 0,0 1,0 0))')$$,
  $$frechet_locate('SRID=3857;POINT(0 0)', 'SRID=4326;POINT(0 0)')$$,
  $$frechet_locate('POINT(0 0)', 'POINT(0 0)', -1)$$]) call;
