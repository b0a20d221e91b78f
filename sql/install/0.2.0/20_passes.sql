CREATE FUNCTION frechet_contains(track frechet_curve, pattern frechet_curve, distance float8)
  RETURNS boolean @C@ COST 1500;
COMMENT ON FUNCTION frechet_contains(frechet_curve, frechet_curve, float8) IS 'whether some stretch of a track is within a Frechet distance of a pattern; uses indexes';

CREATE FUNCTION frechet_substring(curve frechet_curve, start_index float8, end_index float8)
  RETURNS @postgis@.geometry @C@ COST 500;
COMMENT ON FUNCTION frechet_substring(frechet_curve, float8, float8) IS 'the part of a curve between two fractional vertex numbers';

CREATE FUNCTION frechet_passes(track frechet_curve, pattern frechet_curve, distance float8,
    slack float8 DEFAULT 0, circuit boolean DEFAULT false)
  RETURNS TABLE (pass integer, start_index float8, end_index float8, part @postgis@.geometry,
    elapsed float8, unmatched float8) @C@ COST 5000 ROWS 2;
COMMENT ON FUNCTION frechet_passes(frechet_curve, frechet_curve, float8, float8, boolean) IS 'each pass or lap of a track along a pattern, timed as at a race';
