#!/bin/sh
# run-one.sh BUILD TEST: runs one test in an empty folder and prints PASS, FAIL or SKIP lines.
# docs/contributing.md describes the three kinds of test. With UPDATE=1, a golden test's expected
# files are rewritten.
set -eu

ROOT=$(pwd)
BUILD=$(cd "$1" && pwd)
name=$2
HERE=$(cd "$(dirname "$name")" && pwd)
file=$HERE/$(basename "$name")
stem=${file%.*}
work=$(mktemp -d)
trap 'chmod -R u+rwx "$work"; rm -rf "$work"' EXIT
mkdir "$work/cwd"
cd "$work/cwd"

# Only a test that asks for the real OS sees it, so that the others do the same everywhere.
REAL_OS=${FUTUREOS_ROMS:+$(cd "$ROOT" && cd "$FUTUREOS_ROMS" && pwd)}
unset FUTUREOS_ROMS MAKEFLAGS MAKELEVEL MFLAGS
export ROOT BUILD HERE REAL_OS PATH="$BUILD:$PATH" LC_ALL=C
# A sanitizer's report must not pass for xrom's own status 1.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1

status=0
capture() {
    timeout 900 "$@" </dev/null >"$work/out" 2>"$work/err" || status=$?
}

# A missing expected file means that there must be no output.
compare() {
    if [ -n "${UPDATE:-}" ]; then
        if [ -s "$work/$1" ]; then cp "$work/$1" "$stem.$1"; else rm -f "$stem.$1"; fi
    fi
    expected=$stem.$1
    [ -e "$expected" ] || expected=/dev/null
    diff -a -u "$expected" "$work/$1" >>"$work/faults" || true
}

conclude() {
    compare out
    compare err
    [ "$status" = "$1" ] || echo "exit status $status, not $1" >>"$work/faults"
    if [ -s "$work/faults" ]; then
        printf 'FAIL %s\n%s\n' "$name" "$(sed 's/^/    /' "$work/faults" | head -n 80)"
    else
        echo "PASS $name"
    fi
}

run_script() {
    # shellcheck disable=SC2016 # the inner shell expands them
    capture sh -euc '. "$ROOT/tests/support/golden.sh"; . "$0"' "$file"
    if [ "$status" = 77 ]; then
        echo "SKIP $name: $(tail -n 1 "$work/err")"
    else
        conclude 0
    fi
}

run_source() {
    cd "$HERE"
    # shellcheck disable=SC2046 # the file holds several words
    capture xrom as "$(basename "$name")" -o "$work/bin" $(cat "$stem.flags" 2>/dev/null)
    : >"$work/hex"
    [ ! -e "$work/bin" ] || od -An -v -tx1 "$work/bin" | sed 's/^ //' >"$work/hex"
    compare hex
    if [ -e "$stem.hex" ]; then conclude 0; else conclude 1; fi
}

run_unit() {
    capture env CMOCKA_MESSAGE_OUTPUT=STDOUT "$file"
    sed -n -e "s|^\[       OK \] \(.*\)|PASS $name: \1|p" "$work/out"
    sed -n -e "s|^\[  SKIPPED \] \(.*\)|SKIP $name: \1|p" "$work/out"
    [ "$status" = 0 ] || printf 'FAIL %s\n%s\n' "$name" \
        "$(grep -ahv -e '^\[ RUN' -e '^\[       OK' "$work/out" "$work/err" | sed 's/^/    /' | head -n 80)"
}

case $name in
*.sh) run_script ;;
*.asm) run_source ;;
*) run_unit ;;
esac
