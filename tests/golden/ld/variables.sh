# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

object main <<'END'
        DW   flag, buffer, table, port
flag    VAR  1
buffer  VAR  32
table   VAR  4, ALIGN 256
spare   VAR  100
port    VAR  2, AT &8002
END
xrom ld main.o -o out.elf --base 0x8010
addresses out.elf
xrom ld main.o -o out.elf --variables 0x8000-0x81FF --reserve 0x8010-0x801F
addresses out.elf
xrom ld main.o -o out.bin --variables 0x8000-0x81FF
wc -c <out.bin

fails 1 xrom ld main.o -o out.bin --variables 0x8000-0x808F --reserve 0x8080-0x8FFF
fails 1 xrom ld main.o -o out.bin --variables 0x9000-0x9FFF --reserve 0x8003-0x8FFF
echo ' org &8000
 ds 3' | object code
fails 1 xrom ld main.o code.o -o out.bin
echo 'twin var 1, at &8003' | object twin
fails 1 xrom ld main.o twin.o -o out.bin --variables 0x9000-0x9FFF
