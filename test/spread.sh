# shellcheck shell=bash
# What the tests of docs/shards.md share. A coordinator on PGPORT holds the table `incoming`, which
# is also the single server to compare with; the others are on 5433 and 5434. Source lib.sh first.
others=(5433 5434)
# shellcheck disable=SC2034
logs_plans=("jit = off" "session_preload_libraries = auto_explain" "auto_explain.log_min_duration = 0" "enable_seqscan = off")

# The page is in metres; this turns it into the plane's if `space` says so.
in_space() {
  if [[ ${space:?} == geography ]]; then cat; else sed -E 's/\(geography, 4326\)/(geometry)/; s/, 2000/, 0.02/; s/, 100\)/, 0.001)/; s/, 50\)/, 0.0005)/'; fi
}

recipe() { code_block "${root:?}/docs/shards.md" "$@" | in_space; }

# Copies of one trip start every few metres over a long way, so that many pairs lie across borders.
make_incoming() {
  make_trips
  sql -c "CREATE TABLE incoming AS SELECT id::bigint, frechet_hierarchy(geom::$space) AS track FROM (
            TABLE trips UNION ALL SELECT 1000 + k, ST_Translate(ST_Simplify(geom, 0.0001), 0.0004 * k, 0.0002 * k) FROM trips, generate_series(1, 120) k WHERE id = 2) whole" \
    -c 'DROP TABLE trips'
}

# The filter, the neighbours and the segment, as the Citus recipe has them.
check_searches() {
  local port
  expect "$space: searches" "$(recipe Citus 2 | sed 's/FROM trips/FROM incoming/' | value)" "$(recipe Citus 2 | value)"
  expect "$space: they find rows" 0 "$(recipe Citus 2 | sql | grep -c '^(0 rows)' || true)"
  for port in "${others[@]}"; do
    expect "$space: server $port used its indexes for all three" 3 \
      "$(grep -oE '(Index Cond|Order By): .{0,80}(make_probe|make_visits|<~>)' "${scratch:?}/server$port.log" | grep -oE 'probe|visits|<~>' | sort -u | wc -l)"
  done
}

# check_self_join PAIRS
check_self_join() {
  expect "$space: the self-join" "$(in_space <<< 'SELECT a.id, b.id FROM incoming a JOIN incoming b ON a.id < b.id AND frechet_dwithin(a.track, b.track, 100)' | value | sort)" "$(sort <<< "$1")"
  expect "$space: some pairs lie in two cells" t "$(in_space <<< 'SELECT bool_or(frechet_cell(a.track, 2000) <>
    frechet_cell(b.track, 2000)) FROM incoming a JOIN incoming b ON frechet_dwithin(a.track, b.track, 100)' | value)"
}

# Gives every server a new database, and starts their logs anew.
use_new_database() {
  local port
  for port in "$PGPORT" "${others[@]}"; do sql -p "$port" -d postgres -c "CREATE DATABASE $space"; done
  for port in "${others[@]}"; do : > "$scratch/server$port.log"; done
  export PGDATABASE=$space
}
