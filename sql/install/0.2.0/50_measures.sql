CREATE FUNCTION frechet_synchronous(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 2500;
COMMENT ON FUNCTION frechet_synchronous(frechet_curve, frechet_curve) IS 'the farthest that two tracks are apart at equal M';

CREATE FUNCTION frechet_hausdorff(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 4000;
COMMENT ON FUNCTION frechet_hausdorff(frechet_curve, frechet_curve) IS 'the farthest that any point of either curve is from the other';

CREATE FUNCTION frechet_mean_gap(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 40000;
COMMENT ON FUNCTION frechet_mean_gap(frechet_curve, frechet_curve) IS 'the typical distance between two curves that are followed in order';

CREATE FUNCTION frechet_cyclic(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 15000;
COMMENT ON FUNCTION frechet_cyclic(frechet_curve, frechet_curve) IS 'the Frechet distance of two loops, least over all starts';

CREATE FUNCTION frechet_align(ring frechet_curve, other frechet_curve) RETURNS @postgis@.geometry @C@ COST 20000;
CREATE FUNCTION frechet_align(ring @postgis@.geography, other frechet_curve) RETURNS @postgis@.geography @C@ COST 25000;
COMMENT ON FUNCTION frechet_align(frechet_curve, frechet_curve) IS 'a loop as a closed line that starts where it fits another best';
COMMENT ON FUNCTION frechet_align(@postgis@.geography, frechet_curve) IS 'a loop as a closed line that starts where it fits another best';

CREATE FUNCTION frechet_average_collect(internal, frechet_curve) RETURNS internal
  LANGUAGE c IMMUTABLE PARALLEL SAFE AS 'MODULE_PATHNAME' COST 200;
CREATE FUNCTION frechet_average_finish(internal) RETURNS @postgis@.geometry @C@ COST 5000000;
CREATE AGGREGATE frechet_average(curve frechet_curve) (
  SFUNC = frechet_average_collect, STYPE = internal, SSPACE = 100000,
  FINALFUNC = frechet_average_finish, PARALLEL = SAFE
);
COMMENT ON FUNCTION frechet_average_collect(internal, frechet_curve) IS 'aggregate support; not for direct use';
COMMENT ON FUNCTION frechet_average_finish(internal) IS 'aggregate support; not for direct use';
COMMENT ON AGGREGATE frechet_average(frechet_curve) IS 'one line through the middle of tracks that take the same route';

ALTER FUNCTION frechet_morphing(frechet_curve, frechet_curve, text, float8) COST 40000;
ALTER FUNCTION frechet_leash(frechet_curve, frechet_curve) COST 10000;
ALTER FUNCTION frechet_weak(frechet_curve, frechet_curve) COST 4000;
ALTER FUNCTION frechet_dtw(frechet_curve, frechet_curve) COST 10000;
ALTER FUNCTION frechet_sweep(frechet_curve, frechet_curve, integer) COST 150000;
ALTER FUNCTION frechet_cdtw_bounds(frechet_curve, frechet_curve, integer) COST 200000;
