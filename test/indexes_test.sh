#!/usr/bin/env bash
# The differential test of the indexes, in histories.sql. FRECHET_SEED (from 0 to 1) and
# FRECHET_ROUNDS choose other and longer histories.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
new_cluster main "$PGPORT" "jit = off"
sql -o /dev/null -v seed="${FRECHET_SEED:-0.1}" -v steps=$((20 * ${FRECHET_ROUNDS:-1})) -f "$root/test/histories.sql"

expect "queries that an index answers differently" "" \
  "$(value -c "SELECT statement, call, by_scan, by_index FROM verdicts WHERE by_scan NOT IN ('error', by_index) LIMIT 3")"
expect "questions that never found rows through their index" "" "$(value -c "
  SELECT statement FROM verdicts GROUP BY 1 HAVING NOT bool_or(by_scan NOT IN ('error', '{}') AND plan ~ '_index')")"
expect "most queries succeed" t "$(value -c "SELECT avg((by_scan = 'error')::integer) < 0.1 FROM verdicts")"
