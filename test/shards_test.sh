#!/usr/bin/env bash
# The recipe in docs/shards.md, on two shards and a coordinator.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
new_cluster coordinator "$PGPORT" "jit = off"
make_trips
sql -c 'ALTER TABLE trips RENAME TO whole'

# The page's first block is for the shards, the others for the coordinator.
block() { awk -v wanted="$1" '$0 == "```" { inside = 0 } inside && seen == wanted; $0 == "```sql" { inside = 1; seen++ }' "$root/docs/shards.md"; }
for port in 5433 5434; do
  init_cluster "shard$port" "$port" "jit = off" "session_preload_libraries = auto_explain" "auto_explain.log_min_duration = 0"
  start_cluster "shard$port"
  block 1 | sql -p "$port" 2> /dev/null
done
block 2 | sed -e "s|host 'west.example', dbname 'gis'|host '$scratch', port '5433', dbname 'postgres'|" \
  -e "s|host 'east.example', dbname 'gis'|host '$scratch', port '5434', dbname 'postgres'|" | sql
sql -c 'INSERT INTO trips SELECT id, ST_X(ST_StartPoint(geom)), geom FROM whole'
for port in 5433 5434; do
  expect "shard $port has rows" t "$(value -p "$port" -c 'ANALYZE trips' -c 'SELECT count(*) > 30 FROM trips')"
done
sql -c 'ANALYZE trips'

query="'$(value -c 'SELECT geom FROM whole WHERE id = 17')'::geometry"
range="WHERE frechet_dwithin(track, $query, 0.05)"
nearest="ORDER BY track <~> $query LIMIT 150"
single='(SELECT id, geom AS track FROM whole) trips'
expect "the filter is sent to both shards" 2 "$(value -c "EXPLAIN VERBOSE SELECT id FROM trips $range" | grep -c 'Remote SQL.*WHERE.*frechet_dwithin')"
expect "the ordering is sent to both shards" 2 "$(value -c "EXPLAIN VERBOSE SELECT id FROM trips $nearest" | grep -c 'Remote SQL.*ORDER BY.*<~>')"
expect "range rows" "$(value -c "SELECT id FROM $single $range ORDER BY id")" "$(value -c "SELECT id FROM trips $range ORDER BY id")"
expect "nearest rows" "$(value -c "SELECT id FROM $single $nearest")" "$(value -c "SELECT id FROM trips $nearest")"
for port in 5433 5434; do
  expect_match "shard $port filters on its index" 'Index Cond: [^
]*frechet_make_probe' "$(cut -c1-200 "shard$port.log")"
  expect_match "shard $port orders on its index" 'Index Scan using trips_track_idx[^
]*
[^
]*Order By: [^
]*<~>' "$(cut -c1-200 "shard$port.log")"
done

expect "the page's queries find rows" 0 "$(block 3 | sql | grep -c '^(0 rows)' || true)"

# Trips on both sides of the border, so that the margin matters.
sql -c "INSERT INTO whole SELECT 1000 + k, ST_Translate(geom, 13.4 + 0.0007 * k - ST_X(ST_StartPoint(geom)), 0)
        FROM whole, generate_series(-4, 4) k WHERE id = 1" \
  -c 'INSERT INTO trips SELECT id, ST_X(ST_StartPoint(geom)), geom FROM whole WHERE id > 900'
for port in 5433 5434; do block 4 | sql -p "$port"; done
expect "the sharded self-join" \
  "$(value -c 'SELECT a.id, b.id FROM whole a JOIN whole b ON a.id < b.id AND frechet_dwithin(a.geom, b.geom, 0.002)' | sort)" \
  "$(block 5 | value | sort)"
