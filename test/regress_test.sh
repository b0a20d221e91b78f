#!/usr/bin/env bash
# The pg_regress tests in sql/.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
init_cluster main "$PGPORT"
start_cluster main
make -C "$root" -s installcheck || { cat "$root/regression.diffs" && exit 1; }
