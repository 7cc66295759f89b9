#!/bin/sh
# run.sh BUILD TEST...: runs tests side by side, shows those that fail or skip, and counts them.
set -eu

build=$1
shift
results=$(mktemp)
trap 'rm -f "$results"' EXIT

printf '%s\n' "$@" | xargs -n 1 -P "${JOBS:-1}" sh "$(dirname "$0")/run-one.sh" "$build" >>"$results" ||
    echo "FAIL the test runner itself" >>"$results"

grep -v '^PASS ' "$results" || true
count() { grep -c "^$1 " "$results" || true; }
echo "$(count PASS) passed, $(count FAIL) failed, $(count SKIP) skipped"
[ "$(count FAIL)" = 0 ] && [ "$(count PASS)$(count SKIP)" != 00 ]
