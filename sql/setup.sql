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
\i test/calls.sql
\set ECHO all
SELECT setseed(0.1) \gset
CREATE TABLE trips AS SELECT ordinality::integer AS id, geom FROM made_tracks(12, 5, 0.02) WITH ORDINALITY;
ALTER TABLE trips ADD PRIMARY KEY (id), ADD track frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(geom)) STORED;
CREATE VIEW pairs AS
SELECT a.geom AS a, b.geom AS b, a.track AS a_track, b.track AS b_track FROM trips a JOIN trips b ON b.id = a.id + 1;

-- The different outcomes of the calls; those that few functions give come with their names.
CREATE FUNCTION outcomes(a text, b text) RETURNS SETOF text LANGUAGE sql AS $$
  SELECT CASE WHEN count(*) <= 3 THEN string_agg(name, ', ' ORDER BY name) || ': ' ELSE '' END || found
  FROM calls, regexp_replace(regexp_replace(regexp_replace(outcome(format(call, a, b)),
    'argument (track|ring|line)', 'argument a'), 'argument (pattern|other|points)', 'argument b'), '^(?!NULL|\w{5} \|).*', 'a value') found
  GROUP BY found ORDER BY count(*) DESC, found COLLATE "C"
$$;
