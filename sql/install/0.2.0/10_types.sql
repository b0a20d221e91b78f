-- Without this, EWKB would reach only the functions that have a form for geography.
CREATE FUNCTION frechet_bytea_to_curve(bytea) RETURNS frechet_curve @C@ COST 500;
COMMENT ON FUNCTION frechet_bytea_to_curve(bytea) IS 'cast from bytea';
CREATE CAST (bytea AS frechet_curve) WITH FUNCTION frechet_bytea_to_curve(bytea) AS IMPLICIT;

CREATE FUNCTION frechet_hierarchy_modifier_in(cstring[]) RETURNS integer @C@;
CREATE FUNCTION frechet_hierarchy_modifier_out(integer) RETURNS cstring @C@;
CREATE FUNCTION frechet_hierarchy_checked(frechet_hierarchy, integer, boolean) RETURNS frechet_hierarchy @C@ COST 50;
CREATE FUNCTION frechet_hierarchy_analyze(internal) RETURNS boolean @C@;
COMMENT ON FUNCTION frechet_hierarchy_modifier_in(cstring[]) IS 'modifier input';
COMMENT ON FUNCTION frechet_hierarchy_modifier_out(integer) IS 'modifier output';
COMMENT ON FUNCTION frechet_hierarchy_checked(frechet_hierarchy, integer, boolean) IS 'cast that checks the modifier';
COMMENT ON FUNCTION frechet_hierarchy_analyze(internal) IS 'statistics for ANALYZE';
ALTER TYPE frechet_hierarchy SET (
  TYPMOD_IN = frechet_hierarchy_modifier_in, TYPMOD_OUT = frechet_hierarchy_modifier_out, ANALYZE = frechet_hierarchy_analyze
);
CREATE CAST (frechet_hierarchy AS frechet_hierarchy)
  WITH FUNCTION frechet_hierarchy_checked(frechet_hierarchy, integer, boolean) AS IMPLICIT;

CREATE FUNCTION frechet_hierarchy_eq(frechet_hierarchy, frechet_hierarchy) RETURNS boolean @C@ COST 200;
CREATE FUNCTION frechet_hierarchy_ne(frechet_hierarchy, frechet_hierarchy) RETURNS boolean @C@ COST 200;
CREATE FUNCTION frechet_hierarchy_lt(frechet_hierarchy, frechet_hierarchy) RETURNS boolean @C@ COST 200;
CREATE FUNCTION frechet_hierarchy_le(frechet_hierarchy, frechet_hierarchy) RETURNS boolean @C@ COST 200;
CREATE FUNCTION frechet_hierarchy_gt(frechet_hierarchy, frechet_hierarchy) RETURNS boolean @C@ COST 200;
CREATE FUNCTION frechet_hierarchy_ge(frechet_hierarchy, frechet_hierarchy) RETURNS boolean @C@ COST 200;
CREATE FUNCTION frechet_hierarchy_cmp(frechet_hierarchy, frechet_hierarchy) RETURNS integer @C@ COST 200;
CREATE FUNCTION frechet_hierarchy_hash(frechet_hierarchy) RETURNS integer @C@ COST 200;
CREATE FUNCTION frechet_hierarchy_hash_extended(frechet_hierarchy, bigint) RETURNS bigint @C@ COST 200;

CREATE OPERATOR = (LEFTARG = frechet_hierarchy, RIGHTARG = frechet_hierarchy, FUNCTION = frechet_hierarchy_eq,
  COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
CREATE OPERATOR <> (LEFTARG = frechet_hierarchy, RIGHTARG = frechet_hierarchy, FUNCTION = frechet_hierarchy_ne,
  COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
CREATE OPERATOR < (LEFTARG = frechet_hierarchy, RIGHTARG = frechet_hierarchy, FUNCTION = frechet_hierarchy_lt,
  COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
CREATE OPERATOR <= (LEFTARG = frechet_hierarchy, RIGHTARG = frechet_hierarchy, FUNCTION = frechet_hierarchy_le,
  COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
CREATE OPERATOR > (LEFTARG = frechet_hierarchy, RIGHTARG = frechet_hierarchy, FUNCTION = frechet_hierarchy_gt,
  COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
CREATE OPERATOR >= (LEFTARG = frechet_hierarchy, RIGHTARG = frechet_hierarchy, FUNCTION = frechet_hierarchy_ge,
  COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel);

CREATE OPERATOR CLASS btree_frechet_ops DEFAULT FOR TYPE frechet_hierarchy USING btree AS
  OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
  FUNCTION 1 frechet_hierarchy_cmp(frechet_hierarchy, frechet_hierarchy);
CREATE OPERATOR CLASS hash_frechet_ops DEFAULT FOR TYPE frechet_hierarchy USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 frechet_hierarchy_hash(frechet_hierarchy),
  FUNCTION 2 frechet_hierarchy_hash_extended(frechet_hierarchy, bigint);
