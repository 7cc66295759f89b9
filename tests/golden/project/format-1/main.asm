        INCLUDE "part.inc"
count   VAR 1

main:   call clear_screen
        ld hl,BASE+LOUD+FROM_INCLUDE+FROM_LABELS+LEFT_TO_RIGHT
        call print_hex16
        ld hl,count
        jp print_hex16

bare:   ld a,iyh
        cp &99
        ret z
        OSJUMP TUR_E

table:  db 1,2,3
