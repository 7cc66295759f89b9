; An XROM written without the SDK, as other people's are. The tests change its bytes, so each part
; stays at a round address. It is ROM 9, for an OS at 10-13, and autostarts app 1.

own     EQU 9
first   EQU 10

pad     MACRO address
        ds address-$,&FF
        ENDM

        ORG &C000
        db 2,9,1,4
        dw names
        jp init
        jp greet
        jp digits
        jp nothing

        pad &C020
names:  str "Sample"
        str "Greet"
        str "Two digits"
        str "Nothing"
        db 0

        pad &C080
init:   ld hl,(&FEFC)
        ld de,(&FEFE)
        scf
        adc hl,de
        ret nz
        bit 0,e
        ret z
        ld iy,&9999
        jp greet

        pad &C100
greet:  ld bc,&7F82
        out (c),c
        ld ix,&D5A8
        call &FD80
        ld hl,text
        call &FDE4
        ld a,iyh
        cp &99
        ret z
nothing:
        ld hl,&FE9D
        jp &FF12

digits: ld hl,&3132
        ld ix,&FE7F
        call &FDCB
        ld (&B8DD),a
        ld hl,nothing
        jp (hl)

text:   db 15,"Hello, sample!",0

print:  ld c,(hl)
        ld b,0
        inc hl
        ld de,&B000
        push de
        ldir
        pop hl
        jp &FD80

trampoline MACRO onward
        push bc
        ld bc,&DF00+own
        ld (&B84A),bc
        ld c,first
        out (c),c
        pop bc
        call onward
        push bc
        ld bc,(&B84A)
        out (c),c
        pop bc
        ret
        ENDM

        pad &FD80
        trampoline &FFF0
        trampoline &FF18
        trampoline &FF2A
        trampoline &FF3C

; All 16 text entries print in the same style.
    REPT 16,entry
      IF entry > 8
        pad &FE85+17*(entry-9)
      ELSEIF entry > 0
        pad &FDE3+18*entry
      ENDIF
        ld ix,&D48C
        jp print
    ENDR

        pad &FEFC
        dw &FFFE,&0001

    REPT 4,rom
        ld bc,&DF00+first+rom
        out (c),c
        jp (hl)
    ENDR

    REPT 16,pair
      IF pair/4 != (pair AND 3)
        push bc
        ld bc,&DF00+first+(pair AND 3)
        out (c),c
        pop bc
        call &FFF0
        push bc
        ld bc,&DF00+first+pair/4
        out (c),c
        pop bc
        ret
      ENDIF
    ENDR
        jp (ix)

        pad &10000
