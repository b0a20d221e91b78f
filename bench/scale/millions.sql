-- Both indexes on 10 million tracks, against 1 million.
SET maintenance_work_mem = '4GB';
SET client_min_messages = warning;
CREATE FUNCTION at_both_sizes(name text, rounds integer, query text, per float8 DEFAULT 1) RETURNS text LANGUAGE sql AS $$
  SELECT cells(name, f(t[1] / per), f(t[2] / per), f(t[2] / t[1])) FROM times(rounds, format(query, 1000000), format(query, 10000000)) t
$$;
DROP INDEX IF EXISTS index_1000000;
SELECT heading('Ten million tracks', '', '1,000,000', '10,000,000', 'ratio');
SELECT at_both_sizes(format('building the %s index, s', name), 1, format('CREATE INDEX %1$s_%%1$s ON spread_%%1$s USING %1$s (track)', name), 1000)
FROM unnest('{GiST,GIN}'::text[]) name;
SELECT cells(name || ', MB', f(small / 1e6), f(large / 1e6), f(large::float8 / small))
FROM (VALUES ('table', 'spread_'), ('GiST index', 'gist_'), ('GIN index', 'gin_')) relations (name, prefix),
     pg_table_size(prefix || 1000000) small, pg_table_size(prefix || 10000000) large;
SELECT at_both_sizes(name || ', µs', 3, 'SELECT count(*) FROM queries_%1$s q, LATERAL (SELECT id FROM spread_%1$s ' || search || ') found', 2)
FROM (VALUES ('`frechet_dwithin`', 'WHERE frechet_dwithin(track, q.track, 0.5)'), ('ten neighbours', 'ORDER BY track <~> q.track LIMIT 10'),
             ('`frechet_contains`', 'WHERE frechet_contains(track, q.track, 0.1)')) searches (name, search);
