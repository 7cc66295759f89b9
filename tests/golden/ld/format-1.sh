# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

# An object of the first format must open in every later xrom. Never make this file again.
unhex "$HERE/objects/format-1.hex" >old.o
echo 'factor equ 3' | object new
xrom ld old.o new.o -o out.bin --base 0x4001 --entry start --map out.map
hex out.bin
sed -n '/^Dropped/,$p' out.map

echo 'factor equ 100' | object new
fails 1 xrom ld old.o new.o -o out.bin
