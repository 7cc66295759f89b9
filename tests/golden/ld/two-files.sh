# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

object main <<'END'
start:  ld   hl,message
        call print
        ld   a,HIGH message
        ld   (count),a
        ld   b,(message_end-message)*2+WIDTH
        jr   print
count   VAR  1
END
object print <<'END'
WIDTH   EQU  80
print:  ret
        SECTION texts, ALIGN 16
message:
        DB   "Hi"
message_end:
END
xrom ld main.o print.o -o out.bin --base 0x4000 --map out.map
hex out.bin
cat out.map

xrom ld main.o print.o -o out.elf --base 0x4000
nm -nS out.elf
readelf -h out.elf | grep -e Type -e Machine -e Entry | tr -s ' '
readelf -r main.o | sed -n 's/^\(0000\)\(....\)  [0-9a-f]* \([^ ]*\) .*/\2 \3/p'

xrom ld main.o print.o -o padded.bin --base 0x4000 --size 32 --fill 0xFF --variables 0-0
hex padded.bin
