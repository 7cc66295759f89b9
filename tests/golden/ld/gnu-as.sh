# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

unhex "$HERE/objects/gnu.hex" >gnu.o
unhex "$HERE/objects/common.hex" >common.o
echo 'small equ 5
large equ &12345678
print: ret' | object ours
xrom ld gnu.o ours.o -o out.bin --base 0x1000
hex out.bin

echo "A weak label gives way, a weak reference is met, and the larger COMMON serves both:"
echo 'hook: nop
optional: ret' | object strong
xrom ld gnu.o ours.o strong.o common.o -o out.bin --base 0x1000
hex out.bin

echo 'small equ 200
large equ 0
print equ 0' | object wrong
fails 1 xrom ld gnu.o wrong.o -o out.bin --base 0x1000
fails 1 xrom ld gnu.o -o out.bin
