#!/bin/sh
# witness.sh BUILD: the default template must put the same text on the screen in MAME, from the
# menu and on autostart, as `xrom run` prints.
set -eu

if [ -z "${FUTUREOS_ROMS:-}" ]; then
    echo "make mame: set FUTUREOS_ROMS to the folder with your FutureOS ROMs" >&2
    exit 1
fi
build=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
os=$(cd "$FUTUREOS_ROMS" && pwd)
unset FUTUREOS_ROMS
PATH=$build:$PATH:/usr/games
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$build/tests/mame/export_roms" "$os"
mkdir cpc6128
xrom as "$here/lower.asm" -I . -o cpc6128/cpc6128.rom
head -c 16384 /dev/zero >cpc6128/cpcados.rom

# The ROM box closes up empty sockets, so the XROM follows the OS without a gap.
xrom new demo >/dev/null
xrom build demo -o built.rom >/dev/null
xrom renumber built.rom --slot 5 --os-slots 1,2,3,4 -o moved.rom >/dev/null
xrom run moved.rom --app 1 | grep . >wanted.txt

# witness TITLE AUTOSTART KEYS
witness() {
    xrom autostart moved.rom --set "$2" >/dev/null
    : >screen.txt
    WITNESS_KEYS=$3 mame cpc6128 -noreadconfig -rompath . -exp rom -rom1 os1.rom -rom2 os2.rom \
        -rom3 os3.rom -rom4 os4.rom -rom5 moved.rom -video none -sound none -nothrottle \
        -seconds_to_run 30 -autoboot_script "$here/read_screen.lua" >mame.log 2>&1 || true
    if ! grep . screen.txt | diff -u wanted.txt -; then
        cat mame.log
        echo "FAIL MAME, $1"
        exit 1
    fi
    echo "PASS MAME, $1"
}

witness "from the menu" none "X 4 COPY DOWN COPY"
witness "on autostart" 1 ""
cat wanted.txt
