# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

echo 'start: jp start' | object good
fails 1 xrom ld missing.o good.asm -o out.bin
xrom ld good.o -o linked.elf
fails 1 xrom ld linked.elf -o out.bin

cp good.o foreign.o
poke foreign.o 18 03
head -c 20 good.o >stub.o
head -c 200 good.o >short.o
cp good.o changed.o
poke changed.o 52 00
cp good.o later.o
poke later.o "$(($(grep -abo XROM good.o | cut -d: -f1) + 4))" 02
fails 1 xrom ld foreign.o stub.o short.o changed.o later.o -o out.bin
fails 1 xrom ld good.o -o good.o
test ! -e out.bin
