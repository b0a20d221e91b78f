-- For pgbench: each index must find a known row. Not finding it divides by zero.
\set id random(1, 2000)
SELECT 1 / count(*) FROM queries_10000000 q JOIN spread_10000000 t ON t.id = q.id AND frechet_dwithin(t.track, q.track, 0.01) WHERE q.id = :id;
SELECT 1 / count(*) FROM queries_10000000 q JOIN spread_10000000 t ON t.id = q.id AND frechet_contains(t.track, q.track, 0.01) WHERE q.id = :id;
