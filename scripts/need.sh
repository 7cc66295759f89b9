#!/bin/sh
# Makes sure that the packages of the groups named (see packages.txt) are there. On Debian it says
# what is missing and installs it. Elsewhere, or with XROM_NO_INSTALL set, it names them and fails.
set -eu
PATH=$PATH:/usr/games

is_there() {
    case $1 in
    '<sanitizer/fuzzer>')
        set -- "$(clang -print-runtime-dir 2>/dev/null)"/libclang_rt.fuzzer*
        [ -e "$1" ]
        ;;
    '<'*)
        # shellcheck disable=SC2086 # CC and CPPFLAGS may hold several words
        echo "#include $1" | ${CC:-cc} ${CPPFLAGS:-} -E - >/dev/null 2>&1
        ;;
    cc) command -v "${CC:-cc}" >/dev/null || ${CC:-cc} --version >/dev/null 2>&1 ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

missing=
while read -r group package sign; do
    case " $* " in
    *" $group "*) is_there "$sign" || missing="$missing $package" ;;
    esac
done <"$(dirname "$0")/packages.txt"
[ -n "$missing" ] || exit 0

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if [ -n "${XROM_NO_INSTALL:-}" ] || ! command -v apt-get >/dev/null ||
    ! command -v "${as_root:-apt-get}" >/dev/null; then
    echo "Please install these packages (Debian's names), then try again:$missing" >&2
    exit 1
fi

echo "Installing missing packages with apt-get:$missing"
$as_root apt-get update -qq || echo "The package lists could not all be updated; trying anyway." >&2
# shellcheck disable=SC2086 # one word for each package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
    -o DPkg::Lock::Timeout=300 $missing
