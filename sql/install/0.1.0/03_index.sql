-- The index stores a frechet_key for each curve. The planner turns frechet_dwithin(column, q, r)
-- into the index condition `column <~@ frechet_make_probe(q, r)`.
CREATE TYPE frechet_key;
CREATE FUNCTION frechet_key_in(cstring) RETURNS frechet_key @C frechet_internal_in@;
CREATE FUNCTION frechet_key_out(frechet_key) RETURNS cstring @C frechet_internal_out@;
CREATE TYPE frechet_key (INPUT = frechet_key_in, OUTPUT = frechet_key_out, STORAGE = plain);

CREATE TYPE frechet_probe;
CREATE FUNCTION frechet_probe_in(cstring) RETURNS frechet_probe @C frechet_internal_in@;
CREATE FUNCTION frechet_probe_out(frechet_probe) RETURNS cstring @C frechet_internal_out@;
CREATE TYPE frechet_probe (
  INPUT = frechet_probe_in, OUTPUT = frechet_probe_out, ALIGNMENT = double, STORAGE = plain
);

CREATE FUNCTION frechet_make_probe(frechet_curve, float8) RETURNS frechet_probe @C@ COST 200;
CREATE FUNCTION frechet_may_be_within(frechet_curve, frechet_probe) RETURNS boolean @C@ COST 50;
CREATE FUNCTION frechet_selectivity(internal, oid, internal, integer) RETURNS float8 @C@;
CREATE FUNCTION frechet_join_selectivity(internal, oid, internal, smallint, internal)
  RETURNS float8 @C frechet_selectivity@;
CREATE OPERATOR <~@ (
  LEFTARG = frechet_curve, RIGHTARG = frechet_probe, FUNCTION = frechet_may_be_within,
  RESTRICT = frechet_selectivity, JOIN = frechet_join_selectivity
);

-- The same for PostGIS's own indexes: `column && frechet_geometry_box(q, r, srid, which)`.
CREATE FUNCTION frechet_geometry_box(frechet_curve, float8, integer, integer)
  RETURNS @postgis@.geometry @C frechet_search_box@ COST 200;
CREATE FUNCTION frechet_geography_box(frechet_curve, float8, integer, integer)
  RETURNS @postgis@.geography @C frechet_search_box@ COST 500;

CREATE FUNCTION frechet_gist_consistent(internal, frechet_curve, smallint, oid, internal) RETURNS boolean @C@;
CREATE FUNCTION frechet_gist_union(internal, internal) RETURNS frechet_key @C@;
CREATE FUNCTION frechet_gist_compress(internal) RETURNS internal @C@;
CREATE FUNCTION frechet_gist_penalty(internal, internal, internal) RETURNS internal @C@;
CREATE FUNCTION frechet_gist_picksplit(internal, internal) RETURNS internal @C@;
CREATE FUNCTION frechet_gist_same(frechet_key, frechet_key, internal) RETURNS internal @C@;
CREATE FUNCTION frechet_gist_distance(internal, frechet_curve, smallint, oid, internal) RETURNS float8 @C@;
CREATE FUNCTION frechet_gist_sortsupport(internal) RETURNS void @C@;

-- It is the default for hierarchies only: geometry and geography have PostGIS's, an exact match.
CREATE OPERATOR CLASS gist_frechet_ops DEFAULT FOR TYPE frechet_curve USING gist AS
  STORAGE frechet_key,
  OPERATOR 1 <~@ (frechet_curve, frechet_probe),
  OPERATOR 2 <~> (frechet_curve, frechet_curve) FOR ORDER BY pg_catalog.float_ops,
  FUNCTION 1 frechet_gist_consistent(internal, frechet_curve, smallint, oid, internal),
  FUNCTION 2 frechet_gist_union(internal, internal),
  FUNCTION 3 frechet_gist_compress(internal),
  FUNCTION 5 frechet_gist_penalty(internal, internal, internal),
  FUNCTION 6 frechet_gist_picksplit(internal, internal),
  FUNCTION 7 frechet_gist_same(frechet_key, frechet_key, internal),
  FUNCTION 8 frechet_gist_distance(internal, frechet_curve, smallint, oid, internal);
ALTER OPERATOR FAMILY gist_frechet_ops USING gist ADD FUNCTION 11 (frechet_curve) frechet_gist_sortsupport(internal);
COMMENT ON OPERATOR CLASS gist_frechet_ops USING gist IS 'range and nearest-neighbour search by Frechet distance';
