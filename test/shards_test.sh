#!/usr/bin/env bash
# The postgres_fdw recipe of docs/shards.md, on a coordinator and two shards.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=test/spread.sh
. "$root/test/spread.sh"
init_cluster coordinator "$PGPORT" "jit = off" "client_min_messages = warning"
start_cluster coordinator
for port in "${others[@]}"; do
  init_cluster "server$port" "$port" "client_min_messages = warning" "${logs_plans[@]}"
  start_cluster "server$port"
done

for space in geography geometry; do
  use_new_database
  sql -c 'CREATE EXTENSION frechet CASCADE'
  make_incoming
  for port in "${others[@]}"; do recipe postgres_fdw 1 | sql -p "$port"; done
  recipe postgres_fdw 2 | sed -e "s|host 'one.example', dbname 'gis'|host '$scratch', port '5433', dbname '$space'|" \
    -e "s|host 'two.example', dbname 'gis'|host '$scratch', port '5434', dbname '$space'|" | sql
  for port in "${others[@]}"; do
    expect "$space: shard $port has rows" t "$(value -p "$port" -c 'ANALYZE trips, visitors' -c 'SELECT count(*) > 30 FROM trips')"
  done
  check_searches
  check_self_join "$(recipe postgres_fdw 3 | value)"
done
