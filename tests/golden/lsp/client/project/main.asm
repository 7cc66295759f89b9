        include "shared.inc"
start:  ld hl,DIGITS
        OSCALL CC2ND
        ld b,a
.again: call pause
        djnz .again
        twice nop
        ret
