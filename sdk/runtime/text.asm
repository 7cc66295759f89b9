; TXR_ and SXR_: print text that lies in this ROM. The OS's text routines are in ROM A, which
; hides this ROM while they run, so the text is first copied to the OS's buffer.

BUFFER_SIZE EQU &800
        PRIVATE BUFFER_SIZE

entry   MACRO name,routine,copier
        SECTION name, AT name
        ld ix,routine
        jp copier
        ENDM

        entry TXR_2,TERM_2,xrom.print_counted
        entry TXR_2D,TERM_2D,xrom.print_counted
        entry TXR_2I,TERM_2I,xrom.print_counted
        entry TXR_2K,TERM_2K,xrom.print_counted
        entry TXR_2U,TERM_2U,xrom.print_counted
        entry TXR_GB,TERM_GB,xrom.print_counted
        entry TXR_GG,TERM_GG,xrom.print_counted
        entry TXR_BB,TERM_BB,xrom.print_counted
        entry TXR_RR,TERM_RR,xrom.print_counted

        entry SXR_2,STR_2,xrom.print_raw
        entry SXR_2I,STR_2I,xrom.print_raw
        entry SXR_2U,STR_2U,xrom.print_raw
        entry SXR_GB,STR_GB,xrom.print_raw
        entry SXR_GG,STR_GG,xrom.print_raw
        entry SXR_BB,STR_BB,xrom.print_raw
        entry SXR_RR,STR_RR,xrom.print_raw

        SECTION xrom.text

; HL = a count, then that many bytes with control codes. IX = the TERM_ routine.
xrom.print_counted:
        ld a,(hl)
        or a
        ret z                   ; LDIR would take 0 for 65,536
        inc hl
        ld c,a
        ld b,0
        ld de,OS_TEXT_BUFFER
        ldir
        ; End the text, in case it does not. A control code that was cut short takes up to three
        ; of these as parameters, and 26 is a safe parameter where 0 is not.
        ld a,26
        ld b,4
.end:   ld (de),a
        inc de
        djnz .end
        jr xrom.print_buffer

; HL = characters, BC = their number + 1. IX = the STR_ routine.
xrom.print_raw:
        ld a,b
        or c
        ret z
        dec bc
        ld a,b
        or c
        ret z
        ld a,b
        cp HIGH BUFFER_SIZE
        jr c,.fits
        ld bc,BUFFER_SIZE       ; the OS's tables lie behind the buffer
.fits:  push bc
        ld de,OS_TEXT_BUFFER
        ldir
        pop bc
        inc c                   ; not INC BC: STR_ counts a C of 0 as 256

xrom.print_buffer:
        ld hl,OS_TEXT_BUFFER
        jp ROM_X2A
