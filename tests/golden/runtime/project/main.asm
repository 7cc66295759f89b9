seen_iy VAR 2
width   VAR 1
ticks   VAR 1
line    VAR 8

record_state:
        ld (seen_iy),iy
        ld a,(OS_ROW_WIDTH)
        ld (width),a
        call clear_screen
        ld a,"S"
        call print_char
        ld iy,&1234             ; the entry code must not depend on it
        ret

leave:  OSJUMP TUR_E

; Each has 12,000 bytes to add up, so the two cannot both fit in the ROM unpacked.
packed_one:
        ld de,.bytes
        jp print_sum
.bytes: REPT 1500
        db 1,2,3,4,5,6,7,8
        ENDR

        SECTION packed_two
packed_two:
        ld de,.bytes
        jp print_sum
.bytes: ds 12000,3

        SECTION the_rest
print_sum:
        ld hl,0
        ld bc,12000
.add:   ld a,(de)
        add a,l
        ld l,a
        adc a,h
        sub l
        ld h,a
        inc de
        dec bc
        ld a,b
        or c
        jr nz,.add
        call clear_screen
        jp print_decimal

; Changes its own code, and reaches packed data from RAM.
plain:  call clear_screen
        ld hl,.letter+1
        inc (hl)
.letter:
        ld a,"A"
        call print_char
        ld hl,plain
        call print_hex16
        call load_packed_table
        jp print_string

count_ticks:
        xor a
        ld (ticks),a
        ld bc,&0A55
        ei
.wait:  halt
        djnz .wait
        ld a,c
        call print_hex8         ; with interrupts still on
        ret

tick:   ld hl,ticks
        inc (hl)
        ld bc,0
        ret

use_tables:
        call load_plain_table
        push hl
        call load_packed_table
        pop de
        ret

        SECTION packed_table
packed_table:
        db " packed packed packed",0

        SECTION plain_table
plain_table:
        db "plain"
