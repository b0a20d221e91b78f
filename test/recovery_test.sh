#!/usr/bin/env bash
# The indexes give the rows of a sequential scan after concurrent changes, on a replica, and after a crash.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
new_cluster main "$PGPORT" "jit = off" "checkpoint_timeout = 1h"
make_trips
sql << 'END'
CREATE TABLE shapes AS SELECT id, frechet_simplify_npoints(geom, 12) AS geom FROM trips;
CREATE TABLE moving (id serial PRIMARY KEY, geom geometry, track frechet_hierarchy GENERATED ALWAYS AS (frechet_hierarchy(geom::geography)) STORED);
INSERT INTO moving (geom) SELECT geom FROM trips;
CREATE INDEX ON moving USING gist (geom gist_frechet_ops);
CREATE INDEX ON moving USING gist (track);
CREATE INDEX moving_visits_idx ON moving USING gin (track) WITH (gin_pending_list_limit = 256);
CREATE VIEW answers AS
SELECT q.id, array(SELECT id FROM moving WHERE frechet_dwithin(geom, q.geom, 0.002) ORDER BY id) AS planar,
       array(SELECT id FROM moving WHERE frechet_dwithin(track, q.geom::geography, 150) ORDER BY id) AS on_earth,
       array(SELECT id FROM moving WHERE frechet_covers(track, q.geom::geography, 150) ORDER BY id) AS covering,
       array(SELECT geom <~> q.geom FROM moving ORDER BY 1 LIMIT 5) AS nearest
FROM shapes q WHERE id % 30 = 0;
END
as_server_user pg_basebackup -D "$scratch/replica" -R -c fast --no-sync
echo "port = 5433" >> replica/postgresql.conf
start_cluster replica

cat > changes.sql << 'END'
\set shape random(1, 300)
\set victim random(1, 3000)
INSERT INTO moving (geom) SELECT ST_Translate(geom, 0.004 * random(), 0.004 * random()) FROM shapes WHERE id = :shape;
UPDATE moving SET geom = ST_Translate(geom, 0.001, 0) WHERE id = :victim;
DELETE FROM moving WHERE id = :victim + 1 AND id % 3 = 0;
END
pgbench -n -c 4 -t 500 --random-seed=1 -f changes.sql > /dev/null &
for _ in 1 2 3; do
  sql -c 'VACUUM moving'
  # In one snapshot, while pages split: the second join has no index condition.
  expect "a join during changes" t "$(value -c 'SET enable_seqscan = off' -c "
    SELECT (SELECT count(*) FROM shapes q JOIN moving m ON frechet_dwithin(m.geom, q.geom, 0.002)) =
           (SELECT count(*) FROM shapes q JOIN moving m ON frechet_dwithin(m.geom, q.geom, 0.002) IS TRUE OR q.id < 0)")"
done
wait $!
pgbench -n -c 4 -t 250 --random-seed=2 -f changes.sql > /dev/null

answers() { value "$@" -c 'SELECT * FROM answers ORDER BY id' | md5sum; }
by_index() { answers "$@" -c 'SET enable_seqscan = off'; }
expected=$(answers -c 'SET enable_indexscan = off' -c 'SET enable_bitmapscan = off')
expect "the plan has four index scans" 4 "$(value -c 'SET enable_seqscan = off' -c 'EXPLAIN SELECT * FROM answers' | grep -c -E 'moving_(geom|track|visits)_idx')"
expect "the answers are not empty" t "$(value -c 'SELECT min(cardinality(planar)) > 0 AND min(cardinality(covering)) > 0 FROM answers')"
expect "after concurrent changes" "$expected" "$(by_index)"

# An UPDATE that has waited for another reads the row again, and runs its subquery again.
sql -c 'CREATE TABLE riders AS SELECT geom, NULL::float8 AS nearest FROM shapes WHERE id = 1' -c 'ANALYZE moving'
nearest='(SELECT m.geom <~> riders.geom FROM moving m ORDER BY 1 LIMIT 1)'
expect_match "the subquery has the scan for neighbours" FrechetNearest "$(value -c "EXPLAIN UPDATE riders SET nearest = $nearest")"
sql -c BEGIN -c 'UPDATE riders SET geom = ST_Translate(geom, 0.01, 0)' -c 'SET application_name = holding' \
  -c "DO 'BEGIN WHILE NOT EXISTS (SELECT FROM pg_locks WHERE NOT granted) LOOP PERFORM pg_sleep(0.01); END LOOP; END'" -c COMMIT &
until [[ -n $(value -c "SELECT 1 FROM pg_stat_activity WHERE application_name = 'holding'") ]]; do sleep 0.05; done
sql -c "UPDATE riders SET nearest = $nearest"
wait $!
expect "in an UPDATE that waited" t "$(value -c 'SELECT nearest = (SELECT min(frechet_distance(m.geom, riders.geom)) FROM moving m) FROM riders')"

position=$(value -c 'SELECT pg_current_wal_lsn()')
for _ in $(seq 300); do
  [[ $(value -p 5433 -c "SELECT pg_last_wal_replay_lsn() >= '$position'") == t ]] && break
  sleep 0.2
done
expect "on a streaming replica" "$expected" "$(by_index -p 5433)"

stop_cluster main -m immediate
start_cluster main
expect_match "the server recovered" 'automatic recovery' "$(cat main.log)"
expect "after a crash" "$expected" "$(by_index)"
