CREATE FUNCTION frechet_coverage(track frechet_curve, pattern frechet_curve, distance float8)
  RETURNS float8 @C@ COST 6000;
COMMENT ON FUNCTION frechet_coverage(frechet_curve, frechet_curve, float8) IS 'the share of a pattern''s length that a track follows, in order, within a distance';

CREATE FUNCTION frechet_similarity(a frechet_curve, b frechet_curve, distance float8)
  RETURNS float8 @C@ COST 10000;
COMMENT ON FUNCTION frechet_similarity(frechet_curve, frechet_curve, float8) IS 'the lesser of the two coverages';

CREATE FUNCTION frechet_covers(track frechet_curve, pattern frechet_curve, distance float8, share float8 DEFAULT 0.9)
  RETURNS boolean @C@ COST 1500;
COMMENT ON FUNCTION frechet_covers(frechet_curve, frechet_curve, float8, float8) IS 'whether the coverage is at least a share; uses indexes';

CREATE FUNCTION frechet_similar(a frechet_curve, b frechet_curve, distance float8, share float8 DEFAULT 0.9)
  RETURNS boolean @C@ COST 2000;
COMMENT ON FUNCTION frechet_similar(frechet_curve, frechet_curve, float8, float8) IS 'whether the similarity is at least a share; uses indexes';

CREATE FUNCTION frechet_diff(a frechet_curve, b frechet_curve, distance float8, min_length float8 DEFAULT 0)
  RETURNS TABLE (step integer, shared boolean, a_start float8, a_end float8, b_start float8, b_end float8,
    a_length float8, b_length float8, a_part @postgis@.geometry, b_part @postgis@.geometry) @C@ COST 20000 ROWS 7;
COMMENT ON FUNCTION frechet_diff(frechet_curve, frechet_curve, float8, float8) IS 'where two curves go together and where they part';

CREATE FUNCTION frechet_diff_svg(a frechet_curve, b frechet_curve, distance float8, min_length float8 DEFAULT 0)
  RETURNS text @C@ COST 50000;
COMMENT ON FUNCTION frechet_diff_svg(frechet_curve, frechet_curve, float8, float8) IS 'a picture of where two curves go together and where they part';

CREATE FUNCTION frechet_cluster_leader(curve frechet_curve, distance float8)
  RETURNS integer WINDOW @C@ COST 3000;
COMMENT ON FUNCTION frechet_cluster_leader(frechet_curve, float8) IS 'the number of the first cluster whose first row is within a distance';

CREATE FUNCTION frechet_cluster_routes(curve frechet_curve, distance float8, share float8 DEFAULT 0.9)
  RETURNS integer WINDOW @C@ COST 20000;
COMMENT ON FUNCTION frechet_cluster_routes(frechet_curve, float8, float8) IS 'the number of the first cluster whose first row is similar';
