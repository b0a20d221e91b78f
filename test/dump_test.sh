#!/usr/bin/env bash
# Dumps and COPY keep every answer, with both extensions outside the search path, for a plain role.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
init_cluster main "$PGPORT" "jit = off"
start_cluster main
sql -c 'CREATE SCHEMA gis' -c 'CREATE SCHEMA "Curve s"' -c 'CREATE EXTENSION postgis SCHEMA gis' \
  -c 'CREATE EXTENSION frechet SCHEMA "Curve s"' -c 'CREATE ROLE reader LOGIN'
export PGOPTIONS='-c search_path=public,gis,"Curve\ s"'
make_trips
sql << 'END'
INSERT INTO trips VALUES (301, NULL), (302, 'SRID=4326;LINESTRING EMPTY'), (303, 'SRID=4326;MULTILINESTRING M ((1 0 2,2 0 3),(0 0 1,1 0 2))');
ALTER TABLE trips ADD plane frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(geom)) STORED,
  ADD earth frechet_hierarchy(geography, 4326), ADD xyz frechet_hierarchy(xyz);
UPDATE trips SET earth = geom::geography, xyz = frechet_hierarchy(ST_Force3D(geom, id % 2 * 1e-4), use_z => true);
CREATE INDEX ON trips USING gist (geom gist_frechet_ops);
CREATE INDEX ON trips USING gist (plane);
CREATE INDEX ON trips USING gist (earth);
CREATE INDEX ON trips USING gist (xyz);
CREATE INDEX ON trips USING gist ((geom::geography));
CREATE INDEX ON trips USING gin (earth);
CREATE INDEX ON trips USING gin (geom gin_frechet_ops);
CREATE INDEX ON trips USING hash (plane);
CREATE VIEW to_origin AS SELECT id, earth <~> 'POINT(0 0)' AS metres, geom <~> 'SRID=4326;POINT(0 0)'::geometry AS degrees FROM trips;
GRANT USAGE ON SCHEMA gis, "Curve s" TO reader;
GRANT SELECT ON trips, to_origin TO reader;
-- Traps for anything that would look these names up.
CREATE SCHEMA trap;
CREATE DOMAIN trap.geometry AS integer;
CREATE FUNCTION trap.frechet_make_probe(frechet_curve, float8) RETURNS frechet_probe LANGUAGE sql AS 'SELECT NULL::"Curve s".frechet_probe';
GRANT USAGE ON SCHEMA trap TO reader;
END
unset PGOPTIONS

answers() {
  value -U reader "$@" << 'END' | md5sum
SET search_path = trap;
SET enable_seqscan = off;
SELECT * FROM public.to_origin ORDER BY id;
SELECT id, md5(plane::text), md5(earth::text), md5(xyz::text), "Curve s".frechet_simplify(earth, 30),
       array(SELECT id FROM public.trips WHERE "Curve s".frechet_dwithin(earth, q.earth, 100) ORDER BY id),
       array(SELECT id FROM public.trips WHERE "Curve s".frechet_dwithin(geom::gis.geography, q.earth, 100) ORDER BY id),
       array(SELECT id FROM public.trips WHERE "Curve s".frechet_similar(earth, q.earth, 100) ORDER BY id),
       array(SELECT id FROM public.trips WHERE "Curve s".frechet_contains(geom, q.geom, 0.001) ORDER BY id),
       array(SELECT id FROM public.trips WHERE plane OPERATOR("Curve s".=) q.plane),
       array(SELECT xyz OPERATOR("Curve s".<~>) q.xyz FROM public.trips ORDER BY 1 LIMIT 3),
       (SELECT max(a_point::text) FROM "Curve s".frechet_morphing(plane, geom))
FROM public.trips q WHERE id % 10 = 0 OR id > 300 ORDER BY id;
END
}
expected=$(answers)

sql -c 'CREATE DATABASE from_plain' -c 'CREATE DATABASE from_custom'
pg_dump | sql -d from_plain -o /dev/null
pg_dump -Fc | pg_restore --exit-on-error -d from_custom
expect "plain dump" "$expected" "$(answers -d from_plain)"
expect "custom dump" "$expected" "$(answers -d from_custom)"

for format in text binary; do
  sql -c "COPY trips TO stdout (FORMAT $format)" > rows
  sql -c 'TRUNCATE trips' -c "COPY trips FROM stdin (FORMAT $format)" < rows
  expect "$format COPY" "$expected" "$(answers)"
done
