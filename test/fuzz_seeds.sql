-- Prints `target hex` for each input that the fuzzers start from.
CREATE FUNCTION pg_temp.stored(frechet_curve) RETURNS bytea LANGUAGE internal AS 'byteasend';

WITH example (geom) AS (
  VALUES ('POINT(1 2)'::geometry), ('POINT EMPTY'), ('SRID=4326;LINESTRING ZM (0 0 1 2,0.01 0 3 4,0.01 0.01 5 6)'),
         ('MULTILINESTRING((1 0,2 0),(0 0,1 0))'), ('GEOMETRYCOLLECTION(POLYGON EMPTY,LINESTRING(0 0,1 1))'),
         (ST_Segmentize('LINESTRING(0 0,0.03 0.01,0.01 0.02)'::geometry, 0.0008))
)
SELECT target, encode(bytes, 'hex')
FROM example, LATERAL (VALUES
  ('geometry', '\x00000000' || pg_temp.stored(geom)),
  ('geometry', '\x02020000' || pg_temp.stored(ST_Points(geom))),
  ('geometry', '\x0000' || ST_AsEWKB(ST_Collect(ST_Force2D(geom), ST_SetSRID('CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0,1 1,2 0),(2 0,1 0,0 0)))'::geometry, ST_SRID(geom))))),
  ('hierarchy', pg_temp.stored(frechet_hierarchy(geom))),
  ('hierarchy', pg_temp.stored(frechet_hierarchy(geom::geography))),
  ('text', convert_to(ST_AsEWKT(geom), 'UTF8')),
  ('text', convert_to('XYZ;' || ST_AsEWKT(ST_Force3D(geom)), 'UTF8')),
  ('text', convert_to(frechet_hierarchy(geom::geography)::text, 'UTF8')),
  ('binary', ST_AsEWKB(geom)),
  ('binary', frechet_hierarchy_send(frechet_hierarchy(geom::geography)))
) seed (target, bytes);
