-- Passes and laps: speed, growth, and whether receivers that went together count the same laps.
SET jit = off;
SELECT setseed(0.9) \gset

-- The laps of the section on functions: 500 noisy vertices each.
CREATE FUNCTION noisy_laps(size integer) RETURNS geometry LANGUAGE sql AS $$
  SELECT ST_MakeLine(ST_Point(80 * cos(k * pi() / 250) + random(), 80 * sin(k * pi() / 250) + random()) ORDER BY k)
  FROM generate_series(1, size) k
$$;
CREATE TABLE races AS
SELECT size / 500 || ' laps' AS name, size, noisy_laps(size) AS geom, pattern
FROM unnest('{10000,100000,1000000}'::integer[]) size, noisy_laps(500) pattern
UNION ALL
SELECT 'one pass of the whole', size, similar_track(size), similar_track(size) FROM unnest('{10000,100000,1000000}'::integer[]) size;

SELECT heading('Passes of a pattern of 500 vertices in 200 laps', 'call', 'rows', 'ms', 'times `ST_Length`');
CREATE FUNCTION rows_of(query text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
  found bigint;
BEGIN
  EXECUTE format('SELECT count(*) FROM (%s) result', query) INTO found;
  RETURN found;
END
$$;
SELECT cells('`' || call || '`', rows_of(query)::text, f(t[2]), f(t[2] / t[1]))
FROM (VALUES ('frechet_contains(geom, pattern, 5)', 9), ('frechet_passes(geom, pattern, 5)', 9),
             ('frechet_passes(geom, pattern, 5, circuit => true)', 9), ('frechet_passes(geom, pattern, 5, slack => 20)', 3),
             ('frechet_matches(geom, pattern, 5)', 3)) calls (call, rounds),
     format('SELECT %s FROM races WHERE name = ''200 laps''', call) query,
     times(rounds, 'SELECT ST_Length(geom) FROM races WHERE name = ''200 laps''', query) t;

-- The least setting of frechet.max_memory with which a query runs, to within a tenth, in bytes.
CREATE FUNCTION least_memory(query text, kb float8) RETURNS float8 LANGUAGE plpgsql AS $$
BEGIN
  LOOP
    BEGIN
      PERFORM set_config('frechet.max_memory', ceil(kb)::text, true);
      EXECUTE query;
      PERFORM set_config('frechet.max_memory', '1GB', true);
      RETURN 1024 * kb;
    EXCEPTION WHEN program_limit_exceeded THEN
      kb := 1.1 * kb;
    END;
  END LOOP;
END
$$;
SELECT heading('Growth of frechet_passes', 'track', 'vertices', 'ns a vertex', 'bytes a vertex', 'with slack, ns a vertex');
SELECT cells(name, size::text, f(t[1] * 1e6 / size), f(least_memory(format(query, 0), greatest(size / 32.0, 64)) / size), f(loose[1] * 1e6 / size))
FROM races, format('SELECT frechet_passes(geom, pattern, 10, %%s) FROM races WHERE name = %L AND size = %s', name, size) query,
     times(3, format(query, 0)) t, times(1, format(query, 20)) loose
ORDER BY name ~ 'whole', size;
