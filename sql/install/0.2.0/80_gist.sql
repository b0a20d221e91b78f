-- PostGIS's predicates look for these strategies in every GiST index on their column, and fail if
-- one is missing. Ours let all rows through, and say so, which sends the planner elsewhere.
CREATE FUNCTION frechet_lets_through(@postgis@.geometry, @postgis@.geometry) RETURNS boolean @C@;
CREATE FUNCTION frechet_lets_through(@postgis@.geography, @postgis@.geography) RETURNS boolean @C@;
CREATE FUNCTION frechet_all_rows(internal, oid, internal, integer) RETURNS float8 @C@;
CREATE FUNCTION frechet_all_pairs(internal, oid, internal, smallint, internal) RETURNS float8 @C frechet_all_rows@;
CREATE OPERATOR <~&& (LEFTARG = @postgis@.geometry, RIGHTARG = @postgis@.geometry, FUNCTION = frechet_lets_through,
  RESTRICT = frechet_all_rows, JOIN = frechet_all_pairs);
CREATE OPERATOR <~= (LEFTARG = @postgis@.geometry, RIGHTARG = @postgis@.geometry, FUNCTION = frechet_lets_through,
  RESTRICT = frechet_all_rows, JOIN = frechet_all_pairs);
CREATE OPERATOR <~~ (LEFTARG = @postgis@.geometry, RIGHTARG = @postgis@.geometry, FUNCTION = frechet_lets_through,
  RESTRICT = frechet_all_rows, JOIN = frechet_all_pairs);
CREATE OPERATOR <~@@ (LEFTARG = @postgis@.geometry, RIGHTARG = @postgis@.geometry, FUNCTION = frechet_lets_through,
  RESTRICT = frechet_all_rows, JOIN = frechet_all_pairs);
CREATE OPERATOR <~&& (LEFTARG = @postgis@.geography, RIGHTARG = @postgis@.geography, FUNCTION = frechet_lets_through,
  RESTRICT = frechet_all_rows, JOIN = frechet_all_pairs);
ALTER OPERATOR FAMILY gist_frechet_ops USING gist ADD
  OPERATOR 3 <~&& (@postgis@.geometry, @postgis@.geometry),
  OPERATOR 6 <~= (@postgis@.geometry, @postgis@.geometry),
  OPERATOR 7 <~~ (@postgis@.geometry, @postgis@.geometry),
  OPERATOR 8 <~@@ (@postgis@.geometry, @postgis@.geometry),
  OPERATOR 3 <~&& (@postgis@.geography, @postgis@.geography);

-- Calling it loads the library while a query is planned, in time to offer the scan for neighbours.
CREATE FUNCTION frechet_distance_support(internal) RETURNS internal @C@;
ALTER FUNCTION frechet_distance(frechet_curve, frechet_curve) SUPPORT frechet_distance_support;
