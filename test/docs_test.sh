#!/usr/bin/env bash
# The SQL in the README and the docs runs, and each query finds something. The pages that need files
# or servers are run by the tests of loading and of shards.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
new_cluster main "$PGPORT" "jit = off"
for page in "$root/README.md" "$root"/docs/*.md; do
  [[ ! $page =~ /(loading|tutorial|shards).md$ && -n $(code_blocks sql "$page") ]] || continue
  output=$(run_page "$page")
  expect "${page##*/} has no query without rows" 0 "$(grep -c '^(0 rows)' <<< "$output" || true)"
done

reference=$root/docs/functions.md
expect "the reference's examples give the results that it shows" "" \
  "$(diff <(code_blocks sql "$reference" | sed -n 's/^-- //p') <(code_blocks sql "$reference" | value -F ' | ' 2>&1))"
# Only the functions for users name their arguments.
expect "the reference has every function" "" "$(diff <(sed -n 's/^### //p' "$reference" | LC_ALL=C sort) <(value -c "
  SELECT DISTINCT proname FROM pg_proc WHERE proname ~ '^(frechet_|ve_frechet)' AND proargnames IS NOT NULL ORDER BY 1"))"
