-- These return geography for geography, and geometry for all else.
CREATE FUNCTION frechet_simplify_3d(curve frechet_curve, tolerance float8, method text DEFAULT 'greedy')
  RETURNS @postgis@.geometry @C@ COST 2000;
CREATE FUNCTION frechet_simplify_3d(curve @postgis@.geography, tolerance float8, method text DEFAULT 'greedy')
  RETURNS @postgis@.geography @C@ COST 4000;
COMMENT ON FUNCTION frechet_simplify_3d(frechet_curve, float8, text) IS 'fewer vertices, within a Frechet distance in X, Y and Z';
COMMENT ON FUNCTION frechet_simplify_3d(@postgis@.geography, float8, text) IS 'fewer vertices, within a Frechet distance in metres, with Z as height';

CREATE FUNCTION frechet_simplify_parts(geom frechet_curve, tolerance float8, method text DEFAULT 'greedy')
  RETURNS @postgis@.geometry @C@ COST 2500;
CREATE FUNCTION frechet_simplify_parts(geom @postgis@.geography, tolerance float8, method text DEFAULT 'greedy')
  RETURNS @postgis@.geography @C@ COST 4000;
COMMENT ON FUNCTION frechet_simplify_parts(frechet_curve, float8, text) IS 'any geometry with each line and ring simplified, within a Frechet distance';
COMMENT ON FUNCTION frechet_simplify_parts(@postgis@.geography, float8, text) IS 'any geography with each line and ring simplified, within a Frechet distance in metres';
