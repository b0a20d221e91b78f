CREATE FUNCTION frechet_synchronous(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 2500;
COMMENT ON FUNCTION frechet_synchronous(frechet_curve, frechet_curve) IS 'the farthest that two tracks are apart at equal M';

CREATE FUNCTION frechet_hausdorff(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 4000;
COMMENT ON FUNCTION frechet_hausdorff(frechet_curve, frechet_curve) IS 'the farthest that any point of either curve is from the other';
