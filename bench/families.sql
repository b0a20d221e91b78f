-- Worst cases, and similar tracks of growing size. Each family has the tracks name.1 and name.2.
SELECT setseed(0.8);
CREATE FUNCTION line(size integer, x text, y text) RETURNS geometry LANGUAGE plpgsql AS $$
DECLARE
  result geometry;
BEGIN
  EXECUTE format('SELECT ST_MakeLine(ST_Point(%s, %s) ORDER BY k) FROM generate_series(0, %s - 1) k', x, y, size) INTO result;
  RETURN result;
END
$$;

CREATE TABLE families (position serial, name text, a geometry, b geometry);
INSERT INTO families (name, a, b)
SELECT family || '-' || size, a, b
FROM unnest('{300,3000}'::integer[]) size, LATERAL (VALUES
  ('zigzags', line(size, 'k % 2 * (1 - 0.1 * random()) + 0.05 * random()', '1e-6 * k'),
              line(size + 2, 'k % 2 * (1 - 0.1 * random()) + 0.05 * random()', '1e-6 * k')),
  ('clouds', line(size, 'least(k, 1) * (random() - 0.5)', 'least(k, 1) * (random() - 0.5)'),
             line(size, 'least(k, 1) * (random() - 0.5)', 'least(k, 1) * (random() - 0.5)'))) worst (family, a, b)
ORDER BY family DESC, size;
INSERT INTO families (name, a, b)
SELECT 'far-apart-' || size, ST_Scale(similar_track(size), 0.01, 0.01), ST_Scale(ST_Translate(ST_Rotate(similar_track(size), 0.01), 0, 10 * size), 0.01, 0.01)
FROM unnest('{10000,100000}'::integer[]) size;
INSERT INTO families (name, a, b)
SELECT 'two-against-' || size, ST_MakeLine(ST_Point(0, 0), ST_Point(size, 0)), line(size, 'k + 9 * random()', 'random()')
FROM unnest('{100000,1000000}'::integer[]) size;
INSERT INTO families (name, a, b)
SELECT 'similar-' || size, ST_AddPoint(ST_AddPoint(similar_track(size), ST_StartPoint(b), 0), ST_EndPoint(b)), b
FROM unnest('{100,1000,10000,100000,1000000}'::integer[]) size, similar_track(size) b;

INSERT INTO added_tracks SELECT name || '.1', a FROM families UNION ALL SELECT name || '.2', b FROM families;
CREATE VIEW family_pairs AS SELECT name, name || '.1' AS a, name || '.2' AS b FROM families ORDER BY position;
