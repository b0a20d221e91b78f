-- A COST of 100 is about a microsecond, for tracks of a few hundred vertices.

CREATE FUNCTION frechet_distance(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 2500;
COMMENT ON FUNCTION frechet_distance(frechet_curve, frechet_curve) IS 'the continuous Frechet distance';

CREATE OPERATOR <~> (
  LEFTARG = frechet_curve, RIGHTARG = frechet_curve, FUNCTION = frechet_distance, COMMUTATOR = <~>
);
COMMENT ON OPERATOR <~> (frechet_curve, frechet_curve) IS 'the continuous Frechet distance';

CREATE FUNCTION frechet_distance_3d(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 3000;
COMMENT ON FUNCTION frechet_distance_3d(frechet_curve, frechet_curve) IS 'the continuous Frechet distance in X, Y and Z';

CREATE FUNCTION frechet_dwithin_support(internal) RETURNS internal @C@;
COMMENT ON FUNCTION frechet_dwithin_support(internal) IS 'planner support';

CREATE FUNCTION frechet_dwithin(a frechet_curve, b frechet_curve, distance float8)
  RETURNS boolean @C@ COST 500 SUPPORT frechet_dwithin_support;
COMMENT ON FUNCTION frechet_dwithin(frechet_curve, frechet_curve, float8) IS 'whether the Frechet distance is at most the one given; uses indexes';

CREATE FUNCTION frechet_dwithin_3d(a frechet_curve, b frechet_curve, distance float8)
  RETURNS boolean @C@ COST 600 SUPPORT frechet_dwithin_support;
COMMENT ON FUNCTION frechet_dwithin_3d(frechet_curve, frechet_curve, float8) IS 'frechet_dwithin in X, Y and Z';

CREATE FUNCTION frechet_bounds(a frechet_curve, b frechet_curve, factor float8 DEFAULT 1.01,
    OUT lower_bound float8, OUT upper_bound float8) @C@ COST 2000;
COMMENT ON FUNCTION frechet_bounds(frechet_curve, frechet_curve, float8) IS 'bounds on the Frechet distance, at most a factor apart';

CREATE FUNCTION ve_frechet(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 2500;
COMMENT ON FUNCTION ve_frechet(frechet_curve, frechet_curve) IS 'the vertex-edge Frechet distance';

CREATE FUNCTION frechet_discrete(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 2500;
COMMENT ON FUNCTION frechet_discrete(frechet_curve, frechet_curve) IS 'the discrete Frechet distance';

CREATE FUNCTION frechet_weak(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 20000;
COMMENT ON FUNCTION frechet_weak(frechet_curve, frechet_curve) IS 'the weak Frechet distance';

CREATE FUNCTION frechet_dtw(a frechet_curve, b frechet_curve) RETURNS float8 @C@ COST 50000;
COMMENT ON FUNCTION frechet_dtw(frechet_curve, frechet_curve) IS 'dynamic time warping: the least sum of vertex distances';

CREATE FUNCTION frechet_sweep(a frechet_curve, b frechet_curve, splits integer DEFAULT 0)
  RETURNS float8 @C@ COST 1000000;
COMMENT ON FUNCTION frechet_sweep(frechet_curve, frechet_curve, integer) IS 'the sweep distance: the leash integrated along both curves';

CREATE FUNCTION frechet_cdtw_bounds(a frechet_curve, b frechet_curve, splits integer DEFAULT 0,
    OUT lower_bound float8, OUT upper_bound float8) @C@ COST 1500000;
COMMENT ON FUNCTION frechet_cdtw_bounds(frechet_curve, frechet_curve, integer) IS 'bounds on continuous dynamic time warping';

CREATE FUNCTION frechet_morphing(a frechet_curve, b frechet_curve,
    kind text DEFAULT 'frechet', factor float8 DEFAULT 1)
  RETURNS TABLE (step integer, a_index float8, b_index float8, a_fraction float8, b_fraction float8,
    a_point @postgis@.geometry, b_point @postgis@.geometry, leash float8) @C@ COST 150000 ROWS 800;
COMMENT ON FUNCTION frechet_morphing(frechet_curve, frechet_curve, text, float8) IS 'which points of two curves are matched, step by step';

CREATE FUNCTION frechet_leash(a frechet_curve, b frechet_curve) RETURNS @postgis@.geometry @C@ COST 80000;
COMMENT ON FUNCTION frechet_leash(frechet_curve, frechet_curve) IS 'a longest leash of the optimal morphing, as a line from a to b';

CREATE FUNCTION frechet_svg(a frechet_curve, b frechet_curve, kind text DEFAULT 'frechet')
  RETURNS text @C@ COST 250000;
COMMENT ON FUNCTION frechet_svg(frechet_curve, frechet_curve, text) IS 'a picture of two curves, their leashes and their free space';

CREATE FUNCTION frechet_best_match(track frechet_curve, pattern frechet_curve,
    OUT distance float8, OUT start_fraction float8, OUT end_fraction float8) @C@ COST 10000;
COMMENT ON FUNCTION frechet_best_match(frechet_curve, frechet_curve) IS 'the stretch of a track that is nearest to a pattern';

CREATE FUNCTION frechet_matches(track frechet_curve, pattern frechet_curve, distance float8)
  RETURNS TABLE (distance float8, start_fraction float8, end_fraction float8) @C@ COST 5000 ROWS 2;
COMMENT ON FUNCTION frechet_matches(frechet_curve, frechet_curve, float8) IS 'each pass of a track along a pattern, within a distance';

-- These three return geography for geography, and geometry for all else.
CREATE FUNCTION frechet_simplify(curve frechet_curve, tolerance float8, method text DEFAULT 'greedy')
  RETURNS @postgis@.geometry @C@ COST 1500;
CREATE FUNCTION frechet_simplify(curve @postgis@.geography, tolerance float8, method text DEFAULT 'greedy')
  RETURNS @postgis@.geography @C@ COST 3000;
COMMENT ON FUNCTION frechet_simplify(frechet_curve, float8, text) IS 'fewer vertices, within a Frechet distance';
COMMENT ON FUNCTION frechet_simplify(@postgis@.geography, float8, text) IS 'fewer vertices, within a Frechet distance in metres';

CREATE FUNCTION frechet_simplify_npoints(curve frechet_curve, npoints integer) RETURNS @postgis@.geometry @C@ COST 10000;
CREATE FUNCTION frechet_simplify_npoints(curve @postgis@.geography, npoints integer) RETURNS @postgis@.geography @C@ COST 30000;
COMMENT ON FUNCTION frechet_simplify_npoints(frechet_curve, integer) IS 'at most npoints vertices';
COMMENT ON FUNCTION frechet_simplify_npoints(@postgis@.geography, integer) IS 'at most npoints vertices';

CREATE FUNCTION frechet_line(curve frechet_curve) RETURNS @postgis@.geometry @C@ COST 500;
CREATE FUNCTION frechet_line(curve @postgis@.geography) RETURNS @postgis@.geography @C@ COST 1500;
COMMENT ON FUNCTION frechet_line(frechet_curve) IS 'the parts of a track as one line, gaps bridged';
COMMENT ON FUNCTION frechet_line(@postgis@.geography) IS 'the parts of a track as one line, gaps bridged';

CREATE FUNCTION frechet_cluster_dbscan(curve frechet_curve, eps float8, minpoints integer)
  RETURNS integer WINDOW @C@ COST 3000;
COMMENT ON FUNCTION frechet_cluster_dbscan(frechet_curve, float8, integer) IS 'DBSCAN cluster number; NULL for noise';

CREATE FUNCTION frechet_cluster_kcenter(curve frechet_curve, k integer)
  RETURNS integer WINDOW @C@ COST 10000;
COMMENT ON FUNCTION frechet_cluster_kcenter(frechet_curve, integer) IS 'farthest-first cluster number, from 0 to k - 1';

