; Starting apps. The OS calls INITXROM as it starts, and jumps to an app from its menu. An app
; must end differently in each case; the code here lets it end with RET in both.

GATE_ARRAY      EQU &7F00
MODE_2_FONT_IN  EQU &82
MODE_2_FONT_OUT EQU &86
AUTOSTART_MARK  EQU &9999       ; in IY. From the menu, IY points into this ROM.
        PRIVATE GATE_ARRAY,MODE_2_FONT_IN,MODE_2_FONT_OUT,AUTOSTART_MARK

        SECTION xrom.init

; INITXROM: calls each app whose bit is set in KBAA. The bits are read here, not built in, so that
; they can be changed in a finished image.
xrom.init:
        ld hl,(KBAA)
        ld de,(KBAA+2)
        scf
        adc hl,de               ; 0 only if the words are complements
        ret nz
    IF xrom.apps < 16
        ld a,e                  ; a bit with no app would crash the machine at every start
        and LOW ((1 << xrom.apps) - 1)
        ld e,a
        ld a,d
        and HIGH ((1 << xrom.apps) - 1)
        ld d,a
    ENDIF
        ld hl,xrom.jump_table
.next:  ld bc,GATE_ARRAY+MODE_2_FONT_OUT
        out (c),c               ; as the OS gave it, for the next app or the next XROM
        ld a,d
        or e
        ret z
        push hl
    IF xrom.any_slot
        ld hl,5                 ; the OS's scan has this ROM's number on the stack
        add hl,sp
        ld c,(hl)
        ld b,&DF                ; BC is now as from the menu
        pop hl
        push hl
    ENDIF
        srl d
        rr e
        push de
        ld iy,AUTOSTART_MARK
        call c,.app
        di
        pop de
        pop hl
        inc hl
        inc hl
        inc hl
        jr .next
.app:   jp (hl)

        SECTION xrom.enter_for_klick

; Runs the routine at HL as an app that leaves the desktop's icons whole.
xrom.enter_for_klick:
        ld de,KLICK
        jp xrom.enter

        SECTION xrom.enter

; Runs the routine at HL as an app.
xrom.enter_for_tur_e:
        ld de,TUR_E

; DE = where to go afterwards, if the start is from the menu.
xrom.enter:
    IF xrom.any_slot
        ld (AKT_ROM),bc
    ENDIF
        ld a,iyh
        cp HIGH AUTOSTART_MARK
        jr z,.start             ; INITXROM's return address is on the stack
        push de
        ld de,.leave
        push de
.start: push hl                 ; the app, which ROM_X2A's RET enters
        ld bc,GATE_ARRAY+MODE_2_FONT_IN
        out (c),c
        ld ix,S64X32
        jp ROM_X2A

.leave: di
        ld ix,OS_KEY_RELEASE    ; or the desktop would take the app's last key as its own
        call ROM_X2A
        pop hl
        jp ROM_D

        SECTION xrom.enter_low

; Calls an app at HL that lies under the lower ROM. It gets the font as a copy in RAM.
xrom.enter_low:
        ld a,(RAMCHAR)
        push af
        ld a,MODE_2_FONT_OUT    ; OS routines write RAMCHAR to the gate array
        ld (RAMCHAR),a
        ld de,.leave
        push de
        push hl
        ld ix,OS_FONT_TO_RAM    ; also pages the lower ROM out
        jp ROM_X2C

.leave: pop af
        ld (RAMCHAR),a
        ret
