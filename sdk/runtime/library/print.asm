; Printing characters and numbers at the cursor, in mode 2. Each routine changes AF only.

        SECTION print_char

; Draws the character in A. Codes below 32 are drawn too, not obeyed.
print_char:
        push bc
        push de
        push hl
        push ix
        ld l,a
        OSCALL PR_2
        pop ix
        pop hl
        pop de
        pop bc
        ret

        SECTION print_string

; Draws the characters at HL, in this ROM or in RAM, up to a 0.
print_string:
        push hl
.next:  ld a,(hl)
        or a
        jr z,.done
        call print_char
        inc hl
        jr .next
.done:  pop hl
        ret

        SECTION print_hex16

; Prints HL as four hexadecimal digits.
print_hex16:
        ld a,h
        call print_hex8
        ld a,l
        jp print_hex8

        SECTION print_hex8

; Prints A as two hexadecimal digits.
print_hex8:
        push af
        rrca
        rrca
        rrca
        rrca
        call .digit
        pop af
.digit: and &0F
        cp 10
        jr c,.print
        add a,"A"-"0"-10
.print: add a,"0"
        jp print_char

        SECTION print_decimal

; Prints HL, 0 to 65535, without leading zeros.
print_decimal:
        push bc
        push hl
        xor a                   ; divide HL by 10, leaving the last digit in A
        ld b,16
.bit:   add hl,hl
        rla
        cp 10
        jr c,.less
        sub 10
        inc l
.less:  djnz .bit
        ld c,a
        ld a,h
        or l
        call nz,print_decimal   ; the digits before it
        ld a,c
        add a,"0"
        pop hl
        pop bc
        jp print_char
