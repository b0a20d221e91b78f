-- Every function is written in C, so none resolves a name through the caller's search path.

-- frechet_curve is what the functions take: a geometry, a geography or a hierarchy, with its bytes
-- unchanged. It lets each function be declared once, so no call is ambiguous.
CREATE TYPE frechet_curve;
CREATE FUNCTION frechet_curve_in(cstring) RETURNS frechet_curve @C@;
CREATE FUNCTION frechet_curve_out(frechet_curve) RETURNS cstring @C@;
CREATE FUNCTION frechet_curve_recv(internal) RETURNS frechet_curve @C@;
CREATE FUNCTION frechet_curve_send(frechet_curve) RETURNS bytea @C@;
CREATE TYPE frechet_curve (
  INPUT = frechet_curve_in, OUTPUT = frechet_curve_out,
  RECEIVE = frechet_curve_recv, SEND = frechet_curve_send,
  ALIGNMENT = double, STORAGE = external, PREFERRED = true
);
COMMENT ON TYPE frechet_curve IS 'argument type: a geometry, a geography or a frechet_hierarchy';
COMMENT ON FUNCTION frechet_curve_in(cstring) IS 'text input';
COMMENT ON FUNCTION frechet_curve_out(frechet_curve) IS 'text output';
COMMENT ON FUNCTION frechet_curve_recv(internal) IS 'binary input';
COMMENT ON FUNCTION frechet_curve_send(frechet_curve) IS 'binary output';

-- Stored uncompressed, so that a slice of it can be read alone.
CREATE TYPE frechet_hierarchy;
CREATE FUNCTION frechet_hierarchy_in(cstring) RETURNS frechet_hierarchy @C@ COST 5000;
CREATE FUNCTION frechet_hierarchy_out(frechet_hierarchy) RETURNS cstring @C frechet_curve_out@ COST 2000;
CREATE FUNCTION frechet_hierarchy_recv(internal) RETURNS frechet_hierarchy @C@ COST 5000;
CREATE FUNCTION frechet_hierarchy_send(frechet_hierarchy) RETURNS bytea @C frechet_curve_send@ COST 2000;
CREATE TYPE frechet_hierarchy (
  INPUT = frechet_hierarchy_in, OUTPUT = frechet_hierarchy_out,
  RECEIVE = frechet_hierarchy_recv, SEND = frechet_hierarchy_send,
  ALIGNMENT = double, STORAGE = external
);
COMMENT ON TYPE frechet_hierarchy IS 'a curve with its precomputed simplification hierarchy';
COMMENT ON FUNCTION frechet_hierarchy_in(cstring) IS 'text input';
COMMENT ON FUNCTION frechet_hierarchy_out(frechet_hierarchy) IS 'text output';
COMMENT ON FUNCTION frechet_hierarchy_recv(internal) IS 'binary input';
COMMENT ON FUNCTION frechet_hierarchy_send(frechet_hierarchy) IS 'binary output';

CREATE CAST (@postgis@.geometry AS frechet_curve) WITHOUT FUNCTION AS IMPLICIT;
CREATE CAST (@postgis@.geography AS frechet_curve) WITHOUT FUNCTION AS IMPLICIT;
CREATE CAST (frechet_hierarchy AS frechet_curve) WITHOUT FUNCTION AS IMPLICIT;
CREATE FUNCTION frechet_text_to_curve(text) RETURNS frechet_curve @C@ COST 2000;
COMMENT ON FUNCTION frechet_text_to_curve(text) IS 'cast from text';
CREATE CAST (text AS frechet_curve) WITH FUNCTION frechet_text_to_curve(text) AS IMPLICIT;
CREATE CAST (varchar AS frechet_curve) WITH FUNCTION frechet_text_to_curve(text) AS IMPLICIT;

CREATE FUNCTION frechet_hierarchy(curve frechet_curve, use_z boolean DEFAULT false)
  RETURNS frechet_hierarchy @C@ COST 5000;
COMMENT ON FUNCTION frechet_hierarchy(frechet_curve, boolean) IS 'precompute the hierarchy of a geometry or a geography';

CREATE FUNCTION frechet_to_hierarchy(frechet_curve) RETURNS frechet_hierarchy @C frechet_hierarchy@ COST 5000;
CREATE FUNCTION frechet_to_geometry(frechet_hierarchy) RETURNS @postgis@.geometry @C frechet_hierarchy_original@ COST 1000;
CREATE FUNCTION frechet_to_geography(frechet_hierarchy) RETURNS @postgis@.geography @C frechet_hierarchy_original@ COST 1000;
COMMENT ON FUNCTION frechet_to_hierarchy(frechet_curve) IS 'cast to frechet_hierarchy';
COMMENT ON FUNCTION frechet_to_geometry(frechet_hierarchy) IS 'cast to geometry';
COMMENT ON FUNCTION frechet_to_geography(frechet_hierarchy) IS 'cast to geography';
CREATE CAST (@postgis@.geometry AS frechet_hierarchy) WITH FUNCTION frechet_to_hierarchy(frechet_curve) AS ASSIGNMENT;
CREATE CAST (@postgis@.geography AS frechet_hierarchy) WITH FUNCTION frechet_to_hierarchy(frechet_curve) AS ASSIGNMENT;
CREATE CAST (frechet_hierarchy AS @postgis@.geometry) WITH FUNCTION frechet_to_geometry(frechet_hierarchy) AS ASSIGNMENT;
CREATE CAST (frechet_hierarchy AS @postgis@.geography) WITH FUNCTION frechet_to_geography(frechet_hierarchy) AS ASSIGNMENT;

