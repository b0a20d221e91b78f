-- Short tracks at equal density, in a table for each of :sizes.
SELECT setseed(0.1);
CREATE OR REPLACE FUNCTION short_track(x float8, y float8) RETURNS frechet_hierarchy LANGUAGE plpgsql AS $$
BEGIN
  RETURN ST_MakeLine(ARRAY[ST_Point(x, y), ST_Point(x + random(), y + random()), ST_Point(x + 2 * random(), y + 2 * random())]);
END
$$;
SELECT format('CREATE TABLE spread_%1$s AS
  SELECT id, short_track(random() * sqrt(%1$s) / 4, random() * sqrt(%1$s) / 4) AS track FROM generate_series(1, %1$s) id', size),
  format('CREATE TABLE queries_%1$s AS SELECT * FROM spread_%1$s WHERE id <= 2000', size),
  format('VACUUM ANALYZE spread_%1$s, queries_%1$s', size)
FROM unnest(:'sizes'::integer[]) size WHERE to_regclass('spread_' || size) IS NULL \gexec
