# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

# An error shows its line if the source is still as it was, here or beside the object.
printf 'start:  call missing\r\n' | object main
fails 1 xrom ld main.o -o out.bin
mkdir moved
mv main.asm main.o moved
ar rc moved/all.a moved/main.o
fails 1 xrom ld moved/all.a -o out.bin --entry start

echo 'start:  call another' >moved/main.asm
fails 1 xrom ld moved/main.o -o out.bin
mkfifo main.asm
fails 1 xrom ld moved/main.o -o out.bin
