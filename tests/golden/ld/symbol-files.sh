# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

echo 'start: ld a,(score)
.loop: jr .loop
LIVES equ 3
HUGE equ 100000
score var 1' | object main
echo 'start: ret' | object other
xrom ld main.o other.o -o out.bin --base 0xC000 --variables 0x8000-0x8FFF --slot 9 \
    --symbols winape=w --symbols ace=a --symbols caprice32=c --symbols MAME=m
tr '\r' '~' <w
cat a
echo
cat c m
xrom ld main.o -o out.bin --base 0xC000 --symbols ace=a
cat a
echo
