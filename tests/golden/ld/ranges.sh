# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

object values <<'END'
big     EQU  256
small   EQU  -129
zero    EQU  0
huge    EQU  65536
        DS   130
far:    ret
END
object main <<'END'
        ld   a,big
        ld   a,small
        ld   a,(ix+big-128)
        ld   hl,huge
        jr   far
        DW   far/zero
        ASSERT far < 100, "far is too far"
        ASSERT far > 100, "this one holds"
END
fails 1 xrom ld main.o values.o -o out.bin
test ! -e out.bin

echo ' ld a,big-1
 ld a,small+1
 ld a,(ix+big-129)
 ld a,(ix+small+1)
 ld hl,huge-1
 jr far-3' | object edges
xrom ld edges.o values.o -o out.bin
hex out.bin 0 15
