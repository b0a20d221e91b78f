-- Every function, called from stored columns.
SET jit = off;

SELECT heading('Kinds of curve: frechet_distance, µs a pair', 'curves', 'planar', 'geography', 'ratio');
SELECT cells(kind, f(t[1] * 1000 / size), f(t[2] * 1000 / size), f(t[2] / t[1]))
FROM (VALUES ('near, plain', 'city', 'city_geography'), ('near, hierarchies', 'city_hierarchy', 'city_earth')) kinds (kind, planar, earth), sets,
     times(7, on_pairs(pairs, planar, 'frechet_distance(@)'), on_pairs(pairs, earth, 'frechet_distance(@)')) t
WHERE name = 'near';
SELECT setseed(0.7) \gset
CREATE TABLE long_pair AS
SELECT a, b, a::geography AS earth_a, b::geography AS earth_b
FROM ST_Scale(similar_track(100000), 1e-5, 1e-5) a, ST_Scale(similar_track(100000), 1e-5, 1e-5) b;
SELECT cells('similar, 100,000 vertices, plain', f(1000 * t[1]), f(1000 * t[2]), f(t[2] / t[1]))
FROM times(7, 'SELECT a <~> b FROM long_pair', 'SELECT earth_a <~> earth_b FROM long_pair') t;
CREATE TABLE recorded_pair AS
SELECT a.geom AS a, b.geom AS b, a.geom::geography AS earth_a, b.geom::geography AS earth_b FROM long a JOIN long b ON a.id < b.id;
SELECT cells('long, plain', f(1000 * t[1]), f(1000 * t[2]), f(t[2] / t[1]))
FROM times(7, 'SELECT a <~> b FROM recorded_pair', 'SELECT earth_a <~> earth_b FROM recorded_pair') t;

SELECT heading('Sums on the two similar tracks', 'call', 'ms');
SELECT cells('`' || call || '`', f(t[1]))
FROM unnest(ARRAY['frechet_dtw(a, b)', 'frechet_sweep(a, b)', 'frechet_cdtw_bounds(a, b)']) call, times(1, 'SELECT ' || call || ' FROM long_pair') t;

SELECT heading('Each function on near', 'call', 'µs a pair', 'times `frechet_distance`');
SELECT cells('`' || replace(call, '@', 'a, b') || '`', f(t[1] * 1000 / most), f(t[1] / t[2]))
FROM (VALUES ('frechet_dwithin(@, 0.002)', 1000), ('frechet_bounds(@, 1.01)', 1000), ('frechet_bounds(@, 1.5)', 1000), ('frechet_weak(@)', 1000),
             ('frechet_best_match(@)', 1000), ('frechet_matches(@, 0.005)', 1000), ('frechet_dtw(@)', 200), ('frechet_leash(@)', 200),
             ('frechet_morphing(@)', 200), ('frechet_morphing(@, factor => 1.5)', 200), ('frechet_morphing(@, ''ve'')', 200),
             ('frechet_morphing(@, ''discrete'')', 200), ('frechet_morphing(@, ''dtw'')', 200), ('frechet_svg(@)', 200),
             ('frechet_morphing(@, ''sweep'')', 40), ('frechet_sweep(@)', 40), ('frechet_cdtw_bounds(@)', 40)) calls (call, most),
     times(3, on_pairs('near_pairs', 'city', CASE WHEN call ~ 'morphing|matches' THEN format('(SELECT count(*) FROM %s)', call) ELSE call END, most),
           on_pairs('near_pairs', 'city', 'frechet_distance(@)', most)) t;

SELECT heading('Simplifying all city tracks at 0.0002', 'call', 'ms', 'vertices kept', 'tracks over the tolerance');
CREATE FUNCTION outcome(call text, OUT vertices bigint, OUT broken bigint) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('SELECT sum(ST_NPoints(s)), count(*) FILTER (WHERE geom <~> s > 0.0002) FROM city, %s s', call) INTO vertices, broken;
END
$$;
WITH calls AS (SELECT ARRAY['ST_Simplify(geom, 0.0002)', 'frechet_simplify(geom, 0.0002)', 'frechet_simplify(geom, 0.0002, ''radial'')',
                            'frechet_simplify(geom, 0.0002, ''extract'')', 'frechet_simplify_npoints(geom, 50)'] AS calls)
SELECT cells('`' || call || '`', f(ms), vertices::text, CASE WHEN call !~ 'npoints' THEN broken::text END)
FROM calls, times(4, VARIADIC array(SELECT format('SELECT count(%s) FROM city', call) FROM unnest(calls) call)) t,
     unnest(calls, t) timed (call, ms), outcome(call);

SELECT setseed(0.9) \gset
CREATE TABLE million AS SELECT geom, frechet_hierarchy(geom) AS track FROM similar_track(1000000) geom;
CREATE TABLE journey AS
SELECT 'one pass' AS name, geom, ST_Translate(ST_MakeLine(array(SELECT ST_PointN(other, k) FROM generate_series(20001, 20500) k)), 0.5, 0) AS pattern
FROM similar_track(100000) geom, similar_track(20500) other
UNION ALL
SELECT '200 laps', (SELECT ST_MakeLine(ST_Point(80 * cos(k * pi() / 250) + random(), 80 * sin(k * pi() / 250) + random()) ORDER BY k) FROM generate_series(1, 100000) k),
       (SELECT ST_MakeLine(ST_Point(80 * cos(k * pi() / 250) + random(), 80 * sin(k * pi() / 250) + random()) ORDER BY k) FROM generate_series(1, 500) k);

SELECT heading('About 100 vertices from 1,000,000', 'call', 'vertices', 'from geometry, ms', 'from the hierarchy, ms', 'faster by');
SELECT cells('`' || format(call, 'curve') || '`', vertices::text, f(t[1]), f(t[2] / 20), f(20 * t[1] / t[2]))
FROM million, LATERAL (VALUES ('frechet_simplify(%s, 1500)', ST_NPoints(frechet_simplify(track, 1500))),
                              ('frechet_simplify(%s, 2000, ''extract'')', ST_NPoints(frechet_simplify(track, 2000, 'extract'))),
                              ('frechet_simplify_npoints(%s, 100)', ST_NPoints(frechet_simplify_npoints(track, 100)))) calls (call, vertices),
     times(5, format('SELECT ' || call || ' FROM million', 'geom'), repeat(format('SELECT ' || call || ' FROM million;', 'track'), 20)) t;

SELECT heading('A pattern of 500 vertices in a track of 100,000', 'track', '`ST_Length`, ms', '`frechet_best_match`', 'ratio', '`frechet_matches`', 'ratio');
SELECT cells(name, f(t[1]), f(t[2]), f(t[2] / t[1]), f(t[3]), f(t[3] / t[1]))
FROM journey, format(' FROM journey WHERE name = %L', name) source,
     times(9, 'SELECT ST_Length(geom)' || source, 'SELECT frechet_best_match(geom, pattern)' || source, 'SELECT frechet_matches(geom, pattern, 5)' || source) t;
