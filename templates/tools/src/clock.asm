; Shows the time and date that the OS last read from its clock.

; The OS's Z_ routines step only the low byte of a pointer, so their buffer must lie in one page.
digits  VAR 6, INPAGE

clock:  ld hl,clock_title
        call show_title

        ld hl,2*256+1           ; row 2, column 1
        call screen_address
        ex de,hl
        ld hl,clock_icon
        call draw_icon6

        ld hl,2*256+9
        call set_cursor
        call print_time
        ld hl,4*256+9
        call set_cursor
        call print_date
        jp finish

; Prints hh:mm:ss.
print_time:
        ld hl,UHR_STU
        ld de,digits
        OSCALL Z_D2Z
        ld c,":"
        jp print_pairs

; Prints dd.mm.yy.
print_date:
        ld hl,UHR_TAG
        ld de,digits
        OSCALL Z_D2J
        ld c,"."
        jp print_pairs

; Prints the six digits in pairs, with the character in C between them.
print_pairs:
        ld hl,digits
        ld b,3
.pair:  call .digit
        call .digit
        dec b
        ret z
        ld a,c
        call print_char
        jr .pair
.digit: ld a,(hl)
        inc hl
        add a,"0"
        jp print_char

clock_title:
        OSTEXT " Clock "

clock_icon:
        INCICON6 "../art/clock.png"

TEST "the time is printed with colons"
        SET (UHR_SEK) = &56, &37, &18
        CALL print_time
        EXPECT SCREEN "18:37:56"
ENDTEST

TEST "the date is printed with dots"
        SET (UHR_TAG) = &21, &04, &99
        CALL print_date
        EXPECT SCREEN "21.04.99"
ENDTEST

TEST "the clock has a title and waits for a key"
        START "Clock"
        EXPECT SCREEN "Clock" STYLE inverse
        EXPECT WAITING
ENDTEST
