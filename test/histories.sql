-- Random histories of indexed tables. After each step, queries that succeed on a scan must give the
-- same rows through the index. Variables: seed, steps.
SET client_min_messages = warning;
SELECT setseed(:seed);
CREATE ROLE reader;

CREATE FUNCTION one_of(VARIADIC choices anycompatiblearray) RETURNS anycompatible LANGUAGE sql
AS 'SELECT choices[1 + floor(random() * cardinality(choices))]';

-- Routes lie in a city, across the 180th meridian, around a pole, or have edges of 1,000 km.
CREATE TABLE routes AS
SELECT id, size, ST_MakeLine(ST_Point(x + size * (random() - 0.5) * CASE WHEN y > 89 THEN 30000 ELSE 1 END, y + size * (random() - 0.5)) ORDER BY k) AS way
FROM (VALUES (1, 13.4, 52.5, 0.03), (2, 13.41, 52.5, 0.002), (3, 180, -17, 0.03), (4, 0, 89.994, 0.01), (5, 40, 35, 20)) areas (area, x, y, size),
     generate_series(area * 4, area * 4 + 3) id, generate_series(1, 2 + id % 4) k
GROUP BY id, size;
GRANT SELECT ON routes TO reader;

-- All or part of a route, there or there and back, with few vertices or many.
CREATE FUNCTION any_track(srid integer) RETURNS geometry LANGUAGE plpgsql AS $$
DECLARE
  route routes := (SELECT r FROM routes r ORDER BY random() LIMIT 1);
  way geometry := one_of(route.way, route.way, ST_MakeLine(route.way, ST_Reverse(route.way)), ST_StartPoint(route.way),
                         ST_LineSubstring(route.way, 0.3 * random(), 1 - 0.6 * random()));
  jitter float8 := route.size * one_of(0, 0.001, 0.02);
BEGIN
  IF random() < 0.02 THEN
    RETURN one_of(NULL, ST_SetSRID('LINESTRING Z EMPTY'::geometry, srid));
  END IF;
  IF random() < 0.3 AND ST_NPoints(way) > 1 THEN
    way := ST_Segmentize(way, ST_Length(way) / 60);
  END IF;
  SELECT ST_MakeLine(ST_MakePoint(x - 360 * round(x / 360), least(y, 90), jitter * random()) ORDER BY path) INTO way
  FROM (SELECT path, ST_X(geom) + jitter * random() AS x, ST_Y(geom) + jitter * random() AS y FROM ST_DumpPoints(way)) moved;
  way := ST_SetSRID(CASE WHEN ST_NPoints(way) = 1 THEN ST_PointN(way, 1) ELSE way END, srid);
  -- This leaves the stored box stale.
  RETURN CASE WHEN random() < 0.2 THEN ST_QuantizeCoordinates(way, 5) ELSE way END;
END
$$;

-- `curve` makes a value of the column from a geometry; each of `poisons` is one that cannot be measured.
CREATE TABLE kinds (name text, type text, curve text, method text, class text, unit float8, poisons text[], srid integer DEFAULT 4326);
INSERT INTO kinds
SELECT method || '_' || name, type, curve, method, CASE WHEN type <> 'frechet_hierarchy' THEN method || '_frechet_ops' ELSE '' END, unit, poisons
FROM unnest('{gist,gin}'::text[]) method, (VALUES
  ('geometry', 'geometry', '%s', 1, ARRAY['''POLYGON((0 0,1 0,0 1,0 0))''', '''SRID=27700;POINT(13.4 52.5)''', 'ST_Point(''NaN'', 0)', '''MULTIPOINT(0 0,1 1)''']),
  ('geography', 'geography', '%s::geography', 1e5, ARRAY['''POLYGON((0 0,1 0,0 1,0 0))''', '''SRID=4807;POINT(13.4 52.5)''']),
  ('plane', 'frechet_hierarchy', 'frechet_hierarchy(%s)', 1, ARRAY['''XYZ;POINT(0 0 0)''', '''GEOGRAPHY;POINT(0 0)''', '''SRID=27700;POINT(0 0)''']),
  ('xyz', 'frechet_hierarchy', 'frechet_hierarchy(%s, true)', 1, ARRAY['''POINT(0 0)''', '''GEOGRAPHY;POINT(0 0)''']),
  ('earth', 'frechet_hierarchy', 'frechet_hierarchy(%s::geography)', 1e5, ARRAY['''POINT(0 0)''', '''XYZ;POINT(0 0 0)'''])) spaces (name, type, curve, unit, poisons);
INSERT INTO kinds SELECT 'postgis_' || type, type, curve, 'gist', '', unit, poisons FROM kinds WHERE method = 'gist' AND type <> 'frechet_hierarchy';

-- $1 is the query curve and $2 the distance. Ties may come in any order, so neighbours give distances.
CREATE TABLE questions (id serial, kinds text, question text);
INSERT INTO questions (kinds, question)
SELECT kinds, 'SELECT array(SELECT id FROM @ AND ' || condition || ' ORDER BY id + 0)'
FROM (VALUES ('.', 'frechet_dwithin(track, $1, $2)'), ('.', 'frechet_dwithin($1, track, $2)'), ('_(geometry|xyz)', 'frechet_dwithin_3d(track, $1, $2)'),
             ('^gin', 'frechet_contains(track, $1, $2)'), ('^gin', 'frechet_contains($1, track, $2)'), ('^gin', 'frechet_similar(track, $1, $2, $3)'),
             ('^gin', 'frechet_covers(track, $1, $2, $3)'), ('^gin', 'frechet_covers($1, track, $2, $3)')) conditions (kinds, condition);
INSERT INTO questions (kinds, question) VALUES
  ('^gist', 'SELECT array(SELECT track <~> $1 FROM @ ORDER BY 1 LIMIT 7)'),
  ('^gist', 'SELECT array(SELECT $1 <~> track FROM (SELECT track FROM @ ORDER BY $1 <~> track LIMIT 7) nearest)'),
  ('^gist', 'SELECT (array(SELECT track <~> $1 FROM @ ORDER BY 1))[:20]'),
  -- So many outer rows that the last of them search a copy of the index.
  ('^gist', 'SELECT array(SELECT 10000 * k + id FROM (SELECT k, $1 AS curve, k * $2 / 40 AS reach FROM generate_series(1, 50) k OFFSET 0) q
                          JOIN (SELECT * FROM @) t ON frechet_dwithin(track, curve, reach) ORDER BY 1)');
CREATE VIEW trials AS
SELECT k.*, name || '_' || q.id AS statement,
       format('PREPARE %%I(frechet_curve, float8, float8) AS %s', replace(question, '@', name || ' WHERE mine')) AS definition
FROM kinds k JOIN questions q ON k.name ~ q.kinds;
CREATE TABLE verdicts (statement text, call text, by_scan text, by_index text, plan text);
GRANT SELECT ON trials TO reader;
GRANT INSERT ON verdicts TO reader;

CREATE FUNCTION result_of(query text, use_index boolean) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  result text;
BEGIN
  PERFORM set_config('enable_seqscan', (NOT use_index)::text, true), set_config('enable_sort', (NOT use_index OR query ~ 'gin_')::text, true),
          set_config('enable_indexscan', use_index::text, true), set_config('enable_bitmapscan', use_index::text, true);
  EXECUTE query INTO result;
  RETURN result;
EXCEPTION WHEN invalid_parameter_value THEN
  RETURN 'error';
END
$$;

-- The statements are prepared once, so their plans are cached across the steps.
CREATE PROCEDURE compare(kind text) LANGUAGE plpgsql AS $$
DECLARE
  trial record;
  query text;
  call text;
BEGIN
  FOR trial IN SELECT * FROM trials WHERE name = kind ORDER BY statement LOOP
    query := format('%L::geometry', any_track(trial.srid));
    query := one_of(format(trial.curve, query), format(trial.curve, query), format('frechet_hierarchy(%s)', format(trial.curve, query)), query || '::text');
    IF random() < 0.1 THEN
      EXECUTE format('SELECT quote_literal(track::frechet_curve) FROM %I WHERE mine AND track IS NOT NULL ORDER BY random() LIMIT 1', kind) INTO query;
    END IF;
    call := format('(%s, %L, %s)', query, trial.unit * one_of(0, 1e-5, 1e-4, 5e-4, 5e-4, 2e-3, 2e-3, 0.02, 0.5, 'Infinity'::float8),
                   one_of(0, 0.2, 0.55, 0.8, 0.9, 0.9, 0.9, 1));
    INSERT INTO verdicts VALUES (trial.statement, call, result_of('EXECUTE scan_' || trial.statement || call, false),
      result_of('EXECUTE ' || trial.statement || call, true), result_of('EXPLAIN (FORMAT yaml) EXECUTE ' || trial.statement || call, true));
  END LOOP;
END
$$;

SET plan_cache_mode = force_generic_plan;
SELECT format('CREATE TABLE %1$I (id serial, mine boolean DEFAULT true, track %2$s) WITH (autovacuum_enabled = off);
               INSERT INTO %1$I (track) SELECT %3$s FROM generate_series(1, 100);
               CREATE INDEX %1$s_index ON %1$I USING %4$s (track %5$s);
               CREATE POLICY own ON %1$I USING (mine);
               GRANT SELECT ON %1$I TO reader', name, type, format(curve, 'any_track(4326)'), method, class)
FROM kinds \gexec
SELECT format(definition, prefix || statement) FROM trials, unnest('{"",scan_}'::text[]) prefix \gexec

CREATE FUNCTION any_step(kind kinds) RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
  fresh CONSTANT text := format(kind.curve, format('any_track((SELECT srid FROM kinds WHERE name = %L))', kind.name));
  poison CONSTANT text := format('INSERT INTO @ (mine, track) VALUES (false, %s)', one_of(VARIADIC kind.poisons));
BEGIN
  RETURN string_to_array(replace(one_of(
    format('INSERT INTO @ (track) SELECT %s FROM generate_series(1, 30)', fresh),
    format('UPDATE @ SET track = %s WHERE mine AND random() < 0.2', fresh),
    'DELETE FROM @ WHERE random() < 0.15',
    'BEGIN|' || poison || '|DELETE FROM @|ROLLBACK',
    poison,
    poison || '|DELETE FROM @ WHERE NOT mine',
    one_of('VACUUM @', 'VACUUM ANALYZE @', 'REINDEX TABLE @'),
    -- PostGIS's own index of geography can crash after SET STORAGE, also without this extension.
    CASE WHEN kind.name <> 'postgis_geography' THEN
      'ALTER TABLE @ ALTER track SET STORAGE ' || one_of('external', 'extended', 'main') || one_of('', '|REINDEX TABLE @') END,
    'ALTER TABLE @ ' || one_of('ENABLE', 'DISABLE', 'DISABLE') || ' ROW LEVEL SECURITY',
    format('UPDATE kinds SET srid = 4326 + 4269 - srid WHERE name = ''@''|UPDATE @ SET track = %s WHERE mine',
           format(kind.curve, 'ST_SetSRID(track::geometry, (SELECT srid FROM kinds WHERE name = ''@''))'))), '@', kind.name), '|');
END
$$;

SELECT unnest(any_step(k) || ARRAY['SET ROLE reader', format('CALL compare(%L)', name), 'RESET ROLE'])
FROM kinds k, generate_series(1, :steps) \gexec
