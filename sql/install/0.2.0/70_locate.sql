CREATE FUNCTION frechet_locate(line frechet_curve, points frechet_curve, max_distance float8 DEFAULT 'Infinity')
  RETURNS TABLE (point integer, line_index float8, fraction float8, location @postgis@.geometry, distance float8)
  @C@ COST 5000 ROWS 30;
COMMENT ON FUNCTION frechet_locate(frechet_curve, frechet_curve, float8) IS 'points placed along a line in their order, with the least sum of distances';
