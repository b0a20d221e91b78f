SET client_min_messages = warning;
CREATE EXTENSION frechet CASCADE;

-- What an expression gives: its value, or its SQLSTATE, message and hint.
CREATE FUNCTION outcome(expression text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  result text;
BEGIN
  EXECUTE 'SELECT (' || expression || ')::text' INTO result;
  RETURN coalesce(result, 'NULL');
EXCEPTION WHEN OTHERS OR query_canceled THEN
  GET STACKED DIAGNOSTICS result = PG_EXCEPTION_HINT;
  RETURN concat_ws(' | ', SQLSTATE, SQLERRM, nullif(result, ''));
END
$$;

CREATE FUNCTION plan(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  result text;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT yaml) ' || query INTO result;
  RETURN result;
END
$$;

CREATE FUNCTION near(a float8, b float8, share float8 DEFAULT 1e-9) RETURNS boolean
LANGUAGE sql AS 'SELECT abs(a - b) <= share * greatest(abs(a), abs(b))';

\set ECHO none
\i demo/generate.sql
\set ECHO all
SELECT setseed(0.1) \gset
CREATE TABLE trips AS SELECT ordinality::integer AS id, geom FROM made_tracks(12, 5, 0.02) WITH ORDINALITY;
ALTER TABLE trips ADD PRIMARY KEY (id), ADD track frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(geom)) STORED;
CREATE VIEW pairs AS
SELECT a.geom AS a, b.geom AS b, a.track AS a_track, b.track AS b_track FROM trips a JOIN trips b ON b.id = a.id + 1;

-- Every call that takes two curves, with %s for them, giving one value.
CREATE TABLE calls (call text);
INSERT INTO calls
SELECT name || '(%s, %s)' FROM unnest('{frechet_distance,frechet_bounds,ve_frechet,frechet_discrete,frechet_weak,frechet_dtw,
  frechet_sweep,frechet_cdtw_bounds,frechet_leash,frechet_svg,frechet_best_match}'::text[]) name
UNION ALL SELECT 'nullif(frechet_dwithin(%s, %s, 1e9), false)'
UNION ALL SELECT 'SELECT max(leash) FROM frechet_morphing(%s, %s, ''' || kind || ''')' FROM unnest('{frechet,ve,discrete,dtw,sweep}'::text[]) kind
UNION ALL SELECT 'SELECT min(distance) FROM frechet_matches(%s, %s, 1e9)';

-- The different outcomes of all those calls.
CREATE FUNCTION outcomes(a text, b text) RETURNS SETOF text LANGUAGE sql AS $$
  SELECT DISTINCT replace(replace(outcome(format(call, a, b)), 'argument track', 'argument a'), 'argument pattern', 'argument b')
  FROM calls ORDER BY 1
$$;
