\pset format unaligned
\pset tuples_only on
-- Each query below tries every function of two curves, and prints each different outcome once.
\set line '$$''LINESTRING(0 0,1 1)''$$'
SELECT outcomes('NULL::geometry', :line);
SELECT DISTINCT outcomes(:line, quote_literal(type || ' EMPTY')) FROM unnest('{POINT,LINESTRING,POLYGON,GEOMETRYCOLLECTION}'::text[]) type;
SELECT outcomes($$frechet_hierarchy('SRID=3857;MULTILINESTRING EMPTY')$$, :line);
SELECT frechet_dwithin('LINESTRING EMPTY', 'POINT(0 0)', 1), frechet_dwithin(NULL, 'POINT(0 0)', 1) IS NULL;

SELECT outcomes(:line, $$'POLYGON((0 0,1 0,1 1,0 0))'$$);
SELECT outcomes($$'CIRCULARSTRING(0 0,1 1,2 0)'$$, :line);
SELECT outcomes($$'GEOMETRYCOLLECTION(POINT(0 0),LINESTRING(0 0,1 1))'$$, :line);
SELECT outcomes($$'MULTILINESTRING((0 0,1 0),(2 0,3 0))'$$, :line);
SELECT outcomes($$'MULTILINESTRING((0 0,1 0),(2 0,1 0))'$$, :line);
SELECT outcome($$frechet_distance('MULTIPOINT(0 0,1 1)', 'POINT(0 0)')$$);
SELECT outcomes(:line, $$ST_MakeLine(ARRAY[ST_Point(0, 0), ST_Point(0, 0), ST_Point(1, 'NaN')])$$);
SELECT outcomes($$ST_Point('-Infinity', 0)$$, :line);
SELECT outcomes($$'SRID=3857;POINT(0 0)'$$, $$'SRID=4326;POINT(0 0)'$$);
SELECT outcomes($$'SRID=4326;POINT(0 0)'::geometry$$, $$frechet_hierarchy('POINT(0 0)'::geography)$$);
SELECT outcomes($$'POINT(0 0)'::geography$$, $$'SRID=4326;POINT(0 0)'::geometry$$);

-- Other ways to write one line give the same answers as the line, in every function.
SELECT form, bool_and(outcome(format(call, form, $$'LINESTRING(0 1,2 3,4 1)'$$)) =
                      outcome(format(call, $$'LINESTRING(0 0,1 0,2 1,4 0)'$$, $$'LINESTRING(0 1,2 3,4 1)'$$)))
FROM calls, unnest(ARRAY[
  $$'MULTILINESTRING((0 0,1 0,2 1,4 0))'$$,
  $$'GEOMETRYCOLLECTION(POINT EMPTY,MULTILINESTRING((0 0,1 0,2 1,4 0)))'$$,
  $$'MULTILINESTRING((0 0,1 0),(1 0,2 1,4 0))'$$,
  $$'MULTILINESTRING((2 1,4 0),(0 0,1 0),(1 0,2 1))'$$,
  $$frechet_hierarchy('MULTILINESTRING((1 0,2 1,4 0),(0 0,1 0))')$$,
  $$ST_Force3DM('LINESTRING(0 0,1 0,2 1,4 0)', 'NaN')$$,
  $$'LINESTRING(0 0,1 0,2 1,4 0)'::varchar$$]) form
WHERE form !~ 'Force3DM' OR name !~ 'diff$|passes|align|locate|morphing'  -- these return the M
GROUP BY form ORDER BY form COLLATE "C";

-- Points, and tracks that never move, are curves like any other.
SELECT count(*) FROM calls, unnest(ARRAY[$$'POINT(3 4)'$$, $$'LINESTRING(3 4,3 4,3 4)'$$]) still, unnest(ARRAY[still, :line]) other
WHERE outcome(format(call, still, other)) ~ '^(NULL|\w{5} \|)' OR outcome(format(call, other, still)) ~ '^(NULL|\w{5} \|)';

SELECT ST_AsEWKT(frechet_line(geom)) FROM unnest(ARRAY[
  'SRID=4326;MULTILINESTRING M ((5 5 1,6 6 2),(0 0 3,1 0 4),(1 0 4,2 0 5),(2 0 6,3 0 7))',
  'MULTIPOINT(0 0,0 0,1 1)', 'POINT(1 2)', 'MULTILINESTRING EMPTY']) geom;

SELECT outcome(call) FROM unnest(ARRAY[
  $$frechet_dwithin('POINT(0 0)', 'POINT(0 0)', -1)$$,
  $$frechet_dwithin('POINT(0 0)', 'POINT(0 0)', 'NaN')$$,
  $$frechet_matches('POINT(0 0)', 'POINT(0 0)', -0.5)$$,
  $$frechet_bounds('POINT(0 0)', 'POINT(0 0)', 0.99)$$,
  $$frechet_sweep('POINT(0 0)', 'POINT(0 0)', -1)$$,
  $$frechet_morphing('POINT(0 0)', 'POINT(0 0)', 'strong')$$,
  $$frechet_morphing('POINT(0 0)', 'POINT(0 0)', factor => 'NaN')$$,
  $$frechet_simplify('POINT(0 0)', -1)$$,
  $$frechet_simplify('POINT(0 0)', 1, '%s')$$,
  $$frechet_simplify_npoints('POINT(0 0)', 1)$$,
  $$frechet_cluster_dbscan('POINT(0 0)', -1, 1) OVER ()$$,
  $$frechet_cluster_kcenter('POINT(0 0)', 0) OVER ()$$]) call;

-- Untyped parameters are not ambiguous, and become geography beside a geography.
PREPARE untyped AS SELECT frechet_dwithin($1, $2, $3), $1 <~> $2, ST_AsText(frechet_simplify($4, 1));
EXECUTE untyped('POINT(0 0)', ST_Point(3, 4), 5, 'LINESTRING(0 0,1 0,2 0)');
PREPARE beside AS SELECT frechet_dwithin('POINT(0 0)'::geography, $1, 111320), frechet_dwithin($1, 'POINT(0 0)'::geometry, 0.5);
EXECUTE beside('POINT(1 0)');

SELECT proname FROM pg_proc p JOIN pg_depend ON objid = p.oid JOIN pg_extension e ON e.oid = refobjid
WHERE extname = 'frechet' AND (provolatile <> 'i' OR proparallel <> 's' OR obj_description(p.oid, 'pg_proc') IS NULL);
