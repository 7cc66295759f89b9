. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== HALT with interrupts off
app:    halt                    ;! error hang
        ret
== a jump to itself [autostart]
app:    jr app                  ;! error hang
== a flag that nothing sets
app:    ld a,(&9000)
        or a
        jr z,app                ;! error hang
        ret
== a counter that is loaded inside the loop
app:    ld b,10
        call delay
        djnz app                ;! error hang
        ret
delay:  ld de,3000
.wait:  dec de
        ld a,d
        or e
        jr nz,.wait
        ret
== a loop round an OS call
app:    OSCALL S80X25
        jr app                  ;! error hang
== a loop with interrupts on
app:    ei
.stay:  halt
        jr .stay                ;! error hang
        org &FCFC
        ei
        ret
== a count that goes on
app:    inc hl
        ld (&9000),hl
        jr app                  ;! note hang
== a count in memory alone
app:    ld a,(&9000)
        inc a
        ld (&9000),a
        xor a
        jr app                  ;! note hang
== a long wait that ends
app:    ld e,5
.outer: ld bc,0
.inner: dec bc
        ld a,b
        or c
        jr nz,.inner
        dec e
        jr nz,.outer
        ret
== waiting for the beam
app:    ld e,50
        ld b,&F5
.off:   in a,(c)
        rra
        jr c,.off
.on:    in a,(c)
        rra
        jr nc,.on
        dec e
        jr nz,.off
        ret
== waiting for any key [autostart]
app:    OSCALL OS_KEY_RELEASE
.wait:  OSCALL OS_KEY_HELD
        inc a
        jr z,.wait
        ret
== waiting for a key that never comes
app:    OSCALL OS_KEY_HELD
        cp &FE
        jr nz,app
        ret
== work that goes on while it polls
app:    ld hl,(&9000)
        inc hl
        ld (&9000),hl
        ld (&D000),hl
        ld hl,&0904
        OSCALL OS_KEY_TEST
        jr app                  ;! note hang
== code that was put into RAM and jumped to
app:    ld hl,&FE18
        ld (&8000),hl
        jp &8000                ;! error hang
EOF
