-- The planner turns a predicate into the index condition `column <~& frechet_make_visits(...)`.
CREATE TYPE frechet_visits;
CREATE FUNCTION frechet_visits_in(cstring) RETURNS frechet_visits @C frechet_internal_in@;
CREATE FUNCTION frechet_visits_out(frechet_visits) RETURNS cstring @C frechet_internal_out@;
CREATE TYPE frechet_visits (INPUT = frechet_visits_in, OUTPUT = frechet_visits_out, STORAGE = plain);

CREATE FUNCTION frechet_make_visits(frechet_curve, float8, float8, integer, integer) RETURNS frechet_visits @C@ COST 1000;
CREATE FUNCTION frechet_may_match(frechet_curve, frechet_visits) RETURNS boolean @C@ COST 50;
CREATE OPERATOR <~& (
  LEFTARG = frechet_curve, RIGHTARG = frechet_visits, FUNCTION = frechet_may_match,
  RESTRICT = frechet_selectivity, JOIN = frechet_join_selectivity
);

CREATE FUNCTION frechet_gin_compare(bytea, bytea) RETURNS integer @C@;
CREATE FUNCTION frechet_gin_extract_value(frechet_curve, internal, internal) RETURNS internal @C@;
CREATE FUNCTION frechet_gin_extract_query(frechet_curve, internal, smallint, internal, internal, internal, internal)
  RETURNS internal @C@;
CREATE FUNCTION frechet_gin_compare_partial(bytea, bytea, smallint, internal) RETURNS integer @C@;
CREATE FUNCTION frechet_gin_consistent(internal, smallint, frechet_curve, integer, internal, internal, internal)
  RETURNS "char" @C@;

CREATE OPERATOR CLASS gin_frechet_ops DEFAULT FOR TYPE frechet_curve USING gin AS
  STORAGE bytea,
  OPERATOR 1 <~& (frechet_curve, frechet_visits),
  FUNCTION 1 frechet_gin_compare(bytea, bytea),
  FUNCTION 2 frechet_gin_extract_value(frechet_curve, internal, internal),
  FUNCTION 3 frechet_gin_extract_query(frechet_curve, internal, smallint, internal, internal, internal, internal),
  FUNCTION 5 frechet_gin_compare_partial(bytea, bytea, smallint, internal),
  FUNCTION 6 frechet_gin_consistent(internal, smallint, frechet_curve, integer, internal, internal, internal);
COMMENT ON OPERATOR CLASS gin_frechet_ops USING gin IS 'search by where tracks go';

ALTER FUNCTION frechet_contains(frechet_curve, frechet_curve, float8) SUPPORT frechet_dwithin_support;
ALTER FUNCTION frechet_covers(frechet_curve, frechet_curve, float8, float8) SUPPORT frechet_dwithin_support;
ALTER FUNCTION frechet_similar(frechet_curve, frechet_curve, float8, float8) SUPPORT frechet_dwithin_support;
