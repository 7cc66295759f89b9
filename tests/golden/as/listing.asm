SCREEN  equ &C000
        org &4000
twice   macro what
        what : what
        endm

start:  ld hl,SCREEN            ; the top left
.loop:  twice inc hl
        djnz .loop
        ld a,(ix+1) : ret z
        if 0
        never
        endif
text:   db "A listing", 0
        nolist
        nop
        list
        ds 40,1
        print "ends at ", hex $, " after ", nops(start,text), " NOPs"
