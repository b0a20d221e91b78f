-- Every function of two curves, from the catalog, as an expression that gives one value and has %s
-- for the curves. Those that need Z or M are tried by themselves.
CREATE TABLE calls AS
SELECT format(CASE WHEN proretset THEN 'SELECT max(r::text) FROM %s r' WHEN prorettype = 'boolean'::regtype THEN 'nullif(%s, false)' ELSE '%s' END,
              proname || '(%s, %s' || CASE WHEN pronargs - pronargdefaults = 3 THEN ', 1e9' ELSE '' END || ')') AS call, proname::text AS name
FROM pg_proc WHERE proargtypes[0] = 'frechet_curve'::regtype AND proargtypes[1] = 'frechet_curve'::regtype AND proname !~ '_3d|synchronous'
UNION ALL
SELECT 'SELECT max(leash) FROM frechet_morphing(%s, %s, ''' || kind || ''')', kind FROM unnest('{ve,discrete,dtw,sweep}'::text[]) kind;
