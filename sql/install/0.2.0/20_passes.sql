CREATE FUNCTION frechet_contains(track frechet_curve, pattern frechet_curve, distance float8)
  RETURNS boolean @C@ COST 500;
COMMENT ON FUNCTION frechet_contains(frechet_curve, frechet_curve, float8) IS 'whether some stretch of a track is within a Frechet distance of a pattern; uses indexes';

CREATE FUNCTION frechet_substring(curve frechet_curve, start_index float8, end_index float8)
  RETURNS @postgis@.geometry @C@ COST 500;
COMMENT ON FUNCTION frechet_substring(frechet_curve, float8, float8) IS 'the part of a curve between two fractional vertex numbers';
