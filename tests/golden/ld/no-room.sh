# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

echo ' org &100
 ds 10
 org &108
 ds 10' | object overlap
fails 1 xrom ld overlap.o -o out.bin

echo ' org &100
 ds 10' | object fixed
fails 1 xrom ld fixed.o -o out.bin --base 0x200
fails 1 xrom ld fixed.o -o out.bin --size 0x109

echo 'block: ds &101' | object block
fails 1 xrom ld fixed.o block.o -o out.bin --size 0x20A --fill-gaps

echo ' section one
one: ds &101
 section two
two: ds 9' | object ordered
fails 1 xrom ld fixed.o ordered.o -o out.bin --size 0x20B
xrom ld fixed.o ordered.o -o out.bin --size 0x20B --fill-gaps

echo ' section aligned, align 256
table: ds 2' | object aligned
fails 1 xrom ld aligned.o -o out.bin --base 0x10 --size 0xF1

echo ' section keep' | object nothing
xrom ld nothing.o -o out.bin
