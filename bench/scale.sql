-- Short tracks at equal density, in tables of growing size.
SELECT setseed(0.1) \gset
SELECT format('CREATE TABLE spread_%1$s AS
  SELECT id, frechet_hierarchy(ST_MakeLine(ARRAY[ST_Point(x, y), ST_Point(x + random(), y + random()), ST_Point(x + 2 * random(), y + 2 * random())])) AS track
  FROM (SELECT id, random() * sqrt(%1$s) / 4 AS x, random() * sqrt(%1$s) / 4 AS y FROM generate_series(1, %1$s) id) starts', size),
  format('CREATE TABLE queries_%1$s AS SELECT * FROM spread_%1$s WHERE id <= 2000', size)
FROM unnest('{100000,1000000}'::integer[]) size \gexec
VACUUM ANALYZE;
SET client_min_messages = warning;

-- Each round is a transaction of its own, so that the files of the round before are gone.
CREATE TABLE builds (size integer, ms float8);
SELECT statement FROM generate_series(1, 7) round, unnest('{100000,1000000}'::integer[]) size, unnest(ARRAY[
  format('DROP INDEX IF EXISTS index_%s', size),
  format('INSERT INTO builds SELECT %s, (times(1, %L))[1]', size, format('CREATE INDEX index_%1$s ON spread_%1$s USING gist (track)', size))
]) WITH ORDINALITY steps (statement, step) ORDER BY round, size, step \gexec

\set range 'SELECT count(*) FROM queries_%1$s q JOIN spread_%1$s t ON frechet_dwithin(t.track, q.track, 0.5)'
SELECT heading('Growth with the table', '', '100,000 tracks', '1,000,000 tracks', 'ratio');
SELECT cells('index build, ms (n log n grows 12 times)', f(t[1]), f(t[2]), f(t[2] / t[1]))
FROM (SELECT array(SELECT min(ms) FROM builds GROUP BY size ORDER BY size) AS t) quickest;
SELECT cells('range query, µs', f(t[1] / 2), f(t[2] / 2), f(t[2] / t[1])) FROM times(7, format(:'range', 100000), format(:'range', 1000000)) t;
