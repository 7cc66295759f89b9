. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a fault behind a key wait
app:    OSCALL OS_KEY_HELD
        inc a
        jr z,app
        halt                    ;! error hang
== behind one key of a menu, when another ends the app
app:    OSCALL OS_KEY_HELD
        cp "7"
        jr z,.seven
        cp "k"
        ret z
        jr app
.seven: halt                    ;! error hang
== behind two menus
app:    call key
        cp "M"
        jr z,.more
        ret
.more:  call key
        cp &F1
        ret nz
        halt                    ;! error hang
key:    OSCALL OS_KEY_RELEASE
.wait:  OSCALL OS_KEY_HELD
        cp &FF
        jr z,.wait
        ret
== behind a test of ESC
app:    ld hl,&0804
        OSCALL OS_KEY_TEST
        jr nz,app
        halt                    ;! error hang
== behind a loop that draws while it polls
app:    ld a,r
        ld (&E000),a
        ld hl,(&9000)
        inc hl
        ld (&9000),hl
        OSCALL OS_KEY_ANY
        jr z,app
        halt                    ;! error hang
EOF
