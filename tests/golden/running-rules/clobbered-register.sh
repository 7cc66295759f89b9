. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a loop's counter
app:    ld b,3
        ld hl,text
        call TXR_2
        djnz .next              ;! warning clobbered-register
.next:  ret
text:   db 2,"a",0
== a pointer
app:    ld de,&9000
        OSCALL S80X25
        ld a,(de)               ;! warning clobbered-register
        ret
== a flag
app:    xor a
        OSCALL S64X32
        ret z                   ;! warning clobbered-register
        ret
== an argument of the next call
app:    ld l,"a"
        OSCALL PR_2
        OSCALL PR_2             ;! warning clobbered-register
        ret
== a value that is stored
app:    ld a,5
        OSCALL S80X25
        ld (&9000),a            ;! warning clobbered-register
        ret
== the other register set, after a return
app:    exx
        ld hl,&9000
        exx
        call print
        exx
        ld a,(hl)               ;! warning clobbered-register
        exx
        ret
print:  ld hl,text
        jp TXR_2
text:   db 2,"a",0
== saved too late
app:    ld de,1
        OSCALL S80X25
        push de
        pop hl
        add hl,hl               ;! warning clobbered-register
        ret
== IY after large letters
app:    ld hl,text
        call TXR_2
        ld a,iyl                ;! warning clobbered-register
        ret
text:   db 4,29,1,"a",0
== saved in time, loaded again, kept, or a result
app:    ld b,3
.next:  push bc
        ld hl,text
        call TXR_2
        pop bc
        djnz .next
        ld a,iyl
        ld de,&9000
        ld hl,&3132
        OSCALL CC2ND
        ld (de),a
        ld (&9001),hl
        OSCALL OS_KEY_ANY
        ret z
        ret
text:   db 2,"a",0
== dead registers that are saved and restored
kept    VAR 2
app:    OSCALL S80X25
        push af
        push bc
        exx
        ex af,af'
        push hl
        pop hl
        ex af,af'
        exx
        ld (kept),de
        ld de,5
        ld de,(kept)
        ex de,hl
        pop bc
        pop af
        ret
== reads that do not matter
app:    OSCALL S80X25
        ld hl,5
        ld de,3
        or a
        sbc hl,de
        OSCALL S80X25
        ld b,&F5
        in a,(c)
        rra
        ld hl,&9000
        ld de,&9001
        ldi
        OSCALL S80X25
        xor a
        ld b,&7F
        out (c),a
        ret
== long after the call
app:    OSCALL S80X25
        ld bc,500
.wait:  dec bc
        ld a,b
        or c
        jr nz,.wait
        inc de                  ;! warning clobbered-register
        ret
== stored, loaded again and then used
app:    OSCALL S80X25
        ld (&9000),a            ;! warning clobbered-register
        ld a,(&9000)
        cp 5
        ret
== a mask that leaves nothing of it
app:    OSCALL S80X25
        and 0
        ld (&9000),a
        ret
EOF
