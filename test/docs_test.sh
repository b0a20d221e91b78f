#!/usr/bin/env bash
# The SQL in the README and the docs runs, and each query finds something. The pages on loading and on
# shards need files and servers, so the tests of those run them.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
new_cluster main "$PGPORT" "jit = off"
for page in "$root/README.md" "$root"/docs/*.md; do
  [[ $page != */loading.md && $page != */shards.md && -n $(code_blocks sql "$page") ]] || continue
  output=$(run_page "$page")
  expect "${page##*/} has no query without rows" 0 "$(grep -c '^(0 rows)' <<< "$output" || true)"
done
