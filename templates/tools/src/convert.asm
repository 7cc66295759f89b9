; Asks for a hexadecimal number and prints it in decimal.

MOST_DIGITS EQU 4

typed   VAR MOST_DIGITS+1

convert:
        ld hl,convert_title
        call show_title
        ld hl,prompt
        call TXR_2

        ld hl,typed
        ld b,MOST_DIGITS
        call read_line
        ret nc                  ; ESC

        ex de,hl
        call parse_hex
        jr nc,.wrong
        push hl
        ld hl,equals
        call TXR_2
        pop hl
        call print_decimal
        jp finish

.wrong: ld hl,complaint
        call TXR_2
        jp finish

; In:  DE = up to four hexadecimal digits, and a 0.
; Out: carry and HL = their value, or no carry if they are not a number. Changes AF and DE.
parse_hex:
        ld hl,0
.next:  ld a,(de)
        call hex_digit
        ret nc
        add hl,hl
        add hl,hl
        add hl,hl
        add hl,hl
        or l
        ld l,a
        inc de
        ld a,(de)
        or a
        jr nz,.next
        scf
        ret

; In:  A = a character.
; Out: carry and A = its value, or no carry if it is not a hexadecimal digit.
hex_digit:
        sub "0"
        cp 10
        ret c
        add a,"0"
        or &20                  ; lower case
        sub "a"
        cp 6
        ret nc
        add a,10
        scf
        ret

convert_title:
        OSTEXT " Hex to decimal "
prompt: OSTEXT TEXT_AT_64,2,1,"&"
equals: OSTEXT " = "
complaint:
        OSTEXT " is not a hexadecimal number"

TEST "digits and letters of either case are read"
        SET (typed) = "1aF9", 0
        SET de = typed
        CALL parse_hex
        EXPECT carry = 1, hl = &1AF9
ENDTEST

TEST "the letter after F is refused"
        SET a = "G"
        CALL hex_digit
        EXPECT carry = 0
ENDTEST

TEST "a number is typed and converted"
        START "Hex to decimal"
        PRESS "c0de{RETURN}"
        EXPECT SCREEN "&c0de = 49374"
ENDTEST

TEST "an empty line is no number"
        START "Hex to decimal"
        PRESS "{RETURN}"
        EXPECT SCREEN "is not a hexadecimal number"
ENDTEST
