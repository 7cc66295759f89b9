# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

echo 'start: call print
 ret
helper: db 1' | object main
echo 'print: call helper
 ret
print_twice: call missing
 ret
 section stamp, keep
 db &AA' | object print_routines_with_a_long_name
echo 'helper: db 2' | object helper
echo ' org &8000
never: dw missing
 assert never = missing' | object never
ar rc tools.a print_routines_with_a_long_name.o helper.o never.o
ar rcS bare.a print_routines_with_a_long_name.o helper.o never.o
ar rc empty.a

xrom ld main.o tools.a -o out.bin --map out.map
hex out.bin
sed -n '/^Layout/,/^$/p' out.map
xrom ld empty.a bare.a main.o -o first.bin
wc -c <first.bin

echo ' call print_twice' | object twice
fails 1 xrom ld twice.o tools.a -o out.bin

head -c "$(($(wc -c <bare.a) - 10))" bare.a >short.a
fails 1 xrom ld main.o short.a -o out.bin
{ cat empty.a && echo junk; } >junk.a
fails 1 xrom ld main.o junk.a -o out.bin
ar rc mixed.a main.asm
fails 1 xrom ld main.o mixed.a -o out.bin
ar rcT thin.a helper.o
fails 1 xrom ld main.o thin.a -o out.bin
