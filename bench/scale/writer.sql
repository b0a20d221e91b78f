-- For pgbench: adds a row beside one that the readers look for, and keeps a copy to look for later.
\set id random(1, 2000)
WITH added AS (
  INSERT INTO spread_10000000 SELECT -nextval('written_id'), short_track(ST_X(start), ST_Y(start))
  FROM queries_10000000, ST_StartPoint(track::geometry) start WHERE id = :id RETURNING *
) INSERT INTO written TABLE added;
