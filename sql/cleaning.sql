\pset format unaligned
\pset tuples_only on
-- A spike in the middle, one at the start, and one that ties with a good fix but is a longer way.
SELECT ST_AsEWKT(frechet_despike(line, 2)) FROM unnest(ARRAY[
  'SRID=3857;LINESTRING M (0 0 0,1 0 1,2 90 2,3 0 3,5 0 4)',
  'LINESTRING M (90 90 0,1 0 1,2 0 2)',
  'LINESTRING M (0 0 0,5 0 5,5 7 6,10 0 11)',
  'LINESTRING M (0 0 0,5 7 5,5 0 6,10 0 11)',
  'LINESTRING M (0 0 0,9 0 1)', 'POINT M (1 2 3)', 'LINESTRING EMPTY']) line;
-- Equal times allow no step, unless any speed will do.
SELECT speed, ST_AsText(frechet_despike('LINESTRING M (0 0 0,1 0 0,1 0 0)', speed)) FROM unnest('{0,1e300,Infinity}'::float8[]) speed;
-- A thousandth of a degree on the equator is 111.3 m. Z counts only in a hierarchy built with it.
SELECT speed, ST_NPoints(frechet_despike(line, speed)::geometry), pg_typeof(frechet_despike(line, speed))
FROM CAST('LINESTRING M (179.999 0 0,180 0 1,-179.999 0 2)' AS geography) line, unnest('{111,112}'::float8[]) speed;
SELECT ST_NPoints(frechet_despike(line, 2)), ST_AsText(frechet_despike(frechet_hierarchy(line, use_z => true), 2))
FROM CAST('LINESTRING ZM (0 0 0 0,1 0 50 1,2 0 0 2)' AS geometry) line;

-- A stay from vertex 3 to 5, a gap after 7, and a lone fix at the end.
\set day '''SRID=3857;LINESTRING M (0 0 0,10 0 10,20 0 20,21 0 50,20 1 80,30 0 90,40 0 100,50 0 500,60 0 510,70 0 900)''::geometry'
SELECT trip, start_index, end_index, ST_AsEWKT(part) FROM frechet_split(:day, 30);
SELECT trip, start_index, end_index FROM frechet_split(:day, 30, stop_radius => 1, stop_time => 60);
SELECT trip, start_index, end_index FROM frechet_split(:day, 'Infinity', 1, 61);
SELECT ST_AsText(part) FROM frechet_split('LINESTRING M (1 1 0,1 1 5)', 10);
SELECT count(*) FROM unnest(ARRAY['POINT M (1 2 3)', 'LINESTRING EMPTY', NULL]) line, frechet_split(line, 1);
SELECT radius, array(SELECT start_index FROM frechet_split('LINESTRING M (0 0 0,0.001 0 60,0.01 0 70)'::geography, 99, radius, 60))
FROM unnest('{111,112}'::float8[]) radius;

-- Hierarchies, and scales at which squares overflow or vanish, change nothing.
SELECT bool_and(ST_AsEWKB(frechet_despike(line, 2 * scale)) = ST_AsEWKB(frechet_despike(frechet_hierarchy(line), 2 * scale))),
       array_agg(ST_NPoints(frechet_despike(line, scale / 2))),
       array_agg((SELECT count(*) FROM frechet_split(frechet_hierarchy(line), 30, 1.5 * scale, 60)))
FROM unnest('{1e-200,1,1e200}'::float8[]) scale, ST_Scale(:day, scale, scale) line;

SELECT outcome(call) FROM unnest(ARRAY[
  $$frechet_despike('LINESTRING(0 0,1 1)', 1)$$,
  $$frechet_despike('LINESTRING M (0 0 0,1 1 5,2 2 4)', 1)$$,
  $$frechet_split(ST_MakeLine(ST_MakePointM(0, 0, 0), ST_MakePointM(1, 1, 'NaN')), 1)$$,
  $$frechet_split(ST_MakeLine(ST_MakePointM(0, 0, 0), ST_MakePointM(1, 'Infinity', 1)), 1)$$,
  $$frechet_despike('POINT M (0 0 0)', -1)$$,
  $$frechet_split('POINT M (0 0 0)', 'NaN')$$,
  $$frechet_split('POINT M (0 0 0)', 1, -1)$$,
  $$frechet_split('POINT M (0 0 0)', 1, 1, -1)$$]) call;
