; Stands in for the CPC's firmware and BASIC: sets up the chips, and starts FutureOS at ROM 1.

        ORG 0
        di
        ld bc,&7F82             ; mode 2, both ROMs in
        out (c),c
        ld bc,&F782             ; PPI: port B is the only input
        out (c),c

        ld hl,crtc
        xor a
.next:  ld b,&BC
        out (c),a
        inc b
        ld c,(hl)
        out (c),c
        inc hl
        inc a
        cp crtc_end-crtc
        jr nz,.next

        ld bc,&DF01
        out (c),c
        ld sp,&C000
        jp &C009

crtc:   db 63,40,46,&8E,38,0,25,30,0,7,0,0,&30,0
crtc_end:

        ds &3800-$
        INCBIN "font.bin"
        ds &4000                ; ROM 0
