-- How the index grows with the tables of spread.sql; index_build.sql has filled `builds`.
\set range 'SELECT count(*) FROM queries_%1$s q JOIN spread_%1$s t ON frechet_dwithin(t.track, q.track, 0.5)'
SELECT heading('Growth with the table', '', '100,000 tracks', '1,000,000 tracks', 'ratio');
WITH quickest AS (SELECT size, min(first) AS first, min(again) AS again FROM builds GROUP BY size)
SELECT unnest(ARRAY[
  cells('index build, ms (n log n grows 12 times)', f(small.first), f(large.first), f(large.first / small.first)),
  cells('built again in the same backend, ms', f(small.again), f(large.again), f(large.again / small.again))])
FROM quickest small JOIN quickest large ON small.size < large.size;
SELECT cells('range query, µs', f(t[1] / 2), f(t[2] / 2), f(t[2] / t[1])) FROM times(7, format(:'range', 100000), format(:'range', 1000000)) t;
