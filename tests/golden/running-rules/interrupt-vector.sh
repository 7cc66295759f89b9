. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== waiting for an interrupt
app:    ei                      ;! error interrupt-vector
        halt
        di
        ret
== one that comes during a loop [autostart]
app:    ei                      ;! error interrupt-vector
        ld bc,2000
.wait:  dec bc
        ld a,b
        or c
        jr nz,.wait
        di
        ret
== a text where the handler should be
app:    ei                      ;! error interrupt-vector
        halt
        ret
        org &FCF0
        db "this is a long text that lies across the vector"
== mode 1 with the lower ROM in
app:    im 1
        ei                      ;! error interrupt-vector
        halt
        ret
== a handler [autostart]
ticks   VAR 1
app:    xor a
        ld (ticks),a
        ei
.wait:  ld a,(ticks)
        cp 100
        jr c,.wait
        di
        ret
        org &FCFC
        push af
        ld a,(ticks)
        inc a
        ld (ticks),a
        pop af
        ei
        ret
== a handler in RAM, for mode 1
app:    ld bc,&7F86
        out (c),c
        ld hl,&C9FB
        ld (&38),hl
        im 1
        ei
        halt
        halt
        di
        im 2
        ret
EOF
