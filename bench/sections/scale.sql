-- How the index grows with the tables of spread.sql; index_build.sql has filled `builds`.
\set range 'SELECT count(*) FROM queries_%1$s q JOIN spread_%1$s t ON frechet_dwithin(t.track, q.track, 0.5)'
SELECT heading('Growth with the table', '', '100,000 tracks', '1,000,000 tracks', 'ratio');
SELECT cells('index build in a new backend, ms (n log n grows 12 times)', f(t[1]), f(t[2]), f(t[2] / t[1]))
FROM (SELECT array(SELECT min(ms) FROM builds GROUP BY size ORDER BY size) AS t) quickest;
SELECT cells('building both over and over in one backend, ms', f(t[1]), f(t[2]), f(t[2] / t[1]))
FROM times(3, 'REINDEX INDEX index_100000', 'REINDEX INDEX index_1000000') t;
SELECT cells('range query, µs', f(t[1] / 2), f(t[2] / 2), f(t[2] / t[1])) FROM times(7, format(:'range', 100000), format(:'range', 1000000)) t;
