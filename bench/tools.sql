CREATE TABLE city (id integer PRIMARY KEY, geom geometry);
CREATE TABLE flights (LIKE city INCLUDING ALL);
CREATE TABLE long (LIKE city INCLUDING ALL);
CREATE TABLE near_pairs (a integer, b integer, frechet float8, ve float8, discrete float8);
CREATE TABLE random_pairs (LIKE near_pairs);
CREATE TABLE pigeons_pairs (LIKE near_pairs);
CREATE TABLE join_pairs (a integer, b integer);

-- These stay empty without a data folder.
CREATE TABLE timed (LIKE city INCLUDING ALL);
CREATE TABLE aircraft (id text PRIMARY KEY, geom geometry);
CREATE TABLE shuttles (LIKE aircraft INCLUDING ALL);
CREATE TABLE receivers (LIKE aircraft INCLUDING ALL);
CREATE TABLE brussels (LIKE aircraft INCLUDING ALL);
CREATE TABLE brussels_stops (LIKE aircraft INCLUDING ALL);
CREATE TABLE saopaulo (LIKE aircraft INCLUDING ALL);
CREATE TABLE saopaulo_stops (LIKE aircraft INCLUDING ALL);

-- The least time of each query in milliseconds. The queries take turns, so that a slow spell of the
-- machine does not fall on one of them.
CREATE FUNCTION times(rounds integer, VARIADIC queries text[]) RETURNS float8[] LANGUAGE plpgsql AS $$
DECLARE
  best float8[];
  started timestamptz;
BEGIN
  FOR round IN 1 .. rounds LOOP
    FOR k IN 1 .. cardinality(queries) LOOP
      started := clock_timestamp();
      EXECUTE queries[k];
      best[k] := least(best[k], 1000 * extract(epoch FROM clock_timestamp() - started));
    END LOOP;
  END LOOP;
  RETURN best;
END
$$;

CREATE FUNCTION counted(query text, OUT total bigint) LANGUAGE plpgsql AS $$ BEGIN EXECUTE query INTO total; END $$;

CREATE FUNCTION estimated(query text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
  plan json;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT json) ' || query INTO plan;
  RETURN (plan -> 0 -> 'Plan' ->> 'Plan Rows')::numeric;
END
$$;

-- Three significant digits.
CREATE FUNCTION f(value float8) RETURNS text LANGUAGE sql AS $$
  SELECT CASE WHEN value > 0 THEN round(value::numeric, greatest(2 - floor(log(value))::integer, 0))::text ELSE '-' END
$$;

CREATE FUNCTION cells(VARIADIC cells text[]) RETURNS text LANGUAGE sql AS $$
  SELECT '| ' || array_to_string(cells, ' | ', '-') || ' |'
$$;

CREATE FUNCTION heading(title text, VARIADIC columns text[]) RETURNS text LANGUAGE sql AS $$
  SELECT format(E'\n### %s\n\n%s\n|%s', title, cells(VARIADIC columns), repeat(' --- |', cardinality(columns)))
$$;

-- A recording of the same winding road for every call, with about `size` vertices a unit apart.
CREATE FUNCTION similar_track(size integer) RETURNS geometry LANGUAGE sql AS $$
  SELECT ST_MakeLine(ST_Point(s + 300 * sin(s / 900) + random(), 2000 * sin(s / 3000) + 80 * sin(s / 110) + random()) ORDER BY k)
  FROM (SELECT k, k + 5 * sin(k / 50.0 + phase) AS s FROM generate_series(1, size) k, (SELECT 6 * random() AS phase) drawn) along
$$;

-- The least frechet.max_memory with which a query runs, in bytes and to 10%.
CREATE FUNCTION memory_for(query text, vertices integer) RETURNS float8 LANGUAGE plpgsql SET frechet.max_memory = '1GB' AS $$
DECLARE
  low float8 := 20.0 * vertices;
  high float8 := 1000.0 * vertices;
  middle float8;
BEGIN
  WHILE high > 1.1 * low LOOP
    middle := sqrt(low * high);
    BEGIN
      PERFORM set_config('frechet.max_memory', greatest(ceil(middle / 1024), (SELECT min_val::integer FROM pg_settings WHERE name = 'frechet.max_memory'))::text, true);
      EXECUTE query;
      high := middle;
    EXCEPTION WHEN program_limit_exceeded THEN
      low := middle;
    END;
  END LOOP;
  RETURN high;
END
$$;
