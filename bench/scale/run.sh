# shellcheck shell=bash
# The sections of bench/run on large generated tables.
: "${root:?}"

make_spread() { sql -o /dev/null -v sizes="{$1}" -f "$root/bench/scale/spread.sql"; }

prepare_scale() {
  local size
  make_spread 100,100000,1000000
  sql -c 'CREATE TABLE builds (size integer, ms float8)'
  for size in 100 100000 1000000; do sql -c "CREATE INDEX index_$size ON spread_$size USING gist (track)"; done
  for _ in {1..7}; do
    for size in 100000 1000000; do sql -v size="$size" -f "$root/bench/scale/index_build.sql"; done
  done
}

run_millions() {
  local report
  make_spread 1000000,10000000
  value -f "$root/bench/scale/millions.sql"
  sql -c 'CREATE SEQUENCE written_id' -c 'CREATE TABLE written (LIKE spread_10000000)' -c 'CREATE INDEX ON queries_10000000 (id)'
  report=$(pgbench -n -c 4 -T 15 -f "$root/bench/scale/reader.sql" -f "$root/bench/scale/writer.sql") || fail "a reader missed a row"
  printf '\n%s transactions of readers and writers at once. ' "$(sed -n 's/^number of transactions actually processed: //p' <<< "$report")"
  value -c "SELECT gin_clean_pending_list('gin_10000000') >= 0 AS cleaned" -o /dev/null -c '\o' -c "
    SELECT format('Of %s rows written, GiST finds %s and GIN %s.', count(*),
      sum((SELECT count(*) FROM spread_10000000 t WHERE t.id = w.id AND frechet_dwithin(t.track, w.track, 0.01))),
      sum((SELECT count(*) FROM spread_10000000 t WHERE t.id = w.id AND frechet_contains(t.track, w.track, 0.01)))) FROM written w"
}
