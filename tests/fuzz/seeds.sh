#!/bin/sh
# seeds.sh XROM FOLDER: makes each target's first inputs, from the project's own tests and
# templates, in FOLDER/TARGET/.
set -eu
ROOT=$(pwd)
xrom=$ROOT/$1
[ -x "$xrom" ] || xrom=$1
rm -rf "$2"
mkdir -p "$2"
cd "$2"
mkdir native maxam pasmo labels objects disc rom flos keys lsp project

# The docs' examples, the golden sources, and the one-line sources of the unit tests.
awk '/^```(asm|maxam|pasmo)$/ { n++; file = (/asm$/ ? "native" : substr($0, 4)) "/doc" n; next }
     /^```/ { if (file) close(file); file = "" }
     file { print >file }' "$ROOT"/docs/*.md
for source in "$ROOT"/tests/golden/as/*.asm; do
    dialect=$(grep -os 'maxam\|pasmo' "${source%.asm}.flags" | head -n 1)
    cp "$source" "${dialect:-native}/"
done
for dialect in native maxam pasmo; do
    sed -n 's/^ *{"\(\([^"\\]\|\\.\)*\)",.*/\1/p' "$ROOT/tests/unit/assembler/$dialect"*.c |
        awk -v folder=$dialect '{ gsub(/\\n/, "\n"); gsub(/\\"/, "\"")
                                  file = folder "/case" NR; print >file; close(file) }'
done
cp "$ROOT"/sdk/runtime/library/unpack.asm native/

for template in "$ROOT"/templates/*; do
    name=$(basename "$template")
    "$xrom" new "work/$name" --template "$name" >/dev/null
    "$xrom" build "work/$name" --no-check >/dev/null
done
cp work/flos/build/flos.exe flos/
printf '\355\000\030\004\000\360\016\000\041\000\360\315\023\020\257\311' >flos/header
for name in hello tools ram-app; do
    cp "work/$name/build/$name.rom" rom/
    head -c 400 "work/$name/build/$name.rom" >"rom/$name-short"
done
for form in amsdos hex cpr dsk; do
    "$xrom" build work/hello --no-check -o "work/hello.$form" >/dev/null
done
cp work/hello.amsdos work/hello.cpr rom/
{ head -n 8 work/hello.hex && tail -n 1 work/hello.hex; } >rom/hex
head -c 24576 work/hello.dsk >disc/five-tracks
head -c 5120 work/hello.dsk >disc/one-track

printf ' SECTION a,ALIGN 4\nx: ld a,(y*2)>>8\n jr x\n ret\nz: jp x\nv VAR 2\n ASSERT y>0\n' >work/a.asm
printf ' org 256\ny: dw x,v\nk EQU x+1\n' >work/b.asm
printf 'one: call two\n ret\ntwo: ld a,HIGH one\n ret\n SECTION r,RAM\n ds 4\n' >work/c.asm
for name in a b c; do "$xrom" as -c work/$name.asm -o objects/$name.o; done
ar rcD objects/all.a objects/a.o objects/b.o

printf 'ONE EQU &C000:TWO EQU ONE+2 ;text\r\n.THREE EQU %%101\r\n\032' >labels/equates
{ sed -n '1,/"labels"/p' "$ROOT/labels/futureos.json" && grep -m 1 TERM_2 "$ROOT/labels/futureos.json" |
    sed 's/,$//' && echo ']}'; } >labels/json
printf '%s\n\n' 'Short description: Adds.' 'Labels: ADD_A, ADD_B and ADD_C' 'ROM-number: B' \
    'Start addresses: &C100 (ADD_A) /// ADD_B (&C103), &C106 (ADD_C)' \
    'Jump in conditions: HL = one, DE = other' 'Jump out conditions: A = the sum' \
    "Manipulated: AF, BC' and E" 'Description: Adds.' >labels/english
printf '%s\n\n' 'Kurzbeschreibung: Addiert.' 'Label: ADD_A' 'ROM-Nummer: B' 'Startadresse: &C100' \
    'Einsprungsbedingungen: HL = eins' 'Aussprungsbedingungen: A = Summe' \
    'Manipuliert: AF und E' >labels/german

printf '%s' 'Hi\n\x41{CTRL+C}{DOWN*3}{LEFT HOLD 500}{WAIT 9}é' >keys/keyboard
printf '%s' '{MOUSE 10,-4}{CLICK RIGHT}{BUTTONS LEFT+MIDDLE}{SHIFT+ALT+F10}' >keys/mouse

document='"textDocument":{"uri":"file:///nowhere/a.asm"'
for method in hover definition references completion; do
    cat >lsp/$method <<END
{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}
{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{$document,"text":"a: call TXR_2\n jp a ; é\n"}}}
{"jsonrpc":"2.0","method":"textDocument/didChange","params":{$document},"contentChanges":[{"range":{"start":{"line":1,"character":1},"end":{"line":1,"character":3}},"text":"jr"}]}}
{"jsonrpc":"2.0","id":2,"method":"textDocument/$method","params":{$document},"position":{"line":0,"character":9}}}
Content-Length: 2
{"jsonrpc":"2.0","method":"textDocument/didClose","params":{$document}}}
{"jsonrpc":"2.0","id":3,"method":"shutdown"}
END
done

for name in hello ram-app flos; do
    { sed 's|"src/[a-z]*.asm"|"main.asm"|' "work/$name/xrom.json" && echo ---- &&
        cat "work/$name"/src/*.asm; } >"project/$name"
done
cat >project/small <<'END'
{"sources":["main.asm"],"slot":"any","interrupt":"m","defines":{"D":1},"rules":{"hang":"off"},
"data":[{"label":"t","ram":"&5000","compress":true}],"apps":[{"name":"A","entry":"m","ram":256}]}
----
v VAR 2
m: OSCALL CC2ND
 jp load_t
t: OSTEXT "a",D
TEST "t"
 SET hl = &3742, WORD (v) = 1
 CALL m
 EXPECT a != 0, nz, (v) = "a", 0, time < 9, KEPT iy
ENDTEST
END
for kept in "$ROOT"/tests/fuzz/kept/*-*; do
    name=$(basename "$kept")
    [ ! -e "$kept" ] || cp "$kept" "${name%%-*}/"
done
rm -r work
