; The screen, the cursor and pictures.

        SECTION clear_screen

; Clears the screen and puts the cursor at the top left, for mode 2. Disables interrupts.
; Changes AF and HL' only.
clear_screen:
        push bc
        push de
        push hl
        push ix
        OSCALL OS_CLEAR_SCREEN
        ld hl,SCREEN_START-1    ; C_POS is the cell before the next one to be drawn
        ld (C_POS),hl
        pop ix
        pop hl
        pop de
        pop bc
        ret

        SECTION screen_address

; In:  H = row, L = column in bytes, both from 0.
; Out: HL = the address of that cell's top line. Changes AF too.
screen_address:
        push bc
        push de
        ld b,h
        ld h,HIGH SCREEN_START
        ld a,(OS_ROW_WIDTH)
        ld e,a
        ld d,0
        inc b
        jr .count
.row:   add hl,de
.count: djnz .row
        pop de
        pop bc
        ret

        SECTION set_cursor

; Puts the cursor at row H and column L, both from 0, in mode 2. Changes AF only.
set_cursor:
        push hl
        call screen_address
        dec hl
        ld (C_POS),hl
        pop hl
        ret

        SECTION draw_icon

; Draws the icon at HL, which may lie in this ROM, at the screen address DE: 48 by 24 pixels for
; draw_icon6, and 24 by 24 for draw_icon3. Changes AF BC DE HL IX.
draw_icon6:
        ld ix,ICON6ON
        ld bc,6*22
        jr xrom.draw_icon
draw_icon3:
        ld ix,ICON3ON
        ld bc,3*22
xrom.draw_icon:
        push de
        ld de,OS_TEXT_BUFFER    ; ROM D hides this ROM while it draws
        push de
        ldir
        pop hl
        pop de
        jp ROM_X2D

        SECTION draw_screen

; Shows the picture at HL, from INCSCREEN: its mode, size, colours and pixels. The pixels are
; unpacked at DE, which needs 16 KB of RAM that can be read: &4000, say. Changes all but IY.
draw_screen:
        push de
        ld b,&7F                ; the gate array
        ld c,(hl)               ; the mode, with the font paged in
        out (c),c
        inc hl
        ld d,(hl)               ; the number of pens
        inc hl
        xor a
.pen:   out (c),a
        ld c,(hl)
        out (c),c
        inc hl
        inc a
        cp d
        jr nz,.pen

        ld ix,S64X32
        ld a,(hl)               ; the width in bytes
        inc hl
        cp 64
        jr z,.size
        ld ix,S80X25
.size:  push hl
        call ROM_X2A
        pop hl

        pop de                  ; The unpacker reads back what it has written, and reading the
        push de                 ; screen would give this ROM's bytes.
        call unpack
        pop hl
        ld de,SCREEN_START
        ld bc,&4000
        ldir
        ret
