; Reading the keyboard.

        SECTION wait_key

; Waits for a fresh key press.
; Out: A = its code. Keeps all other registers.
wait_key:
        push bc
        push de
        push hl
        push ix
        OSCALL OS_KEY_RELEASE
.poll:  OSCALL OS_KEY_HELD_CAPS
        cp KEY_NONE
        jr z,.poll
        pop ix
        pop hl
        pop de
        pop bc
        ret

        SECTION read_line

; Reads a line at the cursor, in mode 2. DEL rubs out, RETURN ends, and ESC gives up.
; In:  HL = a buffer in RAM, B = the most characters; the buffer needs one byte more.
; Out: the text with a 0 behind it, A = its length; carry for RETURN, none for ESC.
; Keeps all other registers.
read_line:
        push bc
        push hl
        ld c,0                  ; the length so far
.next:  ld a,"_"
        call .show
        call wait_key
        push af
        ld a," "
        call .show
        pop af
        cp KEY_ESC
        jr z,.done              ; with no carry
        cp KEY_RETURN
        scf
        jr z,.done
        cp KEY_DEL
        jr z,.delete
        cp " "
        jr c,.next
        cp KEY_CLR              ; from here up, the keys are not characters
        jr nc,.next
        ld (hl),a
        ld a,c
        cp b
        jr z,.next              ; full
        ld a,(hl)
        call print_char
        inc hl
        inc c
        jr .next

.delete:
        ld a,c
        or a
        jr z,.next
        dec hl
        dec c
        call .back
        jr .next

.done:  ld (hl),0
        ld a,c
        pop hl
        pop bc
        ret

; Draws A without moving the cursor.
.show:  call print_char
.back:  push hl
        ld hl,(C_POS)
        dec hl
        ld (C_POS),hl
        pop hl
        ret
