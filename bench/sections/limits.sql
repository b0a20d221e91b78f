-- How long after statement_timeout each function stops, on inputs that keep it busy.
\ir ../../test/calls.sql
SELECT setseed(0.2) \gset
CREATE TABLE busy (name text, a geometry, b geometry);
ALTER TABLE busy ALTER a SET STORAGE external, ALTER b SET STORAGE external;
INSERT INTO busy SELECT 'similar', similar_track(3000000), similar_track(3000000);
INSERT INTO busy SELECT 'clouds', ST_MakeLine(ST_Point(random(), random())), ST_MakeLine(ST_Point(random(), random())) FROM generate_series(1, 300000);
CREATE TABLE lateness (call text, ms float8);

-- Runs until the timeout cancels it. Only a boolean leaves the subquery, or the server would copy the result.
CREATE FUNCTION late(call text, input text, timeout integer) RETURNS float8 LANGUAGE plpgsql AS $$
BEGIN
  LOOP
    EXECUTE format('SELECT count(*) FROM (SELECT (%s) IS NULL FROM busy WHERE name = %L OFFSET 0) calls (result) WHERE result IS NOT NULL', call, input);
  END LOOP;
EXCEPTION WHEN query_canceled THEN
  RETURN 1000 * extract(epoch FROM clock_timestamp() - statement_timestamp()) - timeout;
END
$$;

-- Rows are only counted: PostGIS cannot be cancelled while it prints a part.
SET frechet.max_memory = '8GB';
SELECT format('SET statement_timeout = %s', timeout),
       format('INSERT INTO lateness SELECT %L, late(%1$L, %L, %s)', call, input, timeout), 'RESET statement_timeout'
FROM unnest(array(SELECT format(replace(replace(call, '1e9', '7'), 'max(r::text)', 'count(*)'), 'a', 'b') FROM calls) || ARRAY[
       'frechet_simplify(a, 1)', 'frechet_simplify(a, 1, ''optimal'')', 'frechet_simplify_npoints(a, 99)', 'frechet_simplify_parts(a, 1)',
       'frechet_hierarchy(a)', 'frechet_line(a)', 'frechet_average(a)', 'frechet_passes(a, b, 7, slack => 100)', 'frechet_passes(a, b, 7, circuit => true)',
       'frechet_cluster_dbscan(a, 1, 1) OVER ()', 'frechet_cluster_kcenter(a, 1) OVER ()', 'frechet_cluster_routes(a, 1) OVER ()']) call,
     (VALUES ('similar', 150), ('similar', 700), ('clouds', 300)) trial (input, timeout) \gexec

SELECT heading('Cancelling', 'calls', 'median delay, ms', 'longest, ms', 'in');
SELECT cells(count(*)::text, f(percentile_disc(0.5) WITHIN GROUP (ORDER BY ms)), f(max(ms)), '`' || (array_agg(call ORDER BY ms DESC))[1] || '`') FROM lateness;
