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
for _ in 1 2 3; do sql -c 'VACUUM moving'; done
wait $!
pgbench -n -c 4 -t 250 --random-seed=2 -f changes.sql > /dev/null

answers() { value "$@" -c 'SELECT * FROM answers ORDER BY id' | md5sum; }
by_index() { answers "$@" -c 'SET enable_seqscan = off'; }
expected=$(answers -c 'SET enable_indexscan = off' -c 'SET enable_bitmapscan = off')
expect "the plan has four index scans" 4 "$(value -c 'SET enable_seqscan = off' -c 'EXPLAIN SELECT * FROM answers' | grep -c -E 'moving_(geom|track|visits)_idx')"
expect "the answers are not empty" t "$(value -c 'SELECT min(cardinality(planar)) > 0 AND min(cardinality(covering)) > 0 FROM answers')"
expect "after concurrent changes" "$expected" "$(by_index)"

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
