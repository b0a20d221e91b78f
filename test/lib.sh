# shellcheck shell=bash
# The start of every server test: a scratch folder with the built extension, and checks.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=scripts/lib/setup.sh
. "$root/scripts/lib/setup.sh"
# shellcheck source=scripts/lib/cluster.sh
. "$root/scripts/lib/cluster.sh"
choose_postgres
open_scratch
stage_extension
cd "$scratch"

# expect WHAT EXPECTED ACTUAL
expect() {
  [[ $3 == "$2" ]] || fail "$1: expected [$2], got [$3]"
  echo "ok: $1"
}

# expect_match WHAT PATTERN ACTUAL
expect_match() {
  [[ $3 =~ $2 ]] || fail "$1: expected a match of [$2], got [$3]"
  echo "ok: $1"
}

# Ends a suite that cannot run here; scripts/test counts it as skipped.
skip() {
  echo "skipped: $*"
  exit 77
}

# Makes the table trips (id, geom) of 300 tracks.
make_trips() {
  sql -o /dev/null -f "$root/demo/generate.sql" -c 'SELECT setseed(0.5)' \
    -c 'CREATE TABLE trips AS SELECT ordinality::integer AS id, geom FROM made_tracks(30, 10, 0.05) WITH ORDINALITY'
}

# Prints the blocks of a Markdown page that are marked with a language.
code_blocks() { awk -v fence="\`\`\`$1" '$0 == "```" { inside = 0 } inside; $0 == fence { inside = 1 }' "$2"; }

# code_block PAGE HEADING N prints the Nth block of SQL after a heading.
code_block() {
  awk -v heading="## $2" -v wanted="$3" '$0 == "```" { inside = 0 } inside && seen == wanted
    $0 == heading { after = 1 } after && $0 == "```sql" { inside = 1; seen++ }' "$1"
}

# run_page PAGE runs its SQL in a new database that has the tables the docs assume.
run_page() {
  if [[ -z $(value -c "SELECT 1 FROM pg_database WHERE datname = 'manual'") ]]; then
    sql -c 'CREATE DATABASE manual'
    sql -d manual -c 'SET client_min_messages = warning' -c 'CREATE EXTENSION postgis' -o /dev/null \
      -f "$root/demo/generate.sql" -f "$root/test/manual_tables.sql"
  fi
  sql -c 'SET client_min_messages = warning' -c 'DROP DATABASE IF EXISTS page' -c 'CREATE DATABASE page TEMPLATE manual'
  [[ $1 == */README.md ]] || sql -d page -c 'CREATE EXTENSION frechet' \
    -c 'ALTER TABLE trips ADD track frechet_hierarchy(geography, 4326) GENERATED ALWAYS AS (frechet_hierarchy(geom::geography)) STORED' \
    -c 'CREATE INDEX ON trips USING gist (track)' -c 'CREATE INDEX ON trips USING gin (track)'
  code_blocks sql "$1" | sql -d page
}
