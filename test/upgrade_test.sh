#!/usr/bin/env bash
# A database of release 0.1.0 gives the same answers under this library, before and after its update.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
commit=5c09ed9
git -C "$root" cat-file -e "$commit" 2> /dev/null || skip "this tree lacks the history with release 0.1.0"
released=$root/build/released-$commit-$(md5sum <<< "$PG_CONFIG" | cut -c1-8)
if [[ ! -e $released/frechet.so ]]; then
  mkdir -p "$released"
  git -C "$root" archive "$commit" | tar -x -C "$released"
  # It builds quicker so, and on PostgreSQL 18 not at all without that header.
  make -C "$released" -s -j"$(nproc)" WERROR= PG_CPPFLAGS='-I. -O0 -g0 -w -include climits' > /dev/null
fi

rm -rf stage
stage_extension "$released"
init_cluster main "$PGPORT" "jit = off" "client_min_messages = warning"
start_cluster main
sql -c 'CREATE EXTENSION frechet CASCADE'
expect "the old release is installed" 0.1.0 "$(value -c "SELECT extversion FROM pg_extension WHERE extname = 'frechet'")"
make_trips
sql -o /dev/null -f "$root/test/released_database.sql"

answers() { value "$@" -c 'SET enable_seqscan = off' -c 'TABLE searched' -c 'TABLE called' -c 'TABLE stored' | md5sum; }
expected=$(answers)
expect "the views call every function that users can" "" "$(value -c "
  SELECT proname FROM pg_proc WHERE probin LIKE '%frechet' AND obj_description(oid, 'pg_proc') !~ 'support|put$|^cast'
    AND oid NOT IN (SELECT refobjid FROM pg_depend WHERE classid = 'pg_rewrite'::regclass)")"
expect "the searches use every index" 6 "$(value -c 'SET enable_seqscan = off' -c 'EXPLAIN TABLE searched' | grep -o 'trips_[a-z]*_index' | sort -u | wc -l)"
pg_dump > released.sql
sql -c 'CREATE DATABASE beside_names'
sql -d beside_names -c 'CREATE SCHEMA gis' -c 'CREATE EXTENSION postgis SCHEMA gis' -c 'CREATE EXTENSION frechet'

stop_cluster main
rm -rf stage
stage_extension
start_cluster main

# Keys that 0.1.0 wrote wrongly: the index must find what a scan finds.
check_mended() {
  expect "after SET STORAGE, and on shuffled round trips, $1" \
    "$(value -c 'SET enable_indexscan = off' -c 'SET enable_bitmapscan = off' -c 'TABLE mended')" \
    "$(value -c 'SET enable_seqscan = off' -c 'TABLE mended' 2> warnings)"
}
expect "the new library under the old definitions" "$expected" "$(answers)"
check_mended "before the update"
expect_match "with advice" 'WARNING: .*restored_index.*REINDEX' "$(cat warnings)"
sql -c 'ALTER EXTENSION frechet UPDATE'
expect "after the update" "$expected" "$(answers)"
sql -c 'ANALYZE' -c 'INSERT INTO restored SELECT id + 3000, ST_Translate(geom, 3000, 0) FROM restored' \
  -c 'INSERT INTO trips (id, geom) SELECT -id, ST_Translate(geom, 0.0001, 0) FROM trips' -c 'DELETE FROM trips WHERE id < 0'
expect "after new keys among the old" "$expected" "$(answers)"
check_mended "after new keys"
expect "PostGIS's predicates on an old index" 300 "$(value -c "SELECT count(*) FROM trips WHERE ST_DWithin(geom, 'SRID=4326;POINT(13 52)', 9)")"

sql -c 'CREATE DATABASE from_dump' -c 'CREATE DATABASE fresh'
sql -d from_dump -o /dev/null -f released.sql
expect "a dump of 0.1.0" "$expected" "$(answers -d from_dump)"

catalog() { value -d "$1" -f "$root/test/catalog.sql"; }
sql -d fresh -c 'CREATE EXTENSION frechet CASCADE'
expect "an upgraded catalog equals a fresh one" "" "$(diff <(catalog fresh) <(catalog postgres))"
expect_match "and is not empty" 'OPERATOR <~&' "$(catalog fresh | tr '[:lower:]' '[:upper:]')"

value -d fresh -c "SELECT DISTINCT format('CREATE FUNCTION %I(point[]) RETURNS void LANGUAGE sql AS '''';', proname) FROM pg_proc WHERE proname ~ 'frechet'" |
  sql -d beside_names -f - -c 'CREATE TABLE geometry ()' -c 'CREATE TABLE geography ()'
expect "updating and installing beside users' names" $'5\n5' "$(value -d beside_names \
  -c 'ALTER EXTENSION frechet UPDATE' -c "SELECT 'POINT(0 0)'::gis.geometry <~> 'POINT(3 4)'" \
  -c 'DROP EXTENSION frechet' -c 'CREATE EXTENSION frechet' -c "SELECT 'POINT(0 0)'::gis.geometry <~> 'POINT(3 4)'")"
