-- Without this, EWKB would reach only the functions that have a form for geography.
CREATE FUNCTION frechet_bytea_to_curve(bytea) RETURNS frechet_curve @C@ COST 500;
COMMENT ON FUNCTION frechet_bytea_to_curve(bytea) IS 'cast from bytea';
CREATE CAST (bytea AS frechet_curve) WITH FUNCTION frechet_bytea_to_curve(bytea) AS IMPLICIT;
