#!/bin/sh
# run.sh BUILD: makes the workloads, checks that every output is right, and prints the table of
# docs/speed.md.
set -eu
HERE=$(cd "$(dirname "$0")" && pwd)
PATH=$(cd "$1" && pwd):$(cd "$1/tests/bench" && pwd):$PATH
unset FUTUREOS_ROMS
rm -rf "$1/bench"
mkdir "$1/bench"
cd "$1/bench"

# race ROUNDS OURS THEIRS: runs two commands in turn, so that a busy spell hits both. Leaves what
# they print in ours.out and theirs.out.
# shellcheck disable=SC2086 # each command has several words
race() {
    : >figures
    for _ in $(seq "$1"); do
        ours=$(measure 3 $2)
        mv output ours.out
        theirs=$(measure 3 $3)
        mv output theirs.out
        echo "$ours $theirs" >>figures
    done
}

# row WORK PEER: the best of the last race.
row() {
    awk -v work="$1" -v peer="$2" '
        NR == 1 || $1 < ours { ours = $1; our_memory = $2 }
        NR == 1 || $3 < theirs { theirs = $3; their_memory = $4 }
        END { printf "| %s | %.1f ms, %.1f MB | %s | %.1f ms, %.1f MB | %.1f |\n", work,
                     ours, our_memory / 1024, peer, theirs, their_memory / 1024, theirs / ours }' figures
}

program() {
    awk -v bytes="$1" -v equates="$2" -f "$HERE/program.awk"
}

# assemble WORK BYTES EQUATES ROUNDS
assemble() {
    program "$2" "$3" >a.asm
    race "$4" "xrom as a.asm -o ours.bin" "z80-unknown-coff-as a.asm -o gnu.o"
    z80-unknown-coff-ld -Ttext=0 --oformat binary gnu.o -o gnu.bin
    cmp ours.bin gnu.bin
    row "$1" "GNU as"
}

# xrom_json ENTRY
xrom_json() {
    echo "{\"sources\": [\"a.asm\"], \"apps\": [{\"name\": \"A\", \"entry\": \"$1\"}]}" >xrom.json
}

cores() {
    printf ' ld sp,0\n call work\n halt\n INCLUDE "work.asm"\n' >flat.asm
    xrom as flat.asm -I "$HERE" -o flat.bin
    race 4 "core xrom flat.bin" "core libz80ex flat.bin"
    cmp ours.out theirs.out
    row "Z80 on flat memory" libz80ex

    { printf 'main: call work\n call clear_screen\n jp print_hex16\n' && cat "$HERE/work.asm"; } >a.asm
    xrom_json main
    race 4 "xrom run --app 1 --time 1000" "core libz80ex flat.bin"
    cmp ours.out theirs.out
    row "The same in a CPC, every rule watching" libz80ex
}

full_project() {
    program 15600 2000 >a.asm
    xrom_json main
    race 10 "xrom build" "pasmo a.asm pasmo.bin"
    grep -q ' [0-9]\{1,3\} free' ours.out
    grep -q 'nothing found' ours.out
    xrom as a.asm -o ours.bin
    cmp ours.bin pasmo.bin
    row "\`xrom build\` of a full ROM, with its check" "pasmo, assembling only"
}

# The app unpacks the data, and a test compares its ends with the file's.
compression() {
    program 16384 2000 >a.asm
    xrom as a.asm -o data.bin
    last=$(($(wc -c <data.bin) - 16))
    cat >a.asm <<END
main:   ld hl,data
        ld de,&4000
        jp unpack
data:   INCPACKED "data.bin"
TEST "unpacks"
        CALL main
        EXPECT (&4000+$last) = $(od -An -tu1 -j $last data.bin | sed 's/^ *//; s/  */,/g')
ENDTEST
END
    xrom_json main
    first=$(measure 3 sh -c 'rm -rf build; exec xrom build --no-check')
    again=$(measure 10 xrom build --no-check)
    xrom test >/dev/null
    echo "$first $again" | awk '{
        printf "\nA build that compresses 16 KB takes %.1f ms, and %.1f ms when that is unchanged.\n", $1, $3 }'
}

# Each of these makes an input of size $1, and sets the command for it and the size of its result.
lines() {
    program $(($1 * 6400)) 200 >a.asm
    pasmo a.asm pasmo.bin
    command="xrom as a.asm -o out.bin" size=$(wc -c <pasmo.bin)
}

symbols() {
    seq $(($1 * 20000)) | sed 's/.*/name_& equ &/' >a.asm
    echo ' dw name_1' >>a.asm
    command="xrom as a.asm -o out.bin" size=2
}

macro_calls() {
    printf 'pair MACRO value\n.here: db LOW value,LOW .here\n ENDM\n' >a.asm
    seq $(($1 * 3000)) | sed 's/^/ pair /' >>a.asm
    command="xrom as a.asm -o out.bin" size=$(($1 * 6000))
}

sections() {
    seq $(($1 * 1500)) | awk '{ printf " SECTION s%d\nr%d: call r%d\n ret\n", $1, $1, $1 / 2 + 1 }' >a.asm
    command="xrom as a.asm -o out.bin" size=$(($1 * 6000))
}

objects() {
    for n in $(seq $(($1 * 100))); do
        printf 'r%d: call r%d\n ds 60\n ret\n' "$n" $((n / 2 + 1)) >a.asm
        xrom as -c a.asm -o "part$n.o"
    done
    command="xrom ld $(echo part*.o) -o out.bin" size=$(($1 * 6400))
}

tenfold() {
    figures=
    for factor in 1 10; do
        "$1" $factor
        # shellcheck disable=SC2086 # the command has several words
        figures="$figures $(measure 50 $command)"
        [ "$(wc -c <out.bin)" -eq "$size" ]
    done
    echo "$figures" | awk -v what="$(echo "$1" | tr _ ' ')" '{
        printf "| %s | %.1f ms, %.1f MB | %.1f ms, %.1f MB | %.1f | %.1f |\n",
            what, $1, $2 / 1024, $3, $4 / 1024, $3 / $1, $4 / $2 }'
}

echo "| Work | xrom | Peer | The peer's | Times as fast |"
echo "|---|---|---|---|---|"
assemble "\`xrom as\`, 16 KB with 2,000 EQUs" 16384 2000 100
assemble "\`xrom as\`, 64 KB" 65535 2000 50
assemble "\`xrom as\`, 200,000 EQUs" 1000 200000 5
cores
full_project
compression
echo
echo "| Ten times the | Small | Large | Time | Memory |"
echo "|---|---|---|---|---|"
for kind in lines symbols macro_calls sections objects; do
    tenfold $kind
done
