-- Short tracks at equal density, in tables of growing size.
SELECT setseed(0.1);
SELECT format('CREATE TABLE spread_%1$s AS
  SELECT id, frechet_hierarchy(ST_MakeLine(ARRAY[ST_Point(x, y), ST_Point(x + random(), y + random()), ST_Point(x + 2 * random(), y + 2 * random())])) AS track
  FROM (SELECT id, random() * sqrt(%1$s) / 4 AS x, random() * sqrt(%1$s) / 4 AS y FROM generate_series(1, %1$s) id) starts', size),
  format('CREATE INDEX index_%1$s ON spread_%1$s USING gist (track)', size),
  format('CREATE TABLE queries_%1$s AS SELECT * FROM spread_%1$s WHERE id <= 2000', size)
FROM unnest('{100,100000,1000000}'::integer[]) size \gexec
VACUUM ANALYZE;

CREATE TABLE builds (size integer, ms float8);
