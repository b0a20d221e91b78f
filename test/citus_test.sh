#!/usr/bin/env bash
# The Citus recipe of docs/shards.md, on a coordinator and two workers, where the server has Citus.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=test/spread.sh
. "$root/test/spread.sh"
[[ -e $("$PG_CONFIG" --sharedir)/extension/citus.control ]] || skip "this server does not have Citus"

# Citus turns on SSL if the server has it, and talks to its own server by this name.
settings=("shared_preload_libraries = citus" "citus.local_hostname = '$scratch'" "citus.node_conninfo = 'sslmode=disable'"
  "citus.shard_count = 4" "client_min_messages = warning")
init_cluster coordinator "$PGPORT" "jit = off" "${settings[@]}"
start_cluster coordinator
for port in "${others[@]}"; do
  init_cluster "server$port" "$port" "${settings[@]}" "${logs_plans[@]}"
  start_cluster "server$port"
done

for space in geography geometry; do
  use_new_database
  for port in "$PGPORT" "${others[@]}"; do sql -p "$port" -c 'CREATE EXTENSION citus'; done
  sql -o /dev/null -c "SELECT citus_set_coordinator_host('$scratch', $PGPORT)" \
    -c "SELECT citus_add_node('$scratch', 5433), citus_add_node('$scratch', 5434)" -c 'CREATE EXTENSION frechet CASCADE'
  make_incoming
  recipe Citus 1 | sql -o /dev/null
  check_searches
  check_self_join "$(recipe Citus 3 | value)"
  expect "$space: without repartitioning" 0 "$({ echo EXPLAIN && recipe Citus 3; } | value | grep -c MapMerge || true)"
done
