CREATE FUNCTION frechet_despike(curve frechet_curve, max_speed float8) RETURNS @postgis@.geometry @C@ COST 1500;
CREATE FUNCTION frechet_despike(curve @postgis@.geography, max_speed float8) RETURNS @postgis@.geography @C@ COST 3000;
COMMENT ON FUNCTION frechet_despike(frechet_curve, float8) IS 'the most vertices with no step faster than a speed, in length per unit of M';
COMMENT ON FUNCTION frechet_despike(@postgis@.geography, float8) IS 'the most vertices with no step faster than a speed, in metres per unit of M';

CREATE FUNCTION frechet_split(curve frechet_curve, max_gap float8, stop_radius float8 DEFAULT 0, stop_time float8 DEFAULT 'Infinity')
  RETURNS TABLE (trip integer, start_index float8, end_index float8, part @postgis@.geometry) @C@ COST 1500 ROWS 3;
COMMENT ON FUNCTION frechet_split(frechet_curve, float8, float8, float8) IS 'the trips of a recording, between gaps in M and stays';
